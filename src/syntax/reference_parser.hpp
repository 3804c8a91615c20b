#pragma once

#include <vector>

#include "document/document.hpp"
#include "syntax/grammar.hpp"

namespace situate {

/// All strict readings, cheapest first, by the parser of Quantz's "An HPSG Parser Based on Description Logics". It asks
/// the logic about every combination, so it takes exponential time, and is there to check the fast parser. It uses no
/// learned weights. Throws an Error for a sentence that needs too many steps.
std::vector<Reading> parse_by_reference(const Grammar& grammar, const Sentence& sentence);

}  // namespace situate
