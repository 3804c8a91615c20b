#pragma once

#include "syntax/derivation.hpp"
#include "syntax/forest.hpp"
#include "syntax/guide.hpp"

namespace situate {

/// A choice from the forest as a tree, with its learned costs as exceptions. `offset` is the place of the guide's first
/// word in the sentence.
Derivation unpack(const Forest& forest, const Choice& choice, RuleTable& table, const Guide& guide, int offset,
                  bool reasons);

}  // namespace situate
