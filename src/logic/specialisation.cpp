#include "logic/specialisation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <functional>
#include <map>
#include <set>
#include <unordered_map>

#include "logic/completion.hpp"

namespace situate {
namespace {

/// The fillers of the node's own roles, in the order in which the roles are declared.
std::vector<Edge> edges_from(const Graph& graph, NodeId node) {
  std::vector<Edge> edges;
  for (const Edge& edge : graph[node].edges) {
    const Edge found{edge.role, graph.find(edge.target)};
    const auto is_same = [&](const Edge& old) { return old.role == found.role && old.target == found.target; };
    if (!edge.role.inverse && std::ranges::none_of(edges, is_same)) edges.push_back(found);
  }
  std::ranges::stable_sort(edges, {}, [](const Edge& edge) { return edge.role.name; });
  return edges;
}

/// A choice is one step of a recursion, so the fillers that it speaks of are made, though a cycle would leave them out.
/// They lie as far away as its role-value maps reach.
std::optional<Clash> unfold(Graph& graph, NodeId start) {
  constexpr unsigned deepest = 4;
  std::set<NodeId> level{start};
  for (unsigned depth = 0; depth < std::clamp(graph.reach, 2U, deepest); ++depth) {
    Completion completion(graph);
    for (const NodeId node : level) completion.unblock(graph.find(node));
    if (std::optional<Clash> clash = completion.run()) return clash;
    std::set<NodeId> next;
    for (const NodeId node : level) {
      for (const Edge& edge : edges_from(graph, graph.find(node))) next.insert(edge.target);
    }
    level = std::move(next);
  }
  return std::nullopt;
}

/// Tells whether all that one graph knows of a node is known of a node in another.
class Generality {
 public:
  Generality(const Graph& known, const Graph& bare) : known_(known), bare_(bare) {}

  bool covers(NodeId node, NodeId other, bool is_start = true) {
    if (const auto [image, is_new] = images_.emplace(node, other); !is_new) return image->second == other;
    if (!is_start && known_[node].name != bare_[other].name) return false;
    if (!is_start && !known_[node].name.empty()) return true;
    if (!std::ranges::includes(bare_[other].concepts, known_[node].concepts)) return false;
    for (const Slot& slot : known_[node].slots) {
      if (!known_.values(node, slot.attribute).includes(bare_.values(other, slot.attribute))) return false;
    }
    for (const Bound& bound : known_[node].bounds) {
      if (!bound.role.inverse && known_.most(node, bound.role) < bare_.most(other, bound.role)) return false;
    }
    return std::ranges::all_of(edges_from(known_, node), [&](const Edge& edge) {
      const std::vector<NodeId> fillers = bare_.fillers(other, edge.role);
      return std::ranges::any_of(fillers, [&](NodeId filler) { return covers(edge.target, filler, false); });
    });
  }

 private:
  const Graph& known_;
  const Graph& bare_;
  std::map<NodeId, NodeId> images_;
};

class Specialiser {
 public:
  Specialiser(const Terminology& terminology, NodeId root) : terminology_(terminology), root_(root) {
    for (const Declaration& declaration : terminology.declarations()) {
      if (declaration.kind != Declaration::Kind::concept_name) continue;
      names_.emplace(declaration.name, Concept::named(declaration.name));
      for (const Symbol parent : declaration.parents) subtypes_[parent].push_back(declaration.name);
    }
  }

  /// Breadth first, so that an endless branch hides no result.
  void search(const Graph& start, const std::function<bool(const Graph&)>& on_result, bool& exhaustive) {
    std::deque<Graph> open{start};
    for (std::size_t choices = 0; !open.empty(); open.pop_front()) {
      const auto choice = next_choice(open.front());
      if (!choice) {
        if (on_result(open.front())) continue;
        exhaustive = exhaustive && open.size() == 1;
        return;
      }
      for (const Symbol subtype : subtypes_.at(choice->second)) {
        Graph chosen = open.front();
        const std::optional<Clash> clash = choose(chosen, choice->first, subtype);
        if (!clash) open.push_back(std::move(chosen));
        if (clash && clash->kind == Clash::Kind::limit) exhaustive = false;
      }
      choices += subtypes_.at(choice->second).size();
      if (choices > Specialisations::max_choices) {
        exhaustive = false;
        return;
      }
    }
  }

  /// The concepts of the node of which it has no subtype.
  [[nodiscard]] std::vector<Symbol> most_specific(const Node& node) const {
    std::vector<Symbol> found = node.concepts;
    std::erase_if(found, [&](Symbol name) {
      const auto below = subtypes_.find(name);
      return below != subtypes_.end() && std::ranges::any_of(below->second, [&](Symbol one) { return node.is(one); });
    });
    return found;
  }

 private:
  std::optional<Clash> choose(Graph& graph, NodeId node, Symbol subtype) const {
    Completion completion(graph);
    completion.add(node, *names_.at(subtype));
    if (std::optional<Clash> clash = completion.run()) return clash;
    return unfold(graph, node);
  }

  bool is_bare(const Graph& graph, NodeId node) {
    const std::vector<Symbol>& concepts = graph[node].concepts;
    auto known = bare_.find(concepts);
    if (known == bare_.end()) {
      Graph bare;
      bare.terminology = &terminology_;
      Completion completion(bare);
      const NodeId instance = completion.object(instance_);
      for (const Symbol name : concepts) completion.add(instance, *names_.at(name));
      if (!completion.run()) std::ignore = unfold(bare, instance);
      known = bare_.emplace(concepts, std::move(bare)).first;
    }
    return Generality(graph, known->second).covers(node, known->second.named[instance_.id()].value_or(0));
  }

  /// The outermost node that calls for a choice, and the concept whose subtypes are to choose from.
  std::optional<std::pair<NodeId, Symbol>> next_choice(const Graph& graph) {
    std::vector<NodeId> nodes{graph.find(root_)};
    std::set<NodeId> seen{nodes.front()};
    for (std::size_t next = 0; next < nodes.size(); ++next) {
      const NodeId node = nodes[next];
      for (const Symbol name : most_specific(graph[node])) {
        if (subtypes_.contains(name) && (next == 0 || !is_bare(graph, node))) return std::pair(node, name);
      }
      for (const Edge& edge : edges_from(graph, node)) {
        if (seen.insert(edge.target).second) nodes.push_back(edge.target);
      }
    }
    return std::nullopt;
  }

  const Terminology& terminology_;
  NodeId root_;
  Symbol instance_{"an instance"};
  std::unordered_map<Symbol, Concept> names_;  ///< The graphs point to them.
  std::unordered_map<Symbol, std::vector<Symbol>> subtypes_;
  std::map<std::vector<Symbol>, Graph> bare_;  ///< By concepts: an instance of which nothing else is known.
};

/// Writes what a graph knows of a node, with its unnamed fillers inside.
class NestedDescription {
 public:
  NestedDescription(const Graph& graph, const Specialiser& specialiser) : graph_(graph), specialiser_(specialiser) {}

  std::string of(NodeId root, std::span<const Symbol> shown) {
    std::vector<std::string> parts = parts_of(root, {}, shown, false);
    if (parts.empty()) parts.emplace_back("anything");
    parts.insert(parts.end(), equations_.begin(), equations_.end());
    return fmt::format("{}", fmt::join(parts, " &\n   "));
  }

 private:
  /// Beyond so many fillers, one that is shared is given by its equation alone.
  static constexpr std::size_t max_fillers = 1000;

  std::vector<std::string> parts_of(NodeId node, const std::string& path, std::span<const Symbol> shown,
                                    bool repeated) {
    const auto is_shown = [&](Symbol name) { return shown.empty() || std::ranges::count(shown, name) > 0; };
    std::vector<std::string> parts;
    for (const Symbol name : shown.empty() ? specialiser_.most_specific(graph_[node]) : std::vector<Symbol>()) {
      parts.push_back(quoted(name));
    }
    std::ranges::sort(parts);
    for (const Slot& slot : graph_[node].slots) {
      const ValueSet& values = graph_.values(node, slot.attribute);
      if (is_shown(slot.attribute) && !values.any_value && values != (*graph_.terminology)[slot.attribute].range &&
          !values.is_absent()) {
        parts.push_back(to_string(Concept::values(slot.attribute, values)));
      }
    }
    above_.push_back(node);
    for (const Edge& edge : edges_from(graph_, node)) {
      if (is_shown(edge.role.name)) parts.push_back(filler_of(node, edge, path, repeated));
    }
    above_.pop_back();
    return parts;
  }

  std::string filler_of(NodeId node, const Edge& edge, const std::string& path, bool repeated) {
    const std::string role = to_string(edge.role);
    const Symbol name = graph_[edge.target].name;
    if (!name.empty()) return role + ':' + quoted(name);
    const std::string own = path.empty() ? role : path + '.' + role;
    const auto [first, is_new] = paths_.emplace(edge.target, own);
    if (!is_new && !repeated) equations_.push_back(first->second + " = " + own);
    if (!is_new && (++fillers_ > max_fillers || std::ranges::count(above_, edge.target) > 0))
      return "some(" + role + ')';
    const std::vector<std::string> inner = parts_of(edge.target, own, {}, !is_new);
    if (inner.empty()) return "some(" + role + ')';
    return fmt::format("{}({}, {})", graph_.most(node, edge.role) == 1 ? "the" : "some", role, fmt::join(inner, " & "));
  }

  const Graph& graph_;
  const Specialiser& specialiser_;
  std::map<NodeId, std::string> paths_;
  std::vector<NodeId> above_;
  std::vector<std::string> equations_;
  std::size_t fillers_ = 0;
};

}  // namespace

Specialisations specialise(const Situation& situation, Symbol object, std::span<const Symbol> shown) {
  Specialisations found;
  const NodeId root = situation.node(object);
  if (root == no_id) return found;
  Specialiser specialiser(situation.terminology(), root);
  const auto add = [&](const Graph& graph) {
    std::string text = NestedDescription(graph, specialiser).of(graph.find(root), shown);
    if (std::ranges::count(found.results, text) == 0) found.results.push_back(std::move(text));
    return found.results.size() < Specialisations::max_results;
  };
  specialiser.search(situation.graph(), add, found.exhaustive);
  return found;
}

}  // namespace situate
