#include "store/dataset.hpp"

#include <algorithm>

namespace situate::store {
namespace {

bool includes(const Scope& scope, Id graph) {
  return !scope.graphs || std::ranges::binary_search(*scope.graphs, graph);
}

/// Visits the quads of one index that match.
template <class Visit>
bool scan(const Index& index, const Triple& pattern, const Visit& visit) {
  const auto [subject, predicate, object] = pattern;
  if (subject == 0 && object != 0) {
    for (const Entry& entry : index.entries(Order::ops, object, predicate)) {
      if (!visit(Triple{entry.third, entry.second, object}, entry.graph)) return false;
    }
  } else if (subject == 0 && predicate != 0) {
    for (const Entry& entry : index.entries(Order::pso, predicate)) {
      if (!visit(Triple{entry.second, predicate, entry.third}, entry.graph)) return false;
    }
  } else {
    const Id last = subject != 0 ? std::min(subject, index.term_count()) : index.term_count();
    for (Id first = std::max<Id>(subject, 1); first <= last; ++first) {
      for (const Entry& entry : index.entries(Order::spo, first, predicate, object)) {
        if (object != 0 && entry.third != object) continue;
        if (!visit(Triple{first, entry.second, entry.third}, entry.graph)) return false;
      }
    }
  }
  return true;
}

std::size_t count_in(const Index& index, const Triple& pattern) {
  if (pattern.subject != 0) return index.entries(Order::spo, pattern.subject, pattern.predicate, pattern.object).size();
  if (pattern.object != 0) return index.entries(Order::ops, pattern.object, pattern.predicate).size();
  return pattern.predicate != 0 ? index.entries(Order::pso, pattern.predicate).size() : index.quad_count();
}

}  // namespace

Dataset::Dataset(Index main, std::optional<Index> overlay)
    : main_(std::move(main)), overlay_(std::move(overlay)), graphs_(main_.graphs().begin(), main_.graphs().end()) {
  if (!overlay_) return;
  from_overlay_.push_back(0);
  to_overlay_[0] = 0;
  for (Id own = 1; own <= overlay_->term_count(); ++own) {
    Id id = main_.find(overlay_->key(own));
    if (id == 0) {
      overlay_only_.push_back(own);
      id = term_count();
    }
    from_overlay_.push_back(id);
    to_overlay_[id] = own;
  }
  for (const Id graph : overlay_->graphs()) graphs_.push_back(from_overlay(graph));
  std::ranges::sort(graphs_);
  graphs_.erase(std::unique(graphs_.begin(), graphs_.end()), graphs_.end());
}

std::string_view Dataset::key(Id id) const {
  if (id <= main_.term_count() || id > term_count()) return main_.key(id);
  return overlay_->key(overlay_only_[id - main_.term_count() - 1]);
}

Id Dataset::find(std::string_view key) const {
  const Id id = main_.find(key);
  return id != 0 || !overlay_ ? id : from_overlay_[overlay_->find(key)];
}

std::optional<Triple> Dataset::in_overlay(const Triple& pattern) const {
  if (!overlay_) return std::nullopt;
  Triple own = pattern;
  for (Id* id : {&own.subject, &own.predicate, &own.object}) {
    const auto found = to_overlay_.find(*id);
    if (found == to_overlay_.end()) return std::nullopt;
    *id = found->second;
  }
  return own;
}

Id Dataset::from_overlay(Id own) const {
  if (overlay_ && own >= from_overlay_.size()) overlay_->damaged();
  return from_overlay_[own];
}

bool Dataset::match(const Triple& pattern, const Scope& scope, Visitor visit) const {
  // The graph is the last column of every order, so the copies of a triple come together.
  Triple last;
  const auto offer = [&](const Triple& triple, Id graph) {
    if (!includes(scope, graph) || (scope.merged && triple == last)) return true;
    last = triple;
    return visit(triple, graph);
  };
  if (!scan(main_, pattern, offer)) return false;
  const std::optional<Triple> own_pattern = in_overlay(pattern);
  return !own_pattern || scan(*overlay_, *own_pattern, [&](const Triple& own, Id own_graph) {
    const Triple triple{from_overlay(own.subject), from_overlay(own.predicate), from_overlay(own.object)};
    const Id graph = from_overlay(own_graph);
    const bool is_new = scan(main_, triple, [&](const Triple&, Id other) {
      return scope.merged ? !includes(scope, other) : other != graph;
    });
    return !is_new || offer(triple, graph);
  });
}

std::size_t Dataset::count(const Triple& pattern) const {
  const std::optional<Triple> own = in_overlay(pattern);
  return count_in(main_, pattern) + (own ? count_in(*overlay_, *own) : 0);
}

double Dataset::fan_out(Id predicate, bool from_subject) const {
  const std::span<const Entry> entries = main_.entries(Order::pso, predicate);
  if (entries.empty()) return 2;
  const std::size_t samples = std::min<std::size_t>(entries.size(), 8);
  std::size_t sum = 0;
  for (std::size_t sample = 0; sample < samples; ++sample) {
    const Entry& entry = entries[(2 * sample + 1) * entries.size() / (2 * samples)];
    sum += count_in(main_, from_subject ? Triple{entry.second, predicate, 0} : Triple{0, predicate, entry.third});
  }
  return std::max(1.0, static_cast<double>(sum) / static_cast<double>(samples));
}

}  // namespace situate::store
