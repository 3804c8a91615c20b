#pragma once

#include <optional>
#include <unordered_map>
#include <vector>

#include "document/document.hpp"
#include "logic/situation.hpp"
#include "syntax/derivation.hpp"
#include "syntax/grammar.hpp"

namespace situate {

/// Tells the logic a whole derivation, and reads off what follows. What a phrase demands of its daughters reaches the
/// words only here. Nothing is returned if the derivation is inconsistent, which can happen where the restrictor drops
/// something that matters.
std::optional<Reading> replay(const Grammar& grammar, const Sentence& sentence, const Derivation& derivation,
                              const Concept& root);

/// The reading of a situation that holds the derivation already, under the given names.
Reading read_off(const Grammar& grammar, const Sentence& sentence, const Derivation& derivation,
                 const Situation& situation, const std::unordered_map<const Derivation*, Symbol>& objects);

}  // namespace situate
