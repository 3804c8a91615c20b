#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "generation/dictionary.hpp"
#include "generation/transfer.hpp"

namespace situate::generation {

struct Translation {
  std::vector<std::string> sentences;  ///< Cheapest first.
  /// Each choice that the sentence does not force, and each property that is lost.
  std::vector<std::string> notes;
  /// If there is no sentence: what could not be carried over.
  std::vector<std::string> problems;
};

/// Parses, transfers and generates, from one language to another.
class Translator {
 public:
  /// `dictionary` is the file whose left side is the rules' first language, or empty. All else must outlive the
  /// translator.
  Translator(Generator& source, Generator& target, const Terms& terms, const TransferRules& rules,
             const std::filesystem::path& dictionary);
  Translator(const Translator&) = delete;
  Translator& operator=(const Translator&) = delete;
  ~Translator() = default;

  /// With `all`, marked sentences too.
  Translation translate(const std::string& text, bool all);

 private:
  /// By the word of a source entity: the periphrasis that it had for a derived noun.
  using Derivations = std::map<std::size_t, const Periphrasis*>;

  void pair_labels();
  std::vector<std::string> nouns_for(const Node& entity, std::size_t side);
  Derivations undo_periphrases(Semantics& semantics, std::vector<std::string>& notes);
  bool fits(const std::string& lemma, const Node& entity, const Derivations& derivations);
  std::vector<std::pair<std::size_t, Periphrasis>> losses(const Reading& source, const Semantics& semantics,
                                                          const Semantics& worded, const std::string& text);
  void add_periphrases(const Reading& source, const Semantics& semantics, Transferred& transferred, Outcome& outcome,
                       bool all);
  Semantics fold(const Sentence& sentence, std::vector<std::string>& notes);
  [[nodiscard]] const OntologyTerm* term_of(Symbol iri) const;
  Outcome generate(const Transferred& transferred, bool all);

  Generator* source_;
  Generator* target_;
  const Terms* terms_;
  std::size_t side_;
  const std::vector<Periphrasis>* periphrases_;
  Wording source_wording_;
  Wording wording_;  ///< Of the target.
  Dictionary dictionary_;
  std::vector<Pairing> of_labels_;
  StringMap<std::vector<const Pairing*>> pairings_;  ///< By the source's lemma.
};

/// The dictionary in Ding's format among a language's word sources, or an empty path.
std::filesystem::path dictionary_of(const LanguageFiles& language);

}  // namespace situate::generation
