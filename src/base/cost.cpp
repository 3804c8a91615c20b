#include "base/cost.hpp"

#include <fmt/core.h>

namespace situate {

std::string format_cost(Cost cost) { return fmt::format("{}", static_cast<double>(cost) / cost_unit); }

}  // namespace situate
