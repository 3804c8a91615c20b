#pragma once

#include <optional>
#include <vector>

#include "document/meaning.hpp"
#include "meaning/clauses.hpp"

namespace situate {

/// Adds the predications of a reading, and the constraints on their scope.
void add_predications(const DependencyTree& tree, const std::vector<std::optional<Clause>>& clauses, Meaning& meaning);

}  // namespace situate
