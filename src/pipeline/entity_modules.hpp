#pragma once

#include "pipeline/module.hpp"

namespace situate {

/// The modules that find entities across sentences.
void add_entity_modules(Registry& registry);

}  // namespace situate
