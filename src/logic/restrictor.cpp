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

/// Walks as the Describer does.
class Fingerprinter {
 public:
  Fingerprinter(const Graph& graph, const Restrictor& restrictor) : graph_(&graph), restrictor_(&restrictor) {
    print_.reserve(128);
  }

  Fingerprint take(NodeId root, const Restrictor& at_root) && {
    seen_nodes_.push_back(root);
    add(root, *restrictor_, 0);
    add(root, at_root, 0);
    return std::move(print_);
  }

 private:
  void note(std::size_t number) { print_ += static_cast<char32_t>(number); }

  /// Notes when the node or cell was first seen, and says whether that is now.
  bool visit(Fingerprint& seen, char32_t id) {
    const std::size_t first = seen.find(id);
    note(first + 1);
    if (first == Fingerprint::npos) seen += id;
    return first == Fingerprint::npos;
  }

  void add(NodeId node, const Restrictor& kept, std::size_t depth) {
    const Graph& graph = *graph_;
    for (const Symbol name : kept.concepts) print_ += graph[node].is(name) ? U'1' : U'0';
    for (const Symbol attribute : kept.attributes) {
      const CellId cell = graph.cell(node, attribute);
      const ValueSet& set = graph.values(node, attribute);
      // A value that nothing shares is numbered like any other, so that it does not matter whether it has a cell.
      if (!visit(seen_cells_, cell == no_id || set.is_single() || set.is_absent() ? unshared_-- : cell)) continue;
      const bool whole = set == (*graph.terminology)[attribute].range;
      note(whole ? 0 : set.values.size() * 8 + (set.any_value ? 4 : 0) + (set.may_be_absent ? 2 : 0) + 1);
      for (std::size_t index = 0; index < set.values.size() && !whole; ++index) note(set.values[index].id());
    }
    for (const Role role : kept.roles) {
      const NodeId filler = graph.filler(node, role);
      note(filler != no_id ? 2 : std::min(graph.most(node, role), 1U));
      if (filler != no_id && (*graph.terminology)[role].functional && depth < max_depth && visit(seen_nodes_, filler)) {
        add(filler, *restrictor_, depth + 1);
      }
    }
  }

  const Graph* graph_;
  const Restrictor* restrictor_;
  Fingerprint print_;
  Fingerprint seen_nodes_;
  Fingerprint seen_cells_;
  char32_t unshared_ = no_id;
};

}  // namespace

Fingerprint fingerprint(const Situation& situation, Symbol object, const Restrictor& restrictor,
                        const Restrictor& at_root) {
  return Fingerprinter(situation.graph(), restrictor).take(situation.node(object), at_root);
}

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
  return most_specific_concepts(situation.terminology(), situation.graph()[node].concepts, hidden);
}

std::vector<Symbol> most_specific_concepts(const Terminology& terminology, std::vector<Symbol> concepts,
                                           const std::vector<bool>& hidden) {
  const auto is_hidden = [&](Symbol name) { return name.id() < hidden.size() && hidden[name.id()]; };
  std::vector<Symbol> result = std::move(concepts);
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
