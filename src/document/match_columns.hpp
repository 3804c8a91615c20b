#pragma once

#include <cstddef>
#include <string>

#include "document/document.hpp"

namespace situate {

/// The MISC items of CoNLL-U for the matches at a word: `NER=B-PER` for one with a label, and `Match=B-date` with
/// `MatchValue=2031-05-03` for others. Empty for most words.
std::string match_items(const Sentence& sentence, std::size_t word);

}  // namespace situate
