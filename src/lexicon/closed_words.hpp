#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "lexicon/analysis.hpp"
#include "lexicon/lexicon.hpp"
#include "lexicon/morphology.hpp"

namespace situate {

/// The words in a language's closed folder, its particles, and its auxiliaries.
class ClosedWords {
 public:
  ClosedWords(const std::filesystem::path& words_folder, const Morphology& morphology);

  [[nodiscard]] std::vector<LexicalEntry> find(std::string_view form, bool in_any_case) const;
  /// What a form of a full verb is as an auxiliary, if the verb is one.
  [[nodiscard]] std::vector<Analysis> as_auxiliary(const Analysis& verb) const;

  [[nodiscard]] std::vector<std::string> forms() const;
  [[nodiscard]] const std::vector<LexicalDescription>& descriptions() const { return descriptions_; }

 private:
  struct ClosedWord {
    std::string form;
    LexicalEntry entry;
  };

  struct Auxiliary {
    WordSelector forms;
    std::string word_class;
  };

  void add(const std::string& form, std::string_view lemma, Symbol description);

  StringMap<std::vector<ClosedWord>> words_;  ///< By form in lower case.
  StringMap<std::vector<Auxiliary>> auxiliaries_;
  std::vector<LexicalDescription> descriptions_;
};

}  // namespace situate
