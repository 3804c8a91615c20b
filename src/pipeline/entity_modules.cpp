#include "pipeline/entity_modules.hpp"

namespace situate {

void add_entity_modules(Registry& /*registry*/) {}

}  // namespace situate
