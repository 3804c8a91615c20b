#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "base/rows.hpp"
#include "lexicon/inflection.hpp"
#include "lexicon/lexemes.hpp"
#include "lexicon/stem_file.hpp"

namespace situate {

/// The principal parts of irregular words, from a language's irregular folder.
class IrregularWords {
 public:
  /// Also adds each word to the lexemes.
  IrregularWords(const std::filesystem::path& words_folder, const InflectionClasses& classes, Lexemes& lexemes);

  /// What to inflect in place of `word`, which names its lemma and regular class: its principal parts, those of the
  /// word that is left without one of the prefixes, or else the word itself.
  [[nodiscard]] std::vector<Stem> principal_parts(const Stem& word, const StringSet& prefixes) const;

 private:
  struct Part {
    std::string text;
    std::string target;
  };

  std::map<Lexemes::Key, std::vector<Part>> parts_;
};

}  // namespace situate
