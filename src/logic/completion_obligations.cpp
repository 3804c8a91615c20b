// The part of a completion that waits for later facts: rules, value restrictions and role-value maps.

#include <algorithm>

#include "logic/completion.hpp"
#include "logic/recognition.hpp"

namespace situate {

using Kind = Term::Kind;

void Completion::oblige(NodeId node, const Obligation& obligation) {
  if (obligation.premise == nullptr) {
    const auto same = [&](const Obligation& old) {
      return old.premise == nullptr && old.description == obligation.description;
    };
    if (std::ranges::any_of((*graph_)[node].obligations, same)) return;
  }
  const Term& watched = obligation.premise != nullptr ? *obligation.premise : *obligation.description;
  graph_->reach = std::max(graph_->reach, watched.depth);
  graph_->looks_up |= watched.looks_up;
  write(node).obligations.push_back(obligation);
  changed_.push_back(node);
}

void Completion::try_rules(NodeId node, const std::vector<const Rule*>& rules) {
  for (const Rule* const rule : rules) oblige(node, {&*rule->premise, &*rule->conclusion, rule->axiom});
}

/// Reviews each node that is near enough to a change for one of its obligations to notice it.
void Completion::review_changes() {
  const Graph& graph = *graph_;
  std::vector<NodeId> nodes;
  const auto keep_new = [&](std::vector<NodeId>& found) {
    std::ranges::sort(found);
    found.erase(std::unique(found.begin(), found.end()), found.end());
    std::erase_if(found, [&](NodeId node) { return std::ranges::binary_search(nodes, node); });
    nodes.insert(nodes.end(), found.begin(), found.end());
    std::ranges::sort(nodes);
  };
  std::vector<NodeId> frontier;
  changed_.erase(std::unique(changed_.begin(), changed_.end()), changed_.end());
  frontier.reserve(changed_.size());
  for (const NodeId node : changed_) frontier.push_back(graph.find(node));
  changed_.clear();
  keep_new(frontier);
  for (unsigned distance = 0; distance < graph.reach && !frontier.empty(); ++distance) {
    std::vector<NodeId> next;
    for (const NodeId node : frontier) {
      for (const Edge& edge : graph[node].edges) {
        if (edge.role.inverse || graph.looks_up) next.push_back(graph.find(edge.target));
      }
    }
    steps_ += next.size();
    keep_new(next);
    frontier = std::move(next);
  }
  for (const NodeId node : nodes) {
    if (!clash_ && steps_ <= max_steps) review(node);
  }
}

void Completion::review(NodeId node) {
  // By index, because discharging one obligation can add others.
  for (std::size_t index = 0; index < (*graph_)[node].obligations.size() && !clash_;) {
    const Obligation obligation = (*graph_)[node].obligations[index];
    axiom_ = obligation.axiom;
    ++steps_;
    if (discharge(node, obligation)) {
      auto& obligations = write(node).obligations;
      obligations[index] = obligations.back();
      obligations.pop_back();
    } else {
      ++index;
    }
  }
}

/// Does what the obligation asks for now. True if it can never ask for more.
bool Completion::discharge(NodeId node, const Obligation& obligation) {
  const Term& term = *obligation.description;
  if (obligation.premise != nullptr) {
    const Truth truth = recognise(*graph_, node, *obligation.premise);
    if (truth == Truth::holds) add(node, term, axiom_);
    return truth != Truth::unknown;
  }
  if (term.kind == Kind::all) return discharge_all(node, term);
  if (term.kind == Kind::same) return discharge_same(node, term);
  if (term.kind == Kind::inclusion) {
    discharge_inclusion(node, term);
    return false;
  }
  // What remains is an existential restriction that was blocked.
  const auto& witnessed = (*graph_)[node].witnessed;
  if (std::ranges::find(witnessed, &term) != witnessed.end()) return true;
  const unsigned most = graph_->most(node, term.role);
  const bool decided = most == 0 || (most == 1 && graph_->filler(node, term.role) != no_id);
  if (!decided && is_blocked(node, term)) return false;
  add(node, term, axiom_);
  return true;
}

bool Completion::discharge_all(NodeId node, const Term& term) {
  bool filled = false;
  for (const Edge& edge : (*graph_)[node].edges) {
    if (edge.role != term.role) continue;
    filled = true;
    add(edge.target, *term.parts[0], axiom_);
  }
  return graph_->most(node, term.role) <= (filled ? 1U : 0U);
}

bool Completion::discharge_same(NodeId node, const Term& term) {
  const Path& left = term.paths[0];
  const Path& right = term.paths[1];
  const NodeId ours = graph_->only_end(node, left);
  const NodeId theirs = graph_->only_end(node, right);
  if (ours != no_id && theirs != no_id) {
    if (left.attribute.empty()) {
      merges_.push_back({{ours, nullptr, axiom_}, theirs});
    } else {
      const CellId cell = cell_of(ours, left.attribute);
      unify(ours, left.attribute, cell, cell_of(theirs, right.attribute));
    }
    return true;
  }
  const bool functional = terminology_->is_functional(left) && terminology_->is_functional(right);
  for (const std::size_t side : {0U, 1U}) {
    const std::size_t other = 1 - side;
    if (recognise(*graph_, node, *term.parts[side]) == Truth::holds) {
      add(node, *term.parts[other], axiom_);
      return true;
    }
    if (recognise(*graph_, node, *term.parts[2 + side]) != Truth::holds) continue;
    const Path& path = term.paths[other];
    // A chain of features grows through existential restrictions, which a cycle can block.
    if (!path.attribute.empty() || (functional && path.roles.size() > 1)) {
      add(node, *term.parts[2 + other], axiom_);
    } else {
      include(node, graph_->ends(node, term.paths[side]), path);
    }
  }
  return false;
}

void Completion::discharge_inclusion(NodeId node, const Term& term) {
  std::vector<NodeId> targets = graph_->ends(node, term.paths.front());
  for (std::size_t index = 1; index + 1 < term.paths.size(); ++index) {
    const std::vector<NodeId> others = graph_->ends(node, term.paths[index]);
    std::erase_if(targets, [&](NodeId target) { return !std::ranges::binary_search(others, target); });
  }
  std::erase_if(targets, [&](NodeId target) { return recognise(*graph_, target, *term.parts[0]) != Truth::holds; });
  include(node, targets, term.paths.back());
}

/// Makes the path lead from the node to each target.
void Completion::include(NodeId node, const std::vector<NodeId>& targets, const Path& path) {
  const std::vector<NodeId> reached = graph_->ends(node, path);
  steps_ += targets.size() + reached.size() / 16;
  for (const NodeId target : targets) {
    if (clash_ || std::ranges::binary_search(reached, target)) continue;
    NodeId from = node;
    for (std::size_t step = 0; step + 1 < path.roles.size(); ++step) {
      const Role role = path.roles[step];
      const NodeId only = graph_->most(from, role) == 1 ? graph_->filler(from, role) : no_id;
      from = only != no_id ? only : add_filler(from, role);
    }
    link(from, path.roles.back(), target);
  }
}

}  // namespace situate
