#pragma once

#include <vector>

#include "sparql/context.hpp"
#include "sparql/variables.hpp"

namespace situate::sparql {

/// Whether the element is joined with its neighbours, so that it can change places with them.
inline bool is_joinable(const Pattern& element) { return element.kind <= Pattern::Kind::subquery; }

/// The order of joins with the fewest intermediate solutions that a greedy search finds, by the index's counts.
/// `filters` has the variables of each filter, which thins the solutions as soon as all of them are bound.
std::vector<const Pattern*> order_joins(Context& context, const std::vector<const Pattern*>& elements,
                                        const Variables& bound, const std::vector<Variables>& filters);

}  // namespace situate::sparql
