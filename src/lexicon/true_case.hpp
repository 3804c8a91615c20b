#pragma once

#include <vector>

#include "document/document.hpp"
#include "lexicon/form_cache.hpp"

namespace situate {

/// Gives each word's `normal` the case that it would most likely have in ordinary text. Returns for each word the
/// entries that the lists have for it in the other case.
std::vector<std::vector<LexicalEntry>> restore_case(std::vector<Word>& words, FormCache& forms,
                                                    const Settings& settings);

}  // namespace situate
