#include "logic/default_unification.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <span>

namespace situate {
namespace {

using Chain = std::vector<Role>;

/// One constraint on the object at the end of a chain of features.
struct Constraint {
  Chain chain;
  Concept leaf;

  [[nodiscard]] Concept whole() const {
    Concept description = leaf;
    for (std::size_t step = chain.size(); step-- > 0;) description = Concept::some(chain[step], description);
    return description;
  }
  bool operator==(const Constraint&) const = default;
};

/// No script can name it by accident.
Symbol unified_object() {
  static const Symbol name("the object of a default unification");
  return name;
}

bool follows_feature(const Terminology& terminology, const Concept& part) {
  return (part->kind == Term::Kind::the || part->kind == Term::Kind::some) && terminology[part->role].functional;
}

/// A defined name at the top stands for its definition, so that a script can name what it unifies.
Concept unfolded(const Terminology& terminology, const Concept& description) {
  if (description->kind != Term::Kind::name) return description;
  const Declaration& declaration = terminology[description->name];
  const bool only_defined = declaration.definitions.size() == 1 && declaration.necessary.size() == 1;
  return only_defined ? declaration.definitions.front() : description;
}

/// Two chains that lead to one name are not thereby equated: "John's paper" is not "his paper".
Concept without_names(const Concept& description) {
  std::vector<Concept> parts = conjuncts(description);
  for (Concept& part : parts) {
    if (part->kind == Term::Kind::filled_by) {
      part = Concept::some(part->role);
    } else if (part->kind == Term::Kind::some) {
      part = Concept::some(part->role, without_names(part->parts[0]));
    } else if (part->kind == Term::Kind::the) {
      part = Concept::the(part->role, without_names(part->parts[0]));
    }
  }
  return Concept::conjunction(parts);
}

/// Only what the description states, in its own order.
std::vector<Constraint> stated_constraints(const Terminology& terminology, const Concept& description,
                                           const Chain& chain = {}) {
  std::vector<Constraint> constraints;
  for (const Concept& part : conjuncts(description)) {
    if (!follows_feature(terminology, part)) {
      constraints.push_back({chain, part});
      continue;
    }
    Chain longer = chain;
    longer.push_back(part->role);
    constraints.push_back({longer, {}});
    for (Constraint& below : stated_constraints(terminology, part->parts[0], longer))
      constraints.push_back(std::move(below));
  }
  return constraints;
}

/// Takes a description apart.
class Dissection {
 public:
  Dissection(const Terminology& terminology, const Concept& description) : terminology_(terminology) {
    for (const Constraint& stated : stated_constraints(terminology, description)) add(stated.chain, stated.leaf);
    Situation named(terminology);
    Situation nameless(terminology);
    if (!named.tell(unified_object(), description) || !nameless.tell(unified_object(), without_names(description)))
      return;
    for (const auto& [chain, node] : reach(named)) add_implied(named.graph(), node, chain);
    add_equations(nameless);
  }

  std::vector<Constraint> constraints;

 private:
  void add(const Chain& chain, const Concept& leaf) {
    Constraint constraint{chain, leaf};
    if (std::ranges::count(constraints, constraint) > 0) return;
    check_size(constraints.size());
    constraints.push_back(std::move(constraint));
  }

  static void check_size(std::size_t size) {
    if (size >= most_default_constraints)
      throw Error(fmt::format("the defeasible description has more than {} constraints", most_default_constraints));
  }

  /// Each chain of features with its end, the shorter first. A chain stops where it meets itself.
  [[nodiscard]] std::vector<std::pair<Chain, NodeId>> reach(const Situation& situation) const {
    const Graph& graph = situation.graph();
    std::vector<std::pair<Chain, NodeId>> ends{{{}, graph.find(situation.node(unified_object()))}};
    std::vector<std::vector<NodeId>> passed(1);
    for (std::size_t next = 0; next < ends.size(); ++next) {
      const auto [chain, node] = ends[next];
      std::vector<NodeId> above = passed[next];
      if (std::ranges::count(above, node) > 0) continue;
      above.push_back(node);
      std::set<Role> seen;
      for (const Edge& edge : graph[node].edges) {
        if (edge.role.inverse || !terminology_[edge.role].functional || !seen.insert(edge.role).second) continue;
        check_size(ends.size());
        ends.emplace_back(chain, graph.find(edge.target)).first.push_back(edge.role);
        passed.push_back(above);
      }
    }
    return ends;
  }

  void add_implied(const Graph& graph, NodeId node, const Chain& chain) {
    if (!chain.empty()) add(chain, {});
    if (!chain.empty() && !graph[node].name.empty())
      add(Chain(chain.begin(), chain.end() - 1), Concept::filled_by(chain.back(), graph[node].name));
    for (const Symbol name : graph[node].concepts) add(chain, Concept::named(name));
    for (const Slot& slot : graph[node].slots) {
      const ValueSet& values = graph.values(node, slot.attribute);
      if (values != terminology_[slot.attribute].range) add(chain, Concept::values(slot.attribute, values));
      if (!values.may_be_absent) add(chain, Concept::values(slot.attribute, ValueSet::present()));
    }
  }

  void add_equations(const Situation& situation) {
    const Graph& graph = situation.graph();
    std::vector<std::pair<Path, std::uint32_t>> objects;
    std::vector<std::pair<Path, std::uint32_t>> values;
    const auto equate = [&](auto& earlier, const Path& path, std::uint32_t end) {
      for (const auto& [other, its_end] : earlier) {
        if (its_end == end) add({}, Concept::same(other, path));
      }
      earlier.emplace_back(path, end);
    };
    for (const auto& [chain, node] : reach(situation)) {
      if (!chain.empty()) equate(objects, {chain, {}}, node);
      for (const Slot& slot : graph[node].slots)
        equate(values, {chain, slot.attribute}, graph.cell(node, slot.attribute));
    }
  }

  const Terminology& terminology_;
};

/// Constraints that share the start of their chains are written under one `some`.
Concept assembled(std::span<const Constraint> constraints, std::size_t depth = 0) {
  std::vector<Concept> parts;
  std::set<Role> done;
  for (const Constraint& constraint : constraints) {
    if (constraint.chain.size() == depth) {
      parts.push_back(constraint.leaf);
    } else if (const Role role = constraint.chain[depth]; done.insert(role).second) {
      std::vector<Constraint> below;
      for (const Constraint& other : constraints) {
        if (other.chain.size() > depth && other.chain[depth] == role) below.push_back(other);
      }
      parts.push_back(Concept::some(role, assembled(below, depth + 1)));
    }
  }
  return Concept::conjunction(parts);
}

/// The constraints as one description, less each that the others imply. Of those that imply each other, the first stay.
Concept shortest(const Terminology& terminology, std::vector<Constraint> constraints) {
  for (std::size_t index = constraints.size(); index-- > 0;) {
    std::vector<Constraint> others = constraints;
    others.erase(others.begin() + static_cast<std::ptrdiff_t>(index));
    Situation situation(terminology);
    if (situation.tell(unified_object(), assembled(others)) &&
        situation.ask(unified_object(), constraints[index].whole())) {
      constraints = std::move(others);
    }
  }
  return assembled(constraints);
}

/// Finds the largest consistent sets as Reiter (1987) finds diagnoses: each conflict must lose one of its members.
class ConflictSearch {
 public:
  using Dropped = std::set<std::size_t>;

  ConflictSearch(Situation base, const std::vector<Constraint>& constraints) : base_(std::move(base)) {
    for (const Constraint& constraint : constraints) descriptions_.push_back(constraint.whole());
  }

  /// The smaller first.
  [[nodiscard]] std::vector<Dropped> smallest_losses() const {
    std::vector<Dropped> open(1);
    for (std::size_t index = 0; index < descriptions_.size(); ++index) {
      if (Situation alone = base_; !alone.tell(unified_object(), descriptions_[index])) open.front().insert(index);
    }
    std::set<Dropped> seen;
    std::vector<Dropped> found;
    for (std::size_t next = 0; next < open.size(); ++next) {
      if (next == most_default_trials)
        throw Error(fmt::format("there are more than {} ways to resolve the conflicts", most_default_trials));
      const Dropped dropped = open[next];
      const auto is_part = [&](const Dropped& other) {
        return std::includes(dropped.begin(), dropped.end(), other.begin(), other.end());
      };
      if (std::ranges::any_of(found, is_part)) continue;
      const Dropped members = conflict(dropped);
      if (members.empty()) found.push_back(dropped);
      for (const std::size_t member : members) {
        Dropped more = dropped;
        more.insert(member);
        if (seen.insert(more).second) open.push_back(std::move(more));
      }
    }
    return found;
  }

 private:
  /// A smallest set of the remaining constraints that cannot all hold, or none.
  [[nodiscard]] Dropped conflict(const Dropped& dropped) const {
    Dropped members;
    Situation needed = base_;
    for (std::size_t end = descriptions_.size();;) {
      Situation trial = needed;
      std::size_t last = 0;
      while (last < end && (dropped.contains(last) || trial.tell(unified_object(), descriptions_[last]))) ++last;
      if (last == end) return members;
      members.insert(last);
      if (!needed.tell(unified_object(), descriptions_[last])) return members;
      end = last;
    }
  }

  Situation base_;
  std::vector<Concept> descriptions_;
};

}  // namespace

std::vector<Concept> unify_credulously(const Situation& known, const Concept& strict, const Concept& defeasible) {
  Situation base = known;
  if (!base.tell(unified_object(), strict)) return {};
  const Terminology& terminology = known.terminology();
  const std::vector<Constraint> constraints = Dissection(terminology, unfolded(terminology, defeasible)).constraints;
  std::vector<Concept> results;
  for (const ConflictSearch::Dropped& dropped : ConflictSearch(base, constraints).smallest_losses()) {
    std::vector<Constraint> kept = stated_constraints(terminology, unfolded(terminology, strict));
    for (std::size_t index = 0; index < constraints.size(); ++index) {
      if (!dropped.contains(index)) kept.push_back(constraints[index]);
    }
    results.push_back(shortest(terminology, std::move(kept)));
  }
  return results;
}

Concept unify_skeptically(const Situation& known, const Concept& strict, const Concept& defeasible) {
  const std::vector<Concept> results = unify_credulously(known, strict, defeasible);
  if (results.size() < 2) return results.empty() ? Concept::nothing() : results.front();
  std::vector<Constraint> common = stated_constraints(known.terminology(), unfolded(known.terminology(), strict));
  const std::vector<Constraint> of_first = Dissection(known.terminology(), results.front()).constraints;
  common.insert(common.end(), of_first.begin(), of_first.end());
  for (const Concept& result : std::span(results).subspan(1)) {
    Situation situation = known;
    if (!situation.tell(unified_object(), result)) continue;
    std::erase_if(common, [&](const Constraint& one) { return !situation.ask(unified_object(), one.whole()); });
  }
  return shortest(known.terminology(), std::move(common));
}

}  // namespace situate
