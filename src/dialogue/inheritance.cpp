#include "dialogue/inheritance.hpp"

#include <fmt/core.h>

#include <map>

#include "logic/default_unification.hpp"

namespace situate::dialogue {
namespace {

/// The attributes. Each has as its value the number of a node whose part it takes.
enum Aspect : std::uint8_t { kind, name, amount, is_asked, aspect_count };

bool has_aspect(const Node& node, Aspect aspect) {
  if (aspect == kind)
    return !node.classes.empty() || !node.words.empty() || node.is_numeral || node.wanted != Category::other;
  if (aspect == name) return !node.names.empty() || node.is_true;
  return aspect == amount && (!node.bounds.empty() || node.extreme != Extreme::none);
}

void copy_aspect(Node& to, const Node& from, Aspect aspect) {
  if (aspect == kind) {
    std::tie(to.classes, to.words, to.is_predication, to.is_numeral, to.wanted) =
        std::tie(from.classes, from.words, from.is_predication, from.is_numeral, from.wanted);
  } else if (aspect == name) {
    std::tie(to.names, to.is_true) = std::tie(from.names, from.is_true);
  } else if (aspect == amount) {
    std::tie(to.bounds, to.extreme, to.is_counted) = std::tie(from.bounds, from.extreme, from.is_counted);
  }
}

/// Requests as descriptions, and back. Symbols last as long as the process, so they are only numbers.
class Encoding {
 public:
  Encoding() {
    terminology_.declare(top_.name, Declaration::Kind::role);
    terminology_.make_functional(top_);
    for (int aspect = 0; aspect < aspect_count; ++aspect)
      terminology_.declare(attribute(aspect), Declaration::Kind::attribute);
  }

  Concept encode(const Request& request, std::size_t asked, const std::vector<Barrier>& barriers, const Request& old) {
    const std::vector<std::vector<Branch>> branches = request.branches();
    std::vector<Path> paths(request.nodes.size());
    std::vector<Concept> whole;
    const auto describe = [&](const auto& recur, std::size_t index, const Path& path) -> Concept {
      paths[index] = path;
      const Symbol value(std::to_string(nodes_.size()));
      nodes_.push_back(request.nodes[index]);
      std::vector<Concept> parts;
      for (const Aspect aspect : {kind, name, amount}) {
        if (has_aspect(request.nodes[index], aspect)) parts.push_back(Concept::value(attribute(aspect), value));
      }
      if (index == asked) parts.push_back(Concept::value(attribute(is_asked), value));
      for (const Barrier& barrier : barriers) {
        if (barrier.node != index) continue;
        if (barrier.stops_kind) parts.push_back(Concept::values(attribute(kind), ValueSet::absent()));
        if (barrier.stops_name) parts.push_back(Concept::values(attribute(name), ValueSet::absent()));
        for (const Branch& branch : barrier.branches) parts.push_back(Concept::at_most(0, feature(old, branch)));
      }
      for (const Branch& branch : branches[index]) {
        Path longer = path;
        longer.roles.push_back(feature(request, branch));
        parts.push_back(
            Concept::some(longer.roles.back(), branch.closes ? Concept() : recur(recur, branch.node, longer)));
        if (branch.closes) whole.push_back(Concept::same(paths[branch.node], longer));
      }
      return Concept::conjunction(parts);
    };
    const Concept body = describe(describe, request.root, {{top_}, {}});
    whole.push_back(Concept::some(top_, body));
    return Concept::conjunction(whole);
  }

  std::vector<Request> unify(const Concept& strict, const Concept& defeasible) {
    terminology_.finish();
    std::vector<Request> requests;
    for (const Concept& result : unify_credulously(Situation(terminology_), strict, defeasible)) {
      Situation situation(terminology_);
      if (!situation.tell(top_.name, result)) continue;
      Request request;
      std::map<NodeId, std::size_t> places;
      decode(situation.graph(), situation.graph().filler(situation.node(top_.name), top_), request, places);
      requests.push_back(request.seen_from(request.root));
    }
    return requests;
  }

 private:
  struct Feature {
    Edge edge;
    bool is_forward;
  };

  static Symbol attribute(int aspect) { return Symbol(fmt::format("aspect {}", aspect)); }
  static Role role(std::size_t number) { return {Symbol(fmt::format("edge {}", number))}; }

  Role feature(const Request& request, const Branch& branch) {
    const Edge& edge = request.edges[branch.edge];
    for (std::size_t index = 0; index < features_.size(); ++index) {
      const Feature& known = features_[index];
      if (are_alike(edge, branch.is_forward, known.edge, known.is_forward) && edge.ordinal == known.edge.ordinal)
        return role(index);
    }
    const Role made = role(features_.size());
    features_.push_back({edge, branch.is_forward});
    terminology_.declare(made.name, Declaration::Kind::role);
    terminology_.make_functional(made);
    return made;
  }

  std::size_t decode(const Graph& graph, NodeId id, Request& request, std::map<NodeId, std::size_t>& places) const {
    if (const auto known = places.find(id); known != places.end()) return known->second;
    const std::size_t place = places[id] = request.add({});
    for (const Aspect aspect : {kind, name, amount, is_asked}) {
      const ValueSet& values = graph.values(id, attribute(aspect));
      if (!values.is_single()) continue;
      copy_aspect(request.nodes[place], nodes_[std::stoul(values.values.front().text())], aspect);
      if (aspect == is_asked) request.root = place;
    }
    for (std::size_t index = 0; index < features_.size(); ++index) {
      const NodeId filler = graph.filler(id, role(index));
      if (filler == no_id) continue;
      Edge edge = features_[index].edge;
      edge.from = place;
      edge.to = decode(graph, filler, request, places);
      if (!features_[index].is_forward) std::swap(edge.from, edge.to);
      request.edges.push_back(edge);
    }
    return place;
  }

  Terminology terminology_;
  const Role top_{Symbol("the request")};  ///< No path leads back to the object itself, so the root lies under this.
  std::vector<Node> nodes_;
  std::vector<Feature> features_;
};

}  // namespace

std::vector<Request> inherit(const Request& fresh, std::size_t asked, const std::vector<Barrier>& barriers,
                             const Request& old) {
  Encoding encoding;
  const Concept defeasible = encoding.encode(old, no_node, {}, old);
  const Concept strict = encoding.encode(fresh, asked, barriers, old);
  return encoding.unify(strict, defeasible);
}

}  // namespace situate::dialogue
