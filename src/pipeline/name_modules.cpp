#include "pipeline/name_modules.hpp"

namespace situate {

void add_name_modules(Registry& /*registry*/) {}

}  // namespace situate
