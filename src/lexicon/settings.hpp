#pragma once

#include <filesystem>
#include <string>
#include <utility>
#include <vector>

#include "base/rows.hpp"
#include "lexicon/description.hpp"

namespace situate {

/// How a language builds words from words, and spells them. Its word-formation.tsv says what each setting means.
struct Settings {
  explicit Settings(const std::filesystem::path& words_folder);

  std::vector<std::pair<std::string, std::string>> mutations;  ///< Vowel changes in stems.
  std::vector<std::pair<std::string, std::string>> spellings;  ///< From a variant spelling to the dictionary's.

  StringSet prefixes;
  StringSet particles;
  StringSet particle_classes;  ///< The inflection classes whose words take particles.
  std::string particle_infix;
  std::string particle_attribute;
  std::string particle_word_class;
  StringSet after_particle;
  WordSelector leaves_particle;
  WordSelector never_with_particle;

  WordSelector compound_heads;
  StringSet compound_prefixes;
  std::vector<std::pair<std::string, std::string>> compound_links;  ///< From a modifier's end to its stem's.

  StringSet sorted_classes;  ///< The inflection classes whose words get a semantic sort.

  std::vector<std::string> numeral_parts;
  bool capital_marks_name = false;
  WordSelector capital_inside_sentence;
  WordSelector never_closed;
  WordSelector no_name_after;
  WordSelector opens_sentence;
  WordSelector clause_initial;
  WordSelector opens_clause;
};

}  // namespace situate
