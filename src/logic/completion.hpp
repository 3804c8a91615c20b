#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "logic/graph.hpp"

namespace situate {

/// Why a completion stopped. It holds no text, because a parser meets many and reads none.
struct Clash {
  enum class Kind : std::uint8_t { nothing, disjoint, values, count, distinct_names, limit };

  Kind kind = Kind::nothing;
  NodeId node = no_id;
  const Axiom* axiom = nullptr;  ///< The one being applied; none for what was told directly.
  Symbol first{};                ///< A concept, an attribute or a name.
  Symbol second{};
  Role role{};
  const ValueSet* had = nullptr;
  const ValueSet* wanted = nullptr;
};

/// Adds descriptions to a graph and draws their consequences, forward and without guessing. After a clash the graph is
/// in no useful state, so work on a copy.
class Completion {
 public:
  /// No run creates more unnamed objects than this, nor a longer chain of them, nor takes more steps.
  static constexpr std::size_t max_new_objects = 100'000;
  static constexpr unsigned max_generation = 100;
  static constexpr std::size_t max_steps = 20'000'000;

  explicit Completion(Graph& graph) : graph_(&graph), terminology_(graph.terminology) {}

  /// The node with this name, made if it is new.
  NodeId object(Symbol name);
  /// A new filler of which nothing else is known.
  NodeId add_filler(NodeId node, Role role);
  void add(NodeId node, const Term& description, const Axiom* axiom = nullptr) {
    agenda_.push_back({node, &description, axiom});
  }
  void identify(NodeId left, NodeId right) { merges_.push_back({{left, nullptr, nullptr}, right}); }
  /// Creates the fillers that a cycle in the terminology had left out at this node.
  void unblock(NodeId node);

  [[nodiscard]] std::optional<Clash> run();

 private:
  struct Task {
    NodeId node;
    const Term* description;
    const Axiom* axiom;
  };

  /// A queue that keeps its memory.
  struct Queue {
    std::vector<Task> tasks;
    std::size_t next = 0;

    void push_back(const Task& task) { tasks.push_back(task); }
    [[nodiscard]] bool empty() const { return next == tasks.size(); }
    [[nodiscard]] std::size_t size() const { return tasks.size() - next; }
    Task pop();
  };

  // completion.cpp: the order of work, and what each kind of description does.
  bool step();
  void apply(NodeId node, const Term& term);
  void add_concept(NodeId node, Symbol name);
  void add_bound(NodeId node, const Bound& bound);
  void require_filler(NodeId node, const Term& term);
  void witness(const Task& task);
  void create_witness(NodeId node, const Term& term);
  [[nodiscard]] bool is_blocked(NodeId node, const Term& term) const;
  void fail(Clash clash);

  // completion_graph.cpp: nodes, edges and cells.
  Node& write(NodeId node) { return unshared(graph_->nodes.write(node)); }
  NodeId new_node(Symbol name, NodeId creator);
  void link(NodeId from, Role role, NodeId to);
  bool has_edge(NodeId from, Role role, NodeId to);
  /// The edge must be new.
  void add_edge(NodeId from, Role role, NodeId to);
  void enforce_bounds(NodeId node, Role role);
  void merge(NodeId left, NodeId right);
  CellId cell_of(NodeId node, Symbol attribute);
  void narrow(NodeId node, Symbol attribute, CellId root, const ValueSet& values);
  void unify(NodeId node, Symbol attribute, CellId left, CellId right);

  // completion_obligations.cpp: rules, value restrictions and role-value maps.
  void oblige(NodeId node, const Obligation& obligation);
  void try_rules(NodeId node, const std::vector<const Rule*>& rules);
  void review_changes();
  void review(NodeId node);
  bool discharge(NodeId node, const Obligation& obligation);
  bool discharge_all(NodeId node, const Term& term);
  bool discharge_same(NodeId node, const Term& term);
  void include(NodeId node, const std::vector<NodeId>& targets, const Path& path);
  void discharge_inclusion(NodeId node, const Term& term);

  Graph* graph_;
  const Terminology* terminology_;
  const Axiom* axiom_ = nullptr;  ///< The one being applied.
  Queue agenda_;
  // Fillers are created last, when no fact can supply them any more.
  Queue feature_witnesses_;
  Queue role_witnesses_;
  std::size_t unreviewed_witnesses_ = 0;  ///< How many of them to create before the next review.
  std::vector<std::pair<Task, NodeId>> merges_;
  std::vector<NodeId> changed_;
  std::optional<Clash> clash_;
  std::size_t new_objects_ = 0;
  std::size_t steps_ = 0;
};

}  // namespace situate
