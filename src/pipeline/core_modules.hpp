#pragma once

#include "pipeline/module.hpp"

namespace situate {

/// `tokens`, `lexicon`, `tags`, `parse`, `keep`, `terms` and `meaning`.
void add_core_modules(Registry& registry);

}  // namespace situate
