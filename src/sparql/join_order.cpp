#include "sparql/join_order.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

namespace situate::sparql {
namespace {

using PatternKind = Pattern::Kind;

/// For each variable, about how many different values it has.
using Domains = std::map<Variable, double>;

/// What is expected of a pattern on its own.
struct Estimate {
  double solutions = 1;
  Domains domains;
};

/// The rule of System R: a shared variable divides the product by the larger of its two domains.
double growth(const Domains& bound, const Estimate& next) {
  double factor = next.solutions;
  int shared = 0;
  for (const auto& [variable, domain] : next.domains) {
    const auto known = bound.find(variable);
    if (known == bound.end()) continue;
    factor /= std::max({domain, known->second, 1.0});
    ++shared;
  }
  // Two shared variables are seldom independent: a word's head is in the word's sentence.
  return shared > 1 && next.solutions > 0 ? std::max(factor, 0.05) : factor;
}

void join(Estimate& left, const Estimate& right) {
  left.solutions = std::min(left.solutions * growth(left.domains, right), 1e100);
  for (const auto& [variable, domain] : right.domains) {
    double& joined = left.domains.try_emplace(variable, domain).first->second;
    joined = std::min(joined, domain);
  }
}

class Estimator {
 public:
  explicit Estimator(Context& context) : context_(context) {}

  Estimate of(const Pattern& pattern) {
    switch (pattern.kind) {
      case PatternKind::triple:
        return of_triple(pattern.nodes);
      case PatternKind::path:
        return of_path(pattern);
      case PatternKind::values:
        return all_different(static_cast<double>(pattern.rows.size()), pattern);
      case PatternKind::subquery: {
        // It is evaluated whole in any case, so it does best where it leads.
        const Select& select = *pattern.select;
        const bool is_one_group = select.is_grouped() && select.group_by.empty();
        const double inner = is_one_group ? 1 : std::sqrt(of(select.where).solutions);
        return all_different(std::min(inner, static_cast<double>(select.limit)), pattern);
      }
      case PatternKind::alternatives: {
        double sum = 0;
        for (const Pattern& part : pattern.parts) sum += of(part).solutions;
        return all_different(sum, pattern);
      }
      default: {
        Estimate all;
        for (const Pattern& part : pattern.parts) {
          if (is_joinable(part)) join(all, of(part));
        }
        if (all.solutions > 0) all.solutions = std::max(all.solutions, 1.0);
        return all;
      }
    }
  }

 private:
  static Estimate all_different(double solutions, const Pattern& pattern) {
    Estimate estimate{solutions, {}};
    for (const Variable variable : certain_variables(pattern)) estimate.domains[variable] = solutions;
    return estimate;
  }

  Id id(const Node& node) { return node.term ? context_.id(node.term->view()) : 0; }

  Estimate of_triple(const std::vector<Node>& nodes) {
    const store::Triple pattern{id(nodes[0]), id(nodes[1]), id(nodes[2])};
    Estimate estimate{static_cast<double>(context_.count(pattern)), {}};
    constexpr double usual_predicates = 50;
    constexpr double usual_degree = 10;
    const auto add_end = [&](const Node& end, bool is_subject, bool other_is_given) {
      if (end.term) return;
      double fan_out = 1;
      if (!other_is_given)
        fan_out = pattern.predicate == 0 ? usual_degree : context_.data.fan_out(pattern.predicate, is_subject);
      estimate.domains[end.variable] = estimate.solutions / fan_out;
    };
    add_end(nodes[0], true, pattern.object != 0);
    add_end(nodes[2], false, pattern.subject != 0);
    if (pattern.predicate == 0) estimate.domains[nodes[1].variable] = std::min(estimate.solutions, usual_predicates);
    return estimate;
  }

  /// The pairs that a path links, and how many of them share a start and an end.
  struct Spread {
    double pairs = 0;
    double forward = 0;
    double backward = 0;
  };

  Spread of_route(const Path& path) {
    const auto nodes = static_cast<double>(context_.data.term_count());
    if (path.kind == Path::Kind::negated) return {static_cast<double>(context_.data.count({})), 10, 10};
    if (path.kind == Path::Kind::link) {
      const Id predicate = context_.id(path.iris[0].view());
      return {static_cast<double>(context_.count({0, predicate, 0})), context_.data.fan_out(predicate, true),
              context_.data.fan_out(predicate, false)};
    }
    Spread all = of_route(path.parts[0]);
    for (const Path& part : std::span(path.parts).subspan(1)) {
      const Spread next = of_route(part);
      all = path.kind == Path::Kind::sequence
                ? Spread{all.pairs * next.forward, all.forward * next.forward, all.backward * next.backward}
                : Spread{all.pairs + next.pairs, std::max(all.forward, next.forward),
                         std::max(all.backward, next.backward)};
    }
    if (path.kind == Path::Kind::inverse) std::swap(all.forward, all.backward);
    if (path.kind == Path::Kind::zero_or_more || path.kind == Path::Kind::one_or_more) {
      constexpr double usual_depth = 5;
      all = {all.pairs * usual_depth, all.forward * usual_depth, all.backward * usual_depth};
    }
    if (path.kind == Path::Kind::zero_or_more || path.kind == Path::Kind::zero_or_one) all.pairs += nodes;
    return all;
  }

  Estimate of_path(const Pattern& pattern) {
    const Spread spread = of_route(pattern.path);
    const Node& subject = pattern.nodes[0];
    const Node& object = pattern.nodes[1];
    if (subject.term && object.term) return {};
    if (subject.term || object.term) return all_different(subject.term ? spread.forward : spread.backward, pattern);
    return {spread.pairs,
            {{subject.variable, spread.pairs / spread.forward}, {object.variable, spread.pairs / spread.backward}}};
  }

  Context& context_;
};

struct Ordering {
  std::vector<std::size_t> order;
  double cost = 0;
};

/// After `first`, always the element that multiplies the solutions least.
Ordering order_greedily(Context& context, const std::vector<Estimate>& estimates, std::optional<std::size_t> first,
                        Estimate joined, const std::vector<Variables>& filters) {
  const auto selectivity = [&](const Estimate& next) {
    double share = 1;
    for (const Variables& needed : filters) {
      const auto was_bound = [&](Variable one) { return joined.domains.contains(one); };
      const auto is_bound = [&](Variable one) { return was_bound(one) || next.domains.contains(one); };
      if (std::ranges::all_of(needed, is_bound) && !std::ranges::all_of(needed, was_bound)) share *= 0.3;
    }
    return share;
  };
  Ordering result;
  std::vector<bool> used(estimates.size());
  while (result.order.size() < estimates.size()) {
    std::optional<std::size_t> best = std::exchange(first, std::nullopt);
    double least = best ? -1 : 0;
    for (std::size_t candidate = 0; least >= 0 && candidate < estimates.size(); ++candidate) {
      if (used[candidate]) continue;
      context.step();
      const double factor = growth(joined.domains, estimates[candidate]) * selectivity(estimates[candidate]);
      if (best && factor >= least) continue;
      best = candidate;
      least = factor;
    }
    const double share = selectivity(estimates[best.value()]);
    result.cost += joined.solutions;  // A look-up for each solution so far,
    join(joined, estimates[*best]);
    result.cost += joined.solutions / 2;  // and a cheaper step for each that it gives.
    joined.solutions *= share;
    used[*best] = true;
    result.order.push_back(*best);
  }
  return result;
}

}  // namespace

std::vector<const Pattern*> order_joins(Context& context, const std::vector<const Pattern*>& elements,
                                        const Variables& bound, const std::vector<Variables>& filters) {
  if (elements.size() < 2) return elements;
  std::vector<Estimate> estimates(elements.size());
  std::ranges::transform(elements, estimates.begin(),
                         [&](const Pattern* element) { return Estimator(context).of(*element); });
  Estimate given;
  for (const Variable variable : bound) given.domains[variable] = 1;

  Ordering best = order_greedily(context, estimates, std::nullopt, given, filters);
  constexpr std::size_t few = 24;
  for (std::size_t first = 0; elements.size() <= few && first < elements.size(); ++first) {
    Ordering other = order_greedily(context, estimates, first, given, filters);
    if (other.cost < best.cost) best = std::move(other);
  }
  std::vector<const Pattern*> ordered(elements.size());
  std::ranges::transform(best.order, ordered.begin(), [&](std::size_t at) { return elements[at]; });
  return ordered;
}

}  // namespace situate::sparql
