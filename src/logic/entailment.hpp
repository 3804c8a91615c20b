#pragma once

#include "logic/graph.hpp"

namespace situate {

/// Whether the node is known to meet the description. Beyond what the graph shows, it unfolds definitions, tries
/// assumptions on copies of the graph, and reads `k`.
bool entails(const Graph& graph, NodeId node, const Term& description);

}  // namespace situate
