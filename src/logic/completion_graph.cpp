// How a completion changes nodes, edges and cells.

#include <algorithm>

#include "logic/completion.hpp"

namespace situate {

NodeId Completion::new_node(Symbol name, NodeId creator) {
  const NodeId id = graph_->nodes.size();
  Node& node = write(id);
  node.name = name;
  node.creator = creator;
  // Growing these from nothing would be most of the cost of a sign. A graph of thousands holds an ontology instead.
  if (id < 4096) {
    node.concepts.reserve(16);
    node.edges.reserve(8);
    node.slots.reserve(24);
    node.obligations.reserve(16);
  }
  if (creator != no_id) {
    node.generation = (*graph_)[creator].name.empty() ? (*graph_)[creator].generation + 1 : 1;
    if (++new_objects_ > max_new_objects || node.generation > max_generation) fail({.kind = Clash::Kind::limit});
  }
  try_rules(id, terminology_->universal_rules());
  return id;
}

NodeId Completion::object(Symbol name) {
  if (const auto known = graph_->named[name.id()]) return *known;
  const NodeId node = new_node(name, no_id);
  graph_->named.write(name.id()) = node;
  return node;
}

NodeId Completion::add_filler(NodeId node, Role role) {
  const NodeId filler = new_node({}, node);
  link(node, role, filler);
  return filler;
}

void Completion::link(NodeId from, Role role, NodeId to) {
  const Graph& graph = *graph_;
  for (const Role ancestor : (*terminology_)[role].ancestors) {
    // Both ends have the edge or neither has, and one of them may have a great many others.
    const bool known = graph[from].edges.size() <= graph[to].edges.size() ? has_edge(from, ancestor, to)
                                                                          : has_edge(to, ancestor.inverted(), from);
    if (known) continue;
    add_edge(from, ancestor, to);
    add_edge(to, ancestor.inverted(), from);
  }
}

bool Completion::has_edge(NodeId from, Role role, NodeId to) {
  const std::vector<Edge>& edges = (*graph_)[from].edges;
  steps_ += edges.size() / 64;
  return std::ranges::any_of(edges,
                             [&](const Edge& edge) { return edge.role == role && graph_->find(edge.target) == to; });
}

void Completion::add_edge(NodeId from, Role role, NodeId to) {
  const std::vector<Edge>& edges = (*graph_)[from].edges;
  const bool is_first = std::none_of(edges.rbegin(), edges.rend(), [&](const Edge& edge) { return edge.role == role; });
  write(from).edges.push_back({role, to});
  changed_.push_back(from);
  const RoleSide& side = (*terminology_)[role];
  if (is_first) {
    for (const Consequence& domain : side.domain) add(from, *domain.description, domain.axiom);
    try_rules(from, side.rules);
  }
  if ((!is_first && side.functional) || !(*graph_)[from].bounds.empty()) enforce_bounds(from, role);
}

void Completion::enforce_bounds(NodeId node, Role role) {
  const Graph& graph = *graph_;
  if (graph.filler(node, role) == no_id) return;
  for (const Role ancestor : (*terminology_)[role].ancestors) {
    const unsigned most = graph.most(node, ancestor);
    if (most == unlimited) continue;
    if (most == 1) {
      const NodeId first = graph.filler(node, ancestor);
      for (const Edge& edge : graph[node].edges) {
        if (edge.role == ancestor && edge.target != first) merges_.push_back({{first, nullptr, axiom_}, edge.target});
      }
    }
    const auto exceeds = [&](const Bound& bound) {
      return bound.least > most && terminology_->is_subrole(bound.role, ancestor);
    };
    if (most == 0 || std::ranges::any_of(graph[node].bounds, exceeds) ||
        (most > 1 && graph.named_fillers(node, ancestor).size() > most)) {
      fail({.kind = Clash::Kind::count, .node = node, .role = ancestor});
    }
  }
}

void Completion::merge(NodeId left, NodeId right) {
  if (left == right) return;
  const Graph& graph = *graph_;
  if (!graph[left].name.empty() && !graph[right].name.empty()) {
    fail({.kind = Clash::Kind::distinct_names, .first = graph[left].name, .second = graph[right].name});
    return;
  }
  // A name survives, or else the older node, so that no node comes to be its own creator.
  const bool keep_left = !graph[left].name.empty() || (graph[right].name.empty() && left < right);
  const NodeId kept = keep_left ? left : right;
  Node& dropped = write(keep_left ? right : left);
  const Node old = std::exchange(dropped, Node{});
  dropped.merged_into = kept;

  changed_.push_back(kept);
  for (const Symbol name : old.concepts) add_concept(kept, name);
  for (const Slot& slot : old.slots) {
    const CellId ours = cell_of(kept, slot.attribute);
    unify(kept, slot.attribute, ours, graph.cells[slot.cell].root);
  }
  for (const Edge& edge : old.edges) {
    const NodeId target = graph.find(edge.target);
    if (!has_edge(kept, edge.role, target)) add_edge(kept, edge.role, target);
    // The neighbour may now have one more named filler.
    if (!graph[target].bounds.empty()) enforce_bounds(target, edge.role.inverted());
  }
  for (const Bound& bound : old.bounds) add_bound(kept, bound);
  for (const Obligation& obligation : old.obligations) {
    // Its rules come with the concepts, roles and attributes that trigger them.
    if (obligation.premise == nullptr) oblige(kept, obligation);
  }
  auto& witnessed = write(kept).witnessed;
  witnessed.insert(witnessed.end(), old.witnessed.begin(), old.witnessed.end());
}

CellId Completion::cell_of(NodeId node, Symbol attribute) {
  if (const CellId root = graph_->cell(node, attribute); root != no_id) return root;
  const Declaration& declaration = (*terminology_)[attribute];
  const CellId cell = graph_->cells.size();
  graph_->cells.append() = {cell, cell, node, 1, &declaration.range};
  write(node).slots.push_back({attribute, cell});
  try_rules(node, declaration.rules);
  return cell;
}

void Completion::narrow(NodeId node, Symbol attribute, CellId root, const ValueSet& values) {
  const ValueSet* const old = graph_->cells[root].values;
  if (old == &values || values.includes(*old)) return;
  const ValueSet* common = &values;
  if (!old->overlaps(values)) {
    fail({.kind = Clash::Kind::values, .node = node, .first = attribute, .had = old, .wanted = &values});
    return;
  }
  if (!old->includes(values)) {
    common = (graph_->narrowed.append() = std::make_shared<const ValueSet>(old->intersection(values))).get();
  }
  graph_->cells.write(root).values = common;
  CellId cell = root;
  do {
    changed_.push_back(graph_->cells[cell].owner);
    cell = graph_->cells[cell].next;
  } while (cell != root);
}

void Completion::unify(NodeId node, Symbol attribute, CellId left, CellId right) {
  if (left == right) return;
  PersistentArray<Cell>& cells = graph_->cells;
  narrow(node, attribute, left, *cells[right].values);
  narrow(node, attribute, right, *cells[left].values);
  if (cells[left].ring_size < cells[right].ring_size) std::swap(left, right);
  CellId cell = right;
  do {
    Cell& member = cells.write(cell);
    member.root = left;
    changed_.push_back(member.owner);
    cell = member.next;
  } while (cell != right);
  Cell& root = cells.write(left);
  Cell& joined = cells.write(right);
  root.ring_size += joined.ring_size;
  std::swap(root.next, joined.next);
}

}  // namespace situate
