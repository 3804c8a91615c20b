#pragma once

#include <string>

#include "meaning/cues.hpp"

namespace situate {

// The cues of meaning.tsv by which a noun says a property, as in "the venue of the performance is Scala".

/// A preposition that stands for a genitive.
bool marks_possessor(const Cues& cues, const std::string& lemma);
bool is_copula(const Cues& cues, const std::string& lemma);

}  // namespace situate
