#pragma once

#include <cstddef>
#include <vector>

#include "logic/concept.hpp"
#include "logic/situation.hpp"

namespace situate {

// Default unification after Carpenter (1993): all of a strict description, and as much of a defeasible one as is
// consistent with it. The defeasible one is taken apart into single constraints: each concept, value, filler and number
// restriction at the end of a chain of features, and each equation between two chains. What it only implies is among
// them, so a concept that clashes still leaves its superconcepts. What it says through a role that is no feature is
// kept or dropped whole.
//
// `known` says what else holds of the objects that the descriptions name. Both functions throw an Error at a limit.

constexpr std::size_t most_default_constraints = 2'000;
constexpr std::size_t most_default_trials = 2'000;

/// One result for each largest set of constraints that can be kept. None if `strict` is inconsistent by itself.
std::vector<Concept> unify_credulously(const Situation& known, const Concept& strict, const Concept& defeasible);

/// What all credulous results have in common.
Concept unify_skeptically(const Situation& known, const Concept& strict, const Concept& defeasible);

}  // namespace situate
