#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "lexicon/inflection.hpp"
#include "lexicon/lexemes.hpp"

namespace situate {

/// One spelling in one part of speech, with what its senses say.
struct WordNetWord {
  std::string spelling;             ///< In its own case, with "_" between the words of a collocation.
  std::string lexicographer_file;   ///< The number of its commonest sense's file, without a leading zero.
  std::vector<std::string> frames;  ///< The numbers of a verb's frames in any sense, likewise.
};

/// The words of a WordNet database (see wndb(5)). The part of speech is as in the names of its files.
std::vector<WordNetWord> read_wordnet_words(const std::filesystem::path& database, std::string_view part_of_speech);

/// Adds the words of a WordNet database. The rules say what its parts of speech, frames and counts mean.
void read_wordnet(const std::filesystem::path& database, const std::filesystem::path& rules,
                  const InflectionClasses& classes, Lexemes& lexemes);

}  // namespace situate
