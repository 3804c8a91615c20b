#pragma once

#include "logic/situation.hpp"
#include "owl/translation.hpp"

namespace situate {

/// Tells the translation's assertions. Throws an Error with a minimal set of clashing axioms if they are inconsistent.
/// One that fails only because the logic takes different names for different individuals is left out. A class
/// that can have no instance is a warning.
void tell_individuals(const Translation& translation, const OntologyGraph& graph, Situation& individuals,
                      ImportReport& report);

}  // namespace situate
