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
  void pair_labels();
  Semantics fold(const Sentence& sentence, std::vector<std::string>& notes);
  [[nodiscard]] const OntologyTerm* term_of(Symbol iri) const;
  Outcome generate(const Transferred& transferred, bool all);

  Generator* source_;
  Generator* target_;
  const Terms* terms_;
  std::size_t side_;
  Wording wording_;  ///< Of the target.
  Dictionary dictionary_;
  std::vector<Pairing> of_labels_;
  StringMap<std::vector<const Pairing*>> pairings_;  ///< By the source's lemma.
};

/// The dictionary in Ding's format among a language's word sources, or an empty path.
std::filesystem::path dictionary_of(const LanguageFiles& language);

}  // namespace situate::generation
