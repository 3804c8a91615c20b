#pragma once

#include <filesystem>

#include "base/rows.hpp"
#include "lexicon/lexemes.hpp"

namespace situate {

/// Gives the attribute `sort` to the words of these inflection classes that lack it. A word has the sort of its
/// equivalents in WordNet, or else its own there, or else that of its head. The rules name the sorts.
void assign_sorts(const std::filesystem::path& wordnet, const std::filesystem::path& rules,
                  const StringSet& inflection_classes, Lexemes& lexemes);

}  // namespace situate
