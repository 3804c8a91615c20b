#pragma once

#include <cstdint>

#include "logic/graph.hpp"

namespace situate {

enum class Truth : std::uint8_t {
  never,  ///< No further facts can make it hold.
  unknown,
  holds,
};

/// Whether the graph shows, as it stands, that the node meets the description. This is the test that fires rules: it
/// is quick and makes no assumptions. `entails` finds more.
Truth recognise(const Graph& graph, NodeId node, const Term& description);

/// The same as `recognise(...) == Truth::holds`, but it stops at the first conjunct that does not.
bool meets(const Graph& graph, NodeId node, const Term& description);

}  // namespace situate
