#pragma once

#include <cstddef>

#include "generation/semantics.hpp"

namespace situate::generation {

// One language can have a modal, which is an operator over its clause, where another has a verb that heads the clause
// and shares its subject with an infinitive: "will gehen" and "wants to go".

/// Whether the node is such a verb, with an infinitive that has no operator of its own.
bool controls_infinitive(const Semantics& semantics, std::size_t verb);
/// The verb takes the clause's place, its tense and its other operators.
void modal_to_control(Semantics& semantics, std::size_t modal);
void control_to_modal(Semantics& semantics, std::size_t verb);

}  // namespace situate::generation
