#include "owl/individuals.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_set>

#include "logic/completion.hpp"
#include "owl/iris.hpp"
#include "rdf/iri.hpp"

namespace situate {
namespace {

using Assertions = std::vector<const StatedAssertion*>;
using Batch = std::span<const StatedAssertion* const>;

/// A subset that still fails, and from which nothing can be dropped. The whole must fail.
template <typename T, typename Fails>
std::vector<T> minimal(std::vector<T> items, Fails fails) {
  for (std::size_t size = std::max<std::size_t>(items.size() / 2, 1);; size = (size + 1) / 2) {
    for (std::size_t start = 0; start < items.size();) {
      std::vector<T> fewer = items;
      fewer.erase(fewer.begin() + start, fewer.begin() + std::min(start + size, items.size()));
      if (fails(fewer)) {
        items = std::move(fewer);
      } else {
        start += size;
      }
    }
    if (size == 1) return items;
  }
}

std::optional<Clash> complete(Graph& graph, Batch batch) {
  Completion completion(graph);
  for (const StatedAssertion* const stated : batch) {
    completion.add(completion.object(stated->assertion.object), *stated->assertion.description);
  }
  return completion.run();
}

/// Declares the description's names as the other terminology has them.
void copy_names(const Concept& description, const Terminology& from, Terminology& to) {
  if (!description->role.name.empty()) to.declare(description->role.name, Declaration::Kind::role);
  if (description->kind == Term::Kind::name || description->kind == Term::Kind::values) {
    to.declare(description->name, from[description->name].kind).range = from[description->name].range;
  }
  for (const Concept& part : description->parts) copy_names(part, from, to);
}

class Teller {
 public:
  Teller(const Translation& translation, const OntologyGraph& graph, Situation& individuals, ImportReport& report)
      : translation_(translation), graph_(graph), individuals_(individuals), report_(report) {
    for (const Difference& difference : translation.differences) {
      if (const auto twice = std::ranges::adjacent_find(difference.names); twice != difference.names.end()) {
        throw same_and_different(difference, *twice);
      }
      for (const Symbol name : difference.names) differences_.emplace(name, &difference);
    }
  }

  void tell_all() {
    constexpr std::size_t batch_size = 20'000;
    for (const StatedAssertion& stated : translation_.assertions) all_.push_back(&stated);
    // Should a limit cut the work short, the classes of individuals matter most.
    std::stable_partition(all_.begin(), all_.end(), [](const StatedAssertion* stated) {
      return stated->assertion.description->kind != Term::Kind::filled_by;
    });
    for (std::size_t start = 0; start < all_.size(); start += batch_size) {
      tell(Batch(all_).subspan(start, std::min(batch_size, all_.size() - start)));
    }
    if (const auto cut = report_.left_out.find(too_many); cut != report_.left_out.end()) {
      report_.warnings.push_back(
          fmt::format("{}: the assertions have too many consequences, so {} of them are left out",
                      cut->second.front().position.place(), cut->second.size()));
    }
  }

  /// A class without instances is no inconsistency, but it is nearly always a mistake.
  void check_classes() {
    constexpr std::size_t most_explained = 3;
    const Terminology& terminology = individuals_.terminology();
    std::size_t objects = 0;
    std::size_t empty = 0;
    for (const Declaration& declaration : terminology.declarations()) {
      if (declaration.kind != Declaration::Kind::concept_name || !rdf::has_scheme(declaration.name.text())) continue;
      const StatedAssertion instance{{Symbol("_:instance"), Concept::named(declaration.name)}};
      const Assertions alone{&instance};
      Graph graph = Situation(terminology).graph();
      const std::optional<Clash> clash = complete(graph, alone);
      if (clash && holds_in_owl(graph, *clash) && ++empty <= most_explained) {
        std::string text = graph_.short_name(declaration.name) + " can have no instance, by these axioms:";
        for (const Axiom* const axiom : axioms_behind(graph, *clash, alone)) text += line_for(*axiom);
        report_.warnings.push_back(std::move(text));
      }
      objects += graph.nodes.size();
      if (objects > most_trial_objects) break;
    }
    if (empty > most_explained) {
      report_.warnings.push_back(fmt::format(
          "{} more classes can have no instance; `situate import --hierarchy` lists them", empty - most_explained));
    }
  }

 private:
  static constexpr std::size_t most_trial_objects = 20'000;  ///< Keeps the check of classes from slowing a large load.
  static constexpr std::string_view too_many = "assertion with too many consequences";
  static constexpr int most_limits = 24;

  [[nodiscard]] bool is_exhausted() const {
    return limits_ > most_limits || individuals_.graph().nodes.size() > 2 * all_.size() + 500'000;
  }

  void leave_out(Batch batch, std::string_view kind) {
    for (const StatedAssertion* const stated : batch) {
      if (stated->triple != nullptr)
        report_.left_out[std::string(kind)].push_back(translation_.describe(*stated->triple));
    }
  }

  void tell(Batch batch) {
    if (is_exhausted()) {
      leave_out(batch, too_many);
      return;
    }
    std::vector<Assertion> assertions;
    for (const StatedAssertion* const stated : batch) assertions.push_back(stated->assertion);
    if (individuals_.tell(assertions)) {
      report_.assertions +=
          std::ranges::count_if(batch, [](const StatedAssertion* stated) { return stated->triple != nullptr; });
      told_.insert(told_.end(), batch.begin(), batch.end());
      return;
    }
    Graph trial = individuals_.graph();
    const Clash clash = complete(trial, batch).value_or(Clash{.kind = Clash::Kind::limit});
    if (clash.kind == Clash::Kind::limit) ++limits_;
    if (batch.size() > 1) {
      trial = {};
      tell(batch.first(batch.size() / 2));
      tell(batch.subspan(batch.size() / 2));
    } else if (clash.kind == Clash::Kind::limit) {
      leave_out(batch, too_many);
    } else if (!holds_in_owl(trial, clash)) {
      leave_out(batch, "assertion that makes two names one individual");
    } else {
      throw inconsistency(*batch.front());
    }
  }

  /// The names that the clash takes to be different individuals.
  static std::vector<Symbol> names_counted(const Graph& graph, const Clash& clash) {
    if (clash.kind == Clash::Kind::distinct_names) return {clash.first, clash.second};
    std::vector<Symbol> names;
    if (clash.kind != Clash::Kind::count) return names;
    const NodeId node = graph.find(clash.node);
    const unsigned most = graph.most(node, clash.role);
    for (const NodeId filler : graph.named_fillers(node, clash.role)) names.push_back(graph[filler].name);
    names.resize(most > 1 && names.size() > most ? most + 1 : 0);
    return names;
  }

  /// The axioms that say so, or nothing if two of the names may be one individual.
  [[nodiscard]] std::optional<std::set<const Triple*>> all_different(const std::vector<Symbol>& names) const {
    std::set<const Triple*> stated;
    for (std::size_t second = 1; second < names.size(); ++second) {
      const auto [begin, end] = differences_.equal_range(names[second]);
      for (const Symbol first : std::span(names).first(second)) {
        const auto found = std::find_if(
            begin, end, [&](const auto& entry) { return std::ranges::binary_search(entry.second->names, first); });
        if (found == end) return std::nullopt;
        stated.insert(found->second->triple);
      }
    }
    return stated;
  }

  [[nodiscard]] bool holds_in_owl(const Graph& graph, const Clash& clash) const {
    return clash.kind != Clash::Kind::limit && all_different(names_counted(graph, clash));
  }

  [[nodiscard]] bool clashes(const Terminology& terminology, const Assertions& assertions) const {
    Graph graph = Situation(terminology).graph();
    const std::optional<Clash> clash = complete(graph, assertions);
    return clash && holds_in_owl(graph, *clash);
  }

  /// The assertions near enough to the last one to make it clash. Most of a large ontology is far away.
  [[nodiscard]] Assertions neighbourhood(const StatedAssertion& last) const {
    const auto filler_of = [](const Assertion& assertion) {
      return assertion.description->kind == Term::Kind::filled_by ? assertion.description->name : assertion.object;
    };
    std::unordered_set<Symbol> names{last.assertion.object, filler_of(last.assertion)};
    for (int radius = 0; radius < 20; ++radius) {
      Assertions near;
      std::ranges::copy_if(told_, std::back_inserter(near), [&](const StatedAssertion* stated) {
        return names.contains(stated->assertion.object) || names.contains(filler_of(stated->assertion));
      });
      near.push_back(&last);
      if (clashes(individuals_.terminology(), near)) return near;
      for (const StatedAssertion* const stated : near)
        names.insert({stated->assertion.object, filler_of(stated->assertion)});
    }
    Assertions all = told_;
    all.push_back(&last);
    return all;
  }

  /// Whether the assertions clash given only these axioms' clauses, and those of helper concepts.
  [[nodiscard]] bool clashes_under(const std::vector<const Axiom*>& axioms,
                                   const std::vector<const AxiomClause*>& clauses, const Assertions& assertions) const {
    const std::unordered_set<const Axiom*> kept(axioms.begin(), axioms.end());
    const Terminology& whole = individuals_.terminology();
    Terminology part;
    for (const AxiomClause* const clause : clauses) {
      if (!clause->of_helper && !kept.contains(clause->axiom)) continue;
      copy_names(clause->left & clause->right, whole, part);
      for (const Role role : clause->roles) part.declare(role.name, Declaration::Kind::role);
      clause->add_to(part);
    }
    for (const StatedAssertion* const stated : assertions) copy_names(stated->assertion.description, whole, part);
    part.finish();
    return clashes(part, assertions);
  }

  [[nodiscard]] std::vector<const Axiom*> axioms_behind(const Graph& graph, const Clash& clash,
                                                        const Assertions& assertions) const {
    std::unordered_set<Symbol> reached{clash.second};
    for (NodeId node = 0; node < graph.nodes.size(); ++node)
      reached.insert(graph[node].concepts.begin(), graph[node].concepts.end());
    std::vector<const AxiomClause*> clauses;
    std::vector<const Axiom*> axioms;
    for (const AxiomClause& clause : translation_.clauses) {
      if (clause.left->kind == Term::Kind::name && !reached.contains(clause.left->name)) continue;
      clauses.push_back(&clause);
      if (!clause.of_helper && (axioms.empty() || axioms.back() != clause.axiom)) axioms.push_back(clause.axiom);
    }
    const auto fails = [&](const std::vector<const Axiom*>& some) { return clashes_under(some, clauses, assertions); };
    if (fails(axioms)) return minimal(std::move(axioms), fails);
    // The grammar has a part in it, and its axioms cannot be taken out one by one.
    return clash.axiom == nullptr ? std::vector<const Axiom*>() : std::vector{clash.axiom};
  }

  static std::string line_for(const Axiom& axiom) {
    return fmt::format("\n  {}: {}", axiom.position.place(), axiom.text);
  }

  [[nodiscard]] std::string name_of(const Graph& graph, NodeId node) const {
    for (std::string steps;; steps = "something that belongs to ") {
      node = graph.find(node);
      if (!graph[node].name.empty()) return steps + graph_.short_name(graph[node].name);
      node = graph[node].creator;
    }
  }

  [[nodiscard]] Error inconsistency(const StatedAssertion& last) const {
    const Terminology& terminology = individuals_.terminology();
    const Assertions assertions =
        minimal(neighbourhood(last), [&](const Assertions& some) { return clashes(terminology, some); });
    Graph graph = Situation(terminology).graph();
    const Clash clash = complete(graph, assertions).value_or(Clash{.kind = Clash::Kind::limit});
    const std::string subject = clash.node != no_id
                                    ? name_of(graph, clash.node)
                                    : graph_.short_name(clash.first.empty() ? last.assertion.object : clash.first);
    std::string text = fmt::format("the ontology is inconsistent: these axioms clash over {}", subject);
    for (const Axiom* const axiom : axioms_behind(graph, clash, assertions)) text += line_for(*axiom);
    std::set<const Triple*> triples = all_different(names_counted(graph, clash)).value_or(std::set<const Triple*>());
    for (const StatedAssertion* const stated : assertions) triples.insert(stated->triple);
    triples.erase(nullptr);
    for (const Triple* const triple : triples) text += line_for(translation_.describe(*triple));
    return Error(text);
  }

  [[nodiscard]] Error same_and_different(const Difference& difference, Symbol name) const {
    std::string text = fmt::format("the ontology is inconsistent: these axioms clash over {}", graph_.short_name(name));
    for (const Triple& triple : graph_.triples()) {
      if (triple.predicate == iris().same_as &&
          translation_.signature().representative(individual_name(triple.subject)) == name) {
        text += line_for(translation_.describe(triple));
      }
    }
    return Error(text + line_for(translation_.describe(*difference.triple)));
  }

  const Translation& translation_;
  const OntologyGraph& graph_;
  Situation& individuals_;
  ImportReport& report_;
  std::unordered_multimap<Symbol, const Difference*> differences_;
  Assertions all_;
  Assertions told_;
  int limits_ = 0;
};

}  // namespace

void tell_individuals(const Translation& translation, const OntologyGraph& graph, Situation& individuals,
                      ImportReport& report) {
  Teller teller(translation, graph, individuals, report);
  teller.tell_all();
  teller.check_classes();
}

}  // namespace situate
