#pragma once

#include "pipeline/module.hpp"

namespace situate {

/// The modules that find names and patterns.
void add_name_modules(Registry& registry);

}  // namespace situate
