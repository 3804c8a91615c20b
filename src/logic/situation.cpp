#include "logic/situation.hpp"

#include <fmt/core.h>

#include "logic/completion.hpp"
#include "logic/entailment.hpp"

namespace situate {
namespace {

std::optional<Clash> complete(Graph& graph, std::span<const Assertion> assertions) {
  Completion completion(graph);
  for (const Assertion& assertion : assertions)
    completion.add(completion.object(assertion.object), *assertion.description);
  return completion.run();
}

/// An unnamed object is called after the path that leads to it.
std::string name_of(const Graph& graph, NodeId node, unsigned steps = 0) {
  node = graph.find(node);
  if (!graph[node].name.empty()) return quoted(graph[node].name);
  if (steps == Completion::max_generation) return "...";
  const NodeId creator = graph.find(graph[node].creator);
  for (const Edge& edge : graph[creator].edges) {
    if (graph.find(edge.target) == node) return name_of(graph, creator, steps + 1) + "." + to_string(edge.role);
  }
  return "an unnamed object";
}

std::string describe(const Graph& graph, const Clash& clash) {
  switch (clash.kind) {
    case Clash::Kind::nothing:
      return fmt::format("{} would be an instance of nothing", name_of(graph, clash.node));
    case Clash::Kind::disjoint:
      return fmt::format("{} cannot be both {} and {}", name_of(graph, clash.node), quoted(clash.first),
                         quoted(clash.second));
    case Clash::Kind::values:
      return fmt::format("{} cannot have both {} and {}", name_of(graph, clash.node),
                         to_string(Concept::values(clash.first, *clash.had)),
                         to_string(Concept::values(clash.first, *clash.wanted)));
    case Clash::Kind::count:
      return fmt::format("{} would have more fillers of {} than the {} that it may have", name_of(graph, clash.node),
                         to_string(clash.role), graph.most(graph.find(clash.node), clash.role));
    case Clash::Kind::distinct_names:
      return fmt::format("{} and {} would be the same object", quoted(clash.first), quoted(clash.second));
    case Clash::Kind::limit:
      break;
  }
  return fmt::format("the consequences pass a limit: {} unnamed objects, a chain of {} of them, or {} steps",
                     Completion::max_new_objects, Completion::max_generation, Completion::max_steps);
}

/// The fewest of `candidates` that still make `base` refuse the assertions. It finds the last one needed by telling
/// them in order, keeps that, and starts over on those before it.
std::vector<Assertion> culprits(Situation base, std::vector<Assertion> candidates) {
  std::vector<Assertion> needed;
  while (true) {
    Situation trial = base;
    std::size_t last = 0;
    while (last < candidates.size() && trial.tell({&candidates[last], 1})) ++last;
    if (last == candidates.size()) return needed;
    needed.insert(needed.begin(), candidates[last]);
    if (!base.tell({&candidates[last], 1})) return needed;
    candidates.resize(last);
  }
}

}  // namespace

bool Situation::tell(std::span<const Assertion> assertions) {
  Graph extended = graph_;
  if (complete(extended, assertions)) return false;
  graph_ = std::move(extended);
  for (const Assertion& assertion : assertions) told_.append() = assertion;
  return true;
}

bool Situation::tell(Symbol object, const Concept& description) {
  const Assertion assertion{object, description};
  return tell({&assertion, 1});
}

std::optional<Inconsistency> Situation::why_not(std::span<const Assertion> assertions) const {
  Graph extended = graph_;
  const std::optional<Clash> clash = complete(extended, assertions);
  if (!clash) return std::nullopt;
  Inconsistency result{describe(extended, *clash), clash->kind == Clash::Kind::limit, clash->axiom, {}};
  if (Situation alone(terminology()); !result.at_limit && alone.tell(assertions)) {
    std::vector<Assertion> earlier;
    earlier.reserve(told_.size());
    for (std::uint32_t index = 0; index < told_.size(); ++index) earlier.push_back(told_[index].value_or(Assertion{}));
    result.earlier = culprits(std::move(alone), std::move(earlier));
  }
  return result;
}

const Axiom* Situation::clashing_axiom(std::span<const Assertion> assertions) const {
  Graph extended = graph_;
  return complete(extended, assertions).value_or(Clash{}).axiom;
}

bool Situation::ask(Symbol object, const Concept& description) const {
  if (const NodeId known = node(object); known != no_id) return entails(graph_, known, *description);
  Situation introduced = *this;
  return introduced.tell(object, {}) && introduced.ask(object, description);
}

std::vector<Symbol> Situation::retrieve(const Concept& description) const {
  std::vector<Symbol> objects;
  for (NodeId id = 0; id < graph_.nodes.size(); ++id) {
    const Symbol name = graph_[id].name;
    if (!name.empty() && entails(graph_, id, *description)) objects.push_back(name);
  }
  return objects;
}

std::vector<Symbol> Situation::fillers(Symbol object, Role role) const {
  std::vector<Symbol> names;
  if (const NodeId known = node(object); known != no_id) {
    for (const NodeId filler : graph_.named_fillers(known, role)) names.push_back(graph_[filler].name);
  }
  return names;
}

std::vector<const Default*> Situation::exceptions(Symbol object) const {
  std::vector<const Default*> violated;
  for (const Default& preference : terminology().defaults()) {
    if (ask(object, preference.premise) && !ask(object, preference.conclusion)) violated.push_back(&preference);
  }
  return violated;
}

std::string to_string(const Assertion& assertion) {
  return fmt::format("{} :: {}", quoted(assertion.object), to_string(assertion.description));
}

std::string to_string(const Inconsistency& inconsistency) {
  std::string text = inconsistency.clash;
  if (const Axiom* const axiom = inconsistency.axiom) {
    text += fmt::format("\n  by {}  ({})", axiom->text, axiom->position.place());
  }
  for (const Assertion& assertion : inconsistency.earlier) text += "\n  given " + to_string(assertion);
  return text;
}

}  // namespace situate
