#include "pipeline/program_module.hpp"

namespace situate {

void add_program_module(Registry& /*registry*/) {}

}  // namespace situate
