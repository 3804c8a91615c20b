#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <memory>
#include <optional>
#include <vector>

#include "logic/concept.hpp"
#include "logic/persistent_array.hpp"
#include "logic/terminology.hpp"

namespace situate {

using NodeId = std::uint32_t;
using CellId = std::uint32_t;
constexpr std::uint32_t no_id = std::numeric_limits<std::uint32_t>::max();
constexpr unsigned unlimited = std::numeric_limits<unsigned>::max();

/// An edge is stored for its role and every super-role, and at its target for their inverses.
struct Edge {
  Role role;
  NodeId target = no_id;  ///< May have been merged since: see Graph::find.
};

struct Slot {
  Symbol attribute;
  CellId cell = no_id;
};

/// A number restriction.
struct Bound {
  Role role;
  unsigned least = 0;
  unsigned most = unlimited;
};

/// A rule that has not fired yet, or, without a premise, a description that later facts can give more to do.
struct Obligation {
  const Term* premise = nullptr;
  const Term* description = nullptr;
  const Axiom* axiom = nullptr;

  /// Whether it is an existential restriction that a cycle keeps from getting its filler.
  [[nodiscard]] bool is_blocked() const {
    return premise == nullptr && (description->kind == Term::Kind::some || description->kind == Term::Kind::the);
  }
};

/// An object: a named one, or one that is only known to exist.
struct Node {
  Symbol name;
  NodeId merged_into = no_id;
  NodeId creator = no_id;  ///< For an unnamed node, the one that needed it.
  unsigned generation = 0;
  std::vector<Symbol> concepts;  ///< Sorted, and closed upwards.
  std::vector<Edge> edges;
  std::vector<Slot> slots;
  std::vector<Bound> bounds;
  std::vector<Obligation> obligations;
  std::vector<const Term*> witnessed;  ///< The existential restrictions that this node has created a filler for.

  [[nodiscard]] bool is(Symbol concept_name) const { return std::ranges::binary_search(concepts, concept_name); }
};

/// The value of one attribute of one node. Cells that are known to be equal form a ring with one root.
struct Cell {
  CellId root = no_id;
  CellId next = no_id;
  NodeId owner = no_id;
  std::uint32_t ring_size = 1;       ///< At the root.
  const ValueSet* values = nullptr;  ///< At the root.
};

/// The facts of a situation, with all that was derived from them. Copies are cheap. It points into the terminology and
/// into the concepts that were told, which its situation keeps alive.
struct Graph {
  const Terminology* terminology = nullptr;
  PersistentArray<std::shared_ptr<Node>> nodes;
  PersistentArray<Cell> cells;
  PersistentArray<std::optional<NodeId>> named;               ///< By the name's symbol.
  PersistentArray<std::shared_ptr<const ValueSet>> narrowed;  ///< Owns the value sets that no concept holds.
  unsigned reach = 0;                                         ///< The greatest depth of an obligation.
  bool looks_up = false;                                      ///< Whether one follows an inverse role.

  const Node& operator[](NodeId node) const { return *nodes[node]; }

  /// The node that stands for this one after merges.
  [[nodiscard]] NodeId find(NodeId node) const {
    while ((*this)[node].merged_into != no_id) node = (*this)[node].merged_into;
    return node;
  }

  /// The first filler, or `no_id`.
  [[nodiscard]] NodeId filler(NodeId node, Role role) const {
    for (const Edge& edge : (*this)[node].edges) {
      if (edge.role == role) return find(edge.target);
    }
    return no_id;
  }

  /// The root of the attribute's cell, or `no_id`.
  [[nodiscard]] CellId cell(NodeId node, Symbol attribute) const {
    for (const Slot& slot : (*this)[node].slots) {
      if (slot.attribute == attribute) return cells[slot.cell].root;
    }
    return no_id;
  }

  [[nodiscard]] const ValueSet& values(NodeId node, Symbol attribute) const {
    const CellId root = cell(node, attribute);
    return root == no_id ? (*terminology)[attribute].range : *cells[root].values;
  }

  /// Each filler once, in the order of their nodes.
  [[nodiscard]] std::vector<NodeId> fillers(NodeId node, Role role) const;
  [[nodiscard]] std::vector<NodeId> named_fillers(NodeId node, Role role) const;
  /// The nodes at the end of the path's roles.
  [[nodiscard]] std::vector<NodeId> ends(NodeId node, const Path& path) const;
  /// The node at the end of the path's roles if each step has exactly one filler, else `no_id`.
  [[nodiscard]] NodeId only_end(NodeId node, const Path& path) const;
  /// The most fillers that the role can have at the node.
  [[nodiscard]] unsigned most(NodeId node, Role role) const;
  /// The fewest, given that different names are different objects.
  [[nodiscard]] unsigned least(NodeId node, Role role) const;
};

}  // namespace situate
