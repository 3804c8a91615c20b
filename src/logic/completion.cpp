#include "logic/completion.hpp"

#include <algorithm>

#include "logic/recognition.hpp"

namespace situate {

using Kind = Term::Kind;

Completion::Task Completion::Queue::pop() {
  const Task task = tasks[next++];
  if (empty()) {
    tasks.clear();
    next = 0;
  }
  return task;
}

std::optional<Clash> Completion::run() {
  while (!clash_ && step()) {
    if (++steps_ > max_steps) fail({.kind = Clash::Kind::limit});
  }
  return clash_;
}

bool Completion::step() {
  if (!merges_.empty()) {
    const auto [task, other] = merges_.back();
    merges_.pop_back();
    axiom_ = task.axiom;
    merge(graph_->find(task.node), graph_->find(other));
  } else if (!agenda_.empty()) {
    const Task task = agenda_.pop();
    axiom_ = task.axiom;
    apply(graph_->find(task.node), *task.description);
  } else if (!feature_witnesses_.empty()) {
    witness(feature_witnesses_.pop());
  } else if (!changed_.empty() && unreviewed_witnesses_ == 0) {
    review_changes();
  } else if (!role_witnesses_.empty()) {
    // A review after each filler can spare the next one, but among thousands of objects that takes quadratic time.
    if (unreviewed_witnesses_ == 0) unreviewed_witnesses_ = role_witnesses_.size() > 64 ? role_witnesses_.size() : 1;
    --unreviewed_witnesses_;
    witness(role_witnesses_.pop());
  } else {
    return false;
  }
  return true;
}

void Completion::fail(Clash clash) {
  if (clash_) return;
  if (clash.axiom == nullptr) clash.axiom = axiom_;
  clash_ = clash;
}

void Completion::apply(NodeId node, const Term& term) {
  switch (term.kind) {
    case Kind::conjunction:
      for (const Concept& part : term.parts) {
        if (!clash_) apply(node, *part);
      }
      break;
    case Kind::nothing:
      fail({.kind = Clash::Kind::nothing, .node = node});
      break;
    case Kind::name:
      add_concept(node, term.name);
      break;
    case Kind::values:
      narrow(node, term.name, cell_of(node, term.name), term.values);
      break;
    case Kind::the:
      add_bound(node, {term.role, 0, 1});
      require_filler(node, term);
      break;
    case Kind::some:
      require_filler(node, term);
      break;
    case Kind::at_least:
      add_bound(node, {term.role, term.count, unlimited});
      require_filler(node, *term.parts[0]);
      break;
    case Kind::at_most:
      add_bound(node, {term.role, 0, term.count});
      break;
    case Kind::filled_by:
      link(node, term.role, object(term.name));
      break;
    case Kind::all:
    case Kind::same:
    case Kind::inclusion:
      if (const Obligation obligation{nullptr, &term, axiom_}; !discharge(node, obligation)) oblige(node, obligation);
      break;
  }
}

void Completion::add_concept(NodeId node, Symbol name) {
  if ((*graph_)[node].is(name)) return;
  const Declaration& declaration = (*terminology_)[name];
  std::vector<Symbol>& concepts = write(node).concepts;
  for (const Axiom* const axiom : declaration.disjointness) {
    for (const Symbol other : concepts) {
      const auto& theirs = (*terminology_)[other].disjointness;
      if (std::ranges::find(theirs, axiom) != theirs.end()) {
        fail({.kind = Clash::Kind::disjoint, .node = node, .axiom = axiom, .first = other, .second = name});
        return;
      }
    }
  }
  concepts.insert(std::ranges::lower_bound(concepts, name), name);
  changed_.push_back(node);
  for (const Consequence& consequence : declaration.necessary) add(node, *consequence.description, consequence.axiom);
  try_rules(node, declaration.rules);
}

void Completion::add_bound(NodeId node, const Bound& bound) {
  if (bound.least == 0 && graph_->most(node, bound.role) <= bound.most) return;
  const auto covers = [&](const Bound& old) {
    return old.role == bound.role && old.least >= bound.least && old.most <= bound.most;
  };
  if (std::ranges::any_of((*graph_)[node].bounds, covers)) return;
  write(node).bounds.push_back(bound);
  changed_.push_back(node);
  if (bound.least > graph_->most(node, bound.role))
    fail({.kind = Clash::Kind::count, .node = node, .role = bound.role});
  enforce_bounds(node, bound.role);
}

void Completion::require_filler(NodeId node, const Term& term) {
  const unsigned most = graph_->most(node, term.role);
  if (most == 0) {
    fail({.kind = Clash::Kind::count, .node = node, .role = term.role});
  } else if (most > 1) {
    role_witnesses_.push_back({node, &term, axiom_});
  } else if (const NodeId filler = graph_->filler(node, term.role); filler != no_id) {
    apply(filler, *term.parts[0]);
  } else {
    feature_witnesses_.push_back({node, &term, axiom_});
  }
}

void Completion::witness(const Task& task) {
  const NodeId node = graph_->find(task.node);
  const Term& term = *task.description;
  axiom_ = task.axiom;
  const NodeId filler = graph_->filler(node, term.role);
  const unsigned most = graph_->most(node, term.role);
  if (most == 0 || (most == 1 && filler != no_id)) {
    require_filler(node, term);
    return;
  }
  const auto& witnessed = (*graph_)[node].witnessed;
  if (std::ranges::find(witnessed, &term) != witnessed.end() || recognise(*graph_, node, term) == Truth::holds) return;
  if (is_blocked(node, term)) {
    oblige(node, {nullptr, &term, axiom_});
  } else {
    create_witness(node, term);
  }
}

void Completion::create_witness(NodeId node, const Term& term) {
  write(node).witnessed.push_back(&term);
  add(add_filler(node, term.role), *term.parts[0], axiom_);
}

/// A cyclic terminology asks for fillers without end. An unnamed node gets none that an unnamed node above it has.
bool Completion::is_blocked(NodeId node, const Term& term) const {
  const Graph& graph = *graph_;
  if (!graph[node].name.empty()) return false;
  for (unsigned steps = 0; steps < max_generation; ++steps) {
    node = graph.find(graph[node].creator);
    if (!graph[node].name.empty()) return false;
    if (std::ranges::find(graph[node].witnessed, &term) != graph[node].witnessed.end()) return true;
  }
  return false;
}

void Completion::unblock(NodeId node) {
  const std::vector<Obligation> obligations = (*graph_)[node].obligations;
  for (const Obligation& obligation : obligations) {
    if (!obligation.is_blocked()) continue;
    axiom_ = obligation.axiom;
    create_witness(node, *obligation.description);
  }
}

}  // namespace situate
