#pragma once

#include <filesystem>

#include "lexicon/inflection.hpp"
#include "lexicon/lexemes.hpp"

namespace situate {

/// Adds the words on the left side of a dictionary in Ding's format, with their equivalents on the right. The rules say
/// what its tags mean.
void read_ding(const std::filesystem::path& dictionary, const std::filesystem::path& rules,
               const InflectionClasses& classes, Lexemes& lexemes);

}  // namespace situate
