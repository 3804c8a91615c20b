#include "logic/entailment.hpp"

#include <algorithm>

#include "logic/completion.hpp"
#include "logic/recognition.hpp"

namespace situate {
namespace {

using Kind = Term::Kind;

/// One query. Where it runs out of steps the answer is "not known", which is never wrong.
class Prover {
 public:
  bool proves(const Graph& graph, NodeId node, const Term& term) {
    node = graph.find(node);
    if (term.known) return proves_known(graph, node, term);
    if (term.kind == Kind::conjunction) {
      return std::ranges::all_of(term.parts, [&](const Concept& part) { return proves(graph, node, *part); });
    }
    const Truth truth = recognise(graph, node, term);
    if (truth != Truth::unknown || ++steps_ > max_steps) return truth == Truth::holds;
    switch (term.kind) {
      case Kind::name:
        return proves_definition(graph, node, term.name);
      case Kind::values:
        return term.values.may_be_absent && given(graph, node, Concept::values(term.name, ValueSet::present()), term);
      case Kind::all:
        return proves_all(graph, node, term);
      case Kind::the:
        return proves_some(graph, node, term) && proves(graph, node, *Concept::at_most(1, term.role));
      case Kind::some:
        return proves_some(graph, node, term);
      case Kind::at_least:
        return distinct_fillers(graph, node, term.role) >= term.count;
      case Kind::at_most:
        return given(graph, node, Concept::at_least(term.count + 1, term.role), *Concept::nothing());
      case Kind::same:
        return proves_same(graph, node, term);
      default:
        return false;
    }
  }

 private:
  static constexpr int max_steps = 10'000;
  static constexpr std::size_t max_unfoldings = 8;

  static bool is_contradiction(const std::optional<Clash>& clash) { return clash && clash->kind != Clash::Kind::limit; }

  /// Whether the goal is recognised once the assumption is made, or the assumption is impossible.
  static bool given(Graph graph, NodeId node, const Concept& assumption, const Term& goal) {
    Completion completion(graph);
    completion.add(node, *assumption);
    const std::optional<Clash> clash = completion.run();
    return clash ? is_contradiction(clash) : recognise(graph, graph.find(node), goal) == Truth::holds;
  }

  /// Goes on in a graph that was changed for the sake of argument.
  template <typename Change, typename Goal>
  bool supposing(Graph graph, Change change, Goal goal) {
    Completion completion(graph);
    const NodeId node = change(completion);
    const std::optional<Clash> clash = completion.run();
    // Each can be as large as a tell, so few are allowed.
    steps_ += static_cast<int>(graph.nodes.size() / 16);
    if (clash) steps_ += is_contradiction(clash) ? 0 : max_steps;
    return clash ? is_contradiction(clash) : goal(graph, graph.find(node));
  }

  bool proves_known(const Graph& graph, NodeId node, const Term& term) {
    const std::vector<NodeId> fillers = graph.named_fillers(node, term.role);
    const auto meets = [&](NodeId filler) { return proves(graph, filler, *term.parts[0]); };
    switch (term.kind) {
      case Kind::all:
        return std::ranges::all_of(fillers, meets);
      case Kind::some:
        return std::ranges::any_of(fillers, meets);
      case Kind::the:
        return fillers.size() == 1 && meets(fillers.front());
      case Kind::at_least:
        return fillers.size() >= term.count;
      default:
        return fillers.size() <= term.count;
    }
  }

  bool proves_definition(const Graph& graph, NodeId node, Symbol name) {
    const std::vector<Concept>& definitions = (*graph.terminology)[name].definitions;
    if (definitions.empty() || unfolding_.size() == max_unfoldings || std::ranges::count(unfolding_, name) > 0) {
      return false;
    }
    unfolding_.push_back(name);
    const bool result =
        std::ranges::any_of(definitions, [&](const Concept& definition) { return proves(graph, node, *definition); });
    unfolding_.pop_back();
    return result;
  }

  /// How many fillers differ from each other, by their names or because merging them would be a contradiction.
  std::size_t distinct_fillers(const Graph& graph, NodeId node, Role role) {
    std::vector<NodeId> distinct = graph.named_fillers(node, role);
    for (const NodeId filler : graph.fillers(node, role)) {
      const auto differs = [&](NodeId other) {
        const auto merge = [&](Completion& completion) {
          completion.identify(filler, other);
          return node;
        };
        return ++steps_ <= max_steps && supposing(graph, merge, [](const Graph&, NodeId) { return false; });
      };
      if (graph[filler].name.empty() && std::ranges::all_of(distinct, differs)) distinct.push_back(filler);
    }
    return distinct.size();
  }

  bool proves_all(const Graph& graph, NodeId node, const Term& term) {
    return supposing(
        graph, [&](Completion& completion) { return completion.add_filler(node, term.role); },
        [&](const Graph& extended, NodeId filler) { return proves(extended, filler, *term.parts[0]); });
  }

  bool proves_some(const Graph& graph, NodeId node, const Term& term) {
    const auto has_filler = [&](const Graph& where, NodeId at) {
      return std::ranges::any_of(where.fillers(at, term.role),
                                 [&](NodeId filler) { return proves(where, filler, *term.parts[0]); });
    };
    if (has_filler(graph, node)) return true;
    const auto unblock = [&](Completion& completion) {
      completion.unblock(node);
      return node;
    };
    return std::ranges::any_of(graph[node].obligations, &Obligation::is_blocked) &&
           supposing(graph, unblock, has_filler);
  }

  /// Two features agree if they do whenever either has a filler.
  static bool proves_same(const Graph& graph, NodeId node, const Term& term) {
    return graph.terminology->is_functional(term.paths[0]) && graph.terminology->is_functional(term.paths[1]) &&
           given(graph, node, term.parts[2], term) && given(graph, node, term.parts[3], term);
  }

  int steps_ = 0;
  std::vector<Symbol> unfolding_;
};

}  // namespace

bool entails(const Graph& graph, NodeId node, const Term& description) {
  return Prover().proves(graph, node, description);
}

}  // namespace situate
