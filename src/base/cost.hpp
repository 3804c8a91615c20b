#pragma once

#include <cstdint>
#include <string>

namespace situate {

/// A weight or a sum of weights, in hundredths, so that sums are exact and the same on every machine.
using Cost = std::int32_t;
constexpr Cost cost_unit = 100;

/// "5", "0.25", "-1.5".
std::string format_cost(Cost cost);

}  // namespace situate
