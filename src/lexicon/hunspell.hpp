#pragma once

#include <filesystem>

#include "lexicon/inflection.hpp"
#include "lexicon/lexemes.hpp"

namespace situate {

/// Adds the words of a Hunspell .dic file in UTF-8 with one-character flags. The rules say what the flags mean.
void read_hunspell(const std::filesystem::path& dictionary, const std::filesystem::path& rules,
                   const InflectionClasses& classes, Lexemes& lexemes);

}  // namespace situate
