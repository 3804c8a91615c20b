#pragma once

#include <cstdint>
#include <span>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "document/meaning.hpp"
#include "meaning/dependency_tree.hpp"
#include "meaning/label_words.hpp"
#include "meaning/ontology.hpp"

namespace situate {

/// Finds the classes and individuals of an ontology by their labels, in any inflected form.
class Gazetteer {
 public:
  /// `lexicon` can be null; then no compound is found by its head.
  explicit Gazetteer(const Lexicon* lexicon) : lexicon_(lexicon) {}

  void add(const OntologyTerm& term, const Label& label, std::span<const LabelWord* const> words);
  /// From left to right, the longest at each place.
  [[nodiscard]] std::vector<Mention> find(const DependencyTree& tree) const;

 private:
  struct Entry {
    Mention::Candidate candidate;
    bool is_name = false;
    bool as_noun = true;
    bool as_adjective = false;
    bool needs_capital = false;
    std::uint64_t spelling = 0;  ///< For an abbreviation, which must be written as the label is.
  };

  void add(std::span<const std::string> keys, const Entry& entry);
  void collect(std::uint64_t key, const DependencyTree& tree, Mention& mention) const;
  [[nodiscard]] Mention longest_at(const DependencyTree& tree, std::size_t start) const;
  [[nodiscard]] Mention by_head(const DependencyTree& tree, std::size_t word) const;
  [[nodiscard]] bool splits_before(std::string_view lemma, std::size_t head_length, const Cues& cues) const;
  [[nodiscard]] bool ends_in_link(const std::string& text, const Cues& cues) const;
  [[nodiscard]] bool is_word(std::string_view text, bool as_lemma = false) const;

  const Lexicon* lexicon_;
  // By the hash of a label's words.
  std::unordered_multimap<std::uint64_t, Entry> entries_;
  std::unordered_set<std::uint64_t> beginnings_;
};

}  // namespace situate
