#include "logic/restrictor.hpp"

#include <algorithm>

namespace situate {
namespace {

constexpr std::size_t max_depth = 4;

class Describer {
 public:
  Describer(const Graph& graph, const Restrictor& restrictor) : graph_(&graph), restrictor_(&restrictor) {}

  Concept describe(NodeId root, const Restrictor& at_root) {
    seen_nodes_.emplace_back(root, path_);
    std::vector<Concept> parts;
    add_parts(root, *restrictor_, parts);
    add_parts(root, at_root, parts);
    parts.insert(parts.end(), equations_.begin(), equations_.end());
    return Concept::conjunction(parts);
  }

 private:
  using Seen = std::vector<std::pair<std::uint32_t, Path>>;

  /// True the first time. After that, equates the present path with the first.
  bool visit(Seen& seen, std::uint32_t id) {
    const auto first = std::ranges::find(seen, id, &Seen::value_type::first);
    if (first == seen.end()) {
      seen.emplace_back(id, path_);
      return true;
    }
    // The syntax has no empty path, so a cycle back to the root is dropped.
    if (first->second != Path{} && first->second != path_) equations_.push_back(Concept::same(first->second, path_));
    return false;
  }

  void add_parts(NodeId node, const Restrictor& kept, std::vector<Concept>& parts) {
    for (const Symbol name : kept.concepts) {
      if ((*graph_)[node].is(name)) parts.push_back(Concept::named(name));
    }
    for (const Symbol attribute : kept.attributes) add_attribute(node, attribute, parts);
    for (const Role role : kept.roles) add_role(node, role, parts);
  }

  void add_attribute(NodeId node, Symbol attribute, std::vector<Concept>& parts) {
    const CellId cell = graph_->cell(node, attribute);
    if (cell == no_id) return;
    const ValueSet& values = *graph_->cells[cell].values;
    path_.attribute = attribute;
    const bool first = values.is_single() || values.is_absent() || visit(seen_cells_, cell);
    path_.attribute = {};
    if (first && values != (*graph_->terminology)[attribute].range) parts.push_back(Concept::values(attribute, values));
  }

  void add_role(NodeId node, Role role, std::vector<Concept>& parts) {
    const NodeId filler = graph_->filler(node, role);
    if (filler == no_id) {
      if (graph_->most(node, role) == 0) parts.push_back(Concept::at_most(0, role));
      return;
    }
    std::vector<Concept> inner;
    if ((*graph_->terminology)[role].functional && path_.roles.size() < max_depth) {
      path_.roles.push_back(role);
      if (visit(seen_nodes_, filler)) add_parts(filler, *restrictor_, inner);
      path_.roles.pop_back();
    }
    parts.push_back(Concept::some(role, Concept::conjunction(inner)));
  }

  const Graph* graph_;
  const Restrictor* restrictor_;
  Path path_;
  Seen seen_nodes_;
  Seen seen_cells_;
  std::vector<Concept> equations_;
};

}  // namespace

void Restrictor::add(const Declaration& declaration) {
  if (declaration.kind == Declaration::Kind::role) {
    roles.push_back({declaration.name});
  } else {
    (declaration.kind == Declaration::Kind::attribute ? attributes : concepts).push_back(declaration.name);
  }
}

Concept restricted(const Situation& situation, Symbol object, const Restrictor& restrictor, const Restrictor& at_root) {
  const NodeId node = situation.node(object);
  return node == no_id ? Concept() : Describer(situation.graph(), restrictor).describe(node, at_root);
}

std::vector<Symbol> most_specific_concepts(const Situation& situation, Symbol object, const std::vector<bool>& hidden) {
  const NodeId node = situation.node(object);
  if (node == no_id) return {};
  const Terminology& terminology = situation.terminology();
  const auto is_hidden = [&](Symbol name) { return name.id() < hidden.size() && hidden[name.id()]; };
  std::vector<Symbol> result = situation.graph()[node].concepts;
  std::erase_if(result, is_hidden);
  // The shown names, then the hidden ones above them.
  std::vector<Symbol> below = result;
  for (std::size_t index = 0; index < below.size(); ++index) {
    const Symbol name = below[index];
    for (const Symbol parent : terminology[name].parents) {
      if (is_hidden(parent) && std::ranges::count(below, parent) == 0) below.push_back(parent);
      // Names that imply each other both stay.
      if (std::ranges::count(terminology[parent].parents, name) == 0) std::erase(result, parent);
    }
  }
  std::ranges::sort(result, alphabetical);
  return result;
}

}  // namespace situate
