#pragma once

#include "pipeline/module.hpp"

namespace situate {

/// `program`, which sends sentences through an outside program as CoNLL-U.
void add_program_module(Registry& registry);

}  // namespace situate
