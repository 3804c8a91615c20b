#include "logic/recognition.hpp"

#include <algorithm>

namespace situate {
namespace {

using Kind = Term::Kind;

Truth holds_if(bool condition) { return condition ? Truth::holds : Truth::unknown; }

/// Whether `wanted` is a conjunct of `given`, or of what its concept names are stated to imply.
bool states(const Terminology& terminology, const Term& given, const Term& wanted, std::vector<Symbol>& seen) {
  if (given == wanted) return true;
  if (given.kind == Kind::values) {
    return wanted.kind == Kind::values && wanted.name == given.name && wanted.values.includes(given.values);
  }
  if (given.kind == Kind::conjunction) {
    return std::ranges::any_of(given.parts,
                               [&](const Concept& part) { return states(terminology, *part, wanted, seen); });
  }
  if (given.kind != Kind::name || std::ranges::find(seen, given.name) != seen.end()) return false;
  seen.push_back(given.name);
  return std::ranges::any_of(terminology[given.name].necessary, [&](const Consequence& next) {
    return states(terminology, *next.description, wanted, seen);
  });
}

/// Whether a value restriction or a range says the description of every filler that the role may yet get.
bool restricted_to(const Graph& graph, NodeId node, Role role, const Term& wanted) {
  if (wanted.kind == Kind::conjunction) {
    return std::ranges::all_of(wanted.parts,
                               [&](const Concept& part) { return restricted_to(graph, node, role, *part); });
  }
  const Terminology& terminology = *graph.terminology;
  std::vector<Symbol> seen;
  for (const Obligation& obligation : graph[node].obligations) {
    const Term& given = *obligation.description;
    if (obligation.premise == nullptr && given.kind == Kind::all && terminology.is_subrole(role, given.role) &&
        states(terminology, *given.parts[0], wanted, seen)) {
      return true;
    }
  }
  for (const Role ancestor : terminology[role].ancestors) {
    for (const Consequence& range : terminology[ancestor.inverted()].domain) {
      if (states(terminology, *range.description, wanted, seen)) return true;
    }
  }
  return false;
}

Truth recognise_all(const Graph& graph, NodeId node, const Term& term) {
  const unsigned most = graph.most(node, term.role);
  if (most == 0) return Truth::holds;
  const NodeId first = graph.filler(node, term.role);
  if (first == no_id) return holds_if(restricted_to(graph, node, term.role, *term.parts[0]));
  if (most == 1) return recognise(graph, first, *term.parts[0]);
  const std::vector<NodeId> named = graph.named_fillers(node, term.role);
  const auto fits = [&](NodeId filler) { return meets(graph, filler, *term.parts[0]); };
  return holds_if((named.size() == most && std::ranges::all_of(named, fits)) ||
                  restricted_to(graph, node, term.role, *term.parts[0]));
}

Truth recognise_some(const Graph& graph, NodeId node, const Term& term) {
  const NodeId first = graph.filler(node, term.role);
  const unsigned most = graph.most(node, term.role);
  if (first == no_id) return most == 0 ? Truth::never : Truth::unknown;
  if (most == 1) return recognise(graph, first, *term.parts[0]);
  return holds_if(term.kind == Kind::some && std::ranges::any_of(graph[node].edges, [&](const Edge& edge) {
                    return edge.role == term.role &&
                           recognise(graph, graph.find(edge.target), *term.parts[0]) == Truth::holds;
                  }));
}

bool was_told(const Graph& graph, NodeId node, const Term& term) {
  return std::ranges::any_of(graph[node].obligations, [&](const Obligation& obligation) {
    return obligation.premise == nullptr && *obligation.description == term;
  });
}

Truth recognise_same(const Graph& graph, NodeId node, const Term& term) {
  const Path& left = term.paths[0];
  const Path& right = term.paths[1];
  const NodeId ours = graph.only_end(node, left);
  const NodeId theirs = graph.only_end(node, right);
  if (ours != no_id && theirs != no_id) {
    if (left.attribute.empty()) return holds_if(ours == theirs);
    const CellId cell = graph.cell(ours, left.attribute);
    const ValueSet& values = graph.values(ours, left.attribute);
    const ValueSet& others = graph.values(theirs, right.attribute);
    if (!values.overlaps(others)) return Truth::never;
    if ((cell != no_id && cell == graph.cell(theirs, right.attribute)) || (values.is_single() && values == others)) {
      return Truth::holds;
    }
  }
  return holds_if(left == right || was_told(graph, node, term) ||
                  (recognise(graph, node, *term.parts[0]) == Truth::holds &&
                   recognise(graph, node, *term.parts[1]) == Truth::holds));
}

}  // namespace

Truth recognise(const Graph& graph, NodeId node, const Term& description) {
  // What is known can change either way, so only `entails` decides a role under k.
  if (description.known) return Truth::unknown;
  const Role role = description.role;
  switch (description.kind) {
    case Kind::conjunction: {
      Truth result = Truth::holds;
      for (const Concept& part : description.parts) {
        result = std::min(result, recognise(graph, node, *part));
        if (result == Truth::never) break;
      }
      return result;
    }
    case Kind::nothing:
      return Truth::never;
    case Kind::name:
      return holds_if(graph[node].is(description.name));
    case Kind::values: {
      const ValueSet& values = graph.values(node, description.name);
      if (description.values.includes(values)) return Truth::holds;
      return values.overlaps(description.values) ? Truth::unknown : Truth::never;
    }
    case Kind::all:
      return recognise_all(graph, node, description);
    case Kind::some:
    case Kind::the:
      return recognise_some(graph, node, description);
    case Kind::at_least:
      return holds_if(graph.least(node, role) >= description.count);
    case Kind::at_most:
      if (description.count == 0 && graph.filler(node, role) != no_id) return Truth::never;
      return holds_if(graph.most(node, role) <= description.count);
    case Kind::filled_by:
      return holds_if(std::ranges::any_of(graph[node].edges, [&](const Edge& edge) {
        return edge.role == role && graph[graph.find(edge.target)].name == description.name;
      }));
    case Kind::same:
      return recognise_same(graph, node, description);
    case Kind::inclusion:
      return holds_if(was_told(graph, node, description));
  }
  return Truth::unknown;
}

bool meets(const Graph& graph, NodeId node, const Term& description) {
  if (description.kind == Kind::name) return graph[node].is(description.name);
  if (description.kind != Kind::conjunction) return recognise(graph, node, description) == Truth::holds;
  return std::ranges::all_of(description.parts, [&](const Concept& part) { return meets(graph, node, *part); });
}

}  // namespace situate
