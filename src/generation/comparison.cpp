// Comparing meanings, whatever the order of their nodes.

#include <algorithm>
#include <numeric>
#include <tuple>

#include "base/hash.hpp"
#include "base/unicode.hpp"
#include "generation/semantics.hpp"

namespace situate::generation {
namespace {

/// A sum over the edges from one node to another, which is 0 if there are none. Only conjuncts have an order.
std::uint64_t edges_between(const Node& from, std::size_t to) {
  std::uint64_t sum = from.restricts == to ? 1 : 0;
  for (std::size_t place = 0; place < from.arguments.size(); ++place) {
    const auto& [role, node, scopal] = from.arguments[place];
    if (node != to) continue;
    sum += std::uint64_t{scopal ? 16U : 2U} << (6U * static_cast<unsigned>(role));
    if (role == ArgumentRole::conjunct) sum += std::uint64_t{place} << 48U;
  }
  return sum;
}

/// A sentence need not show these: "sheep".
bool may_not_show(std::string_view name) {
  return name == "Number" || name == "Person" || name == "Gender" || name == "Case";
}

bool is_noun(std::string_view upos) { return upos == "NOUN" || upos == "PROPN"; }

class Matcher {
 public:
  Matcher(const Semantics& wanted, const Semantics& found)
      : wanted_(wanted.nodes), found_(found.nodes), complete_(wanted.complete), taken_(found_.size()) {
    // Each node comes after a neighbour where it can, so that a wrong choice shows at once.
    std::vector<bool> listed(wanted_.size());
    for (std::size_t start = 0, next = 0; start < wanted_.size(); ++start) {
      if (!listed[start]) order_.push_back(start);
      listed[start] = true;
      for (; next < order_.size(); ++next) {
        for (std::size_t other = 0; other < wanted_.size(); ++other) {
          const std::size_t node = order_[next];
          if (listed[other] || edges_between(wanted_[node], other) + edges_between(wanted_[other], node) == 0) continue;
          listed[other] = true;
          order_.push_back(other);
        }
      }
    }
  }

  bool extend() {
    if (images_.size() == order_.size()) return true;
    const std::size_t node = order_[images_.size()];
    for (std::size_t image = 0; image < found_.size() && steps_ < max_steps; ++image) {
      if (taken_[image] || !same_node(wanted_[node], found_[image]) || !same_edges(node, image)) continue;
      ++steps_;
      taken_[image] = true;
      images_.push_back(image);
      if (extend()) return true;
      images_.pop_back();
      taken_[image] = false;
    }
    return false;
  }

 private:
  static constexpr std::size_t max_steps = 10'000;

  [[nodiscard]] bool same_word(const Node& wanted, const Node& found) const {
    if (wanted.kind != found.kind) return false;
    if (complete_) return wanted.predicate == found.predicate && wanted.upos == found.upos;
    if (is_covert(wanted.predicate)) return is_covert(found.predicate);
    return to_lower(wanted.predicate) == to_lower(found.predicate) &&
           (wanted.upos.empty() || wanted.upos == found.upos || (is_noun(wanted.upos) && is_noun(found.upos)));
  }

  [[nodiscard]] bool same_node(const Node& wanted, const Node& found) const {
    const auto is_met = [&](const auto& property) {
      const auto& [name, value] = property;
      return is_hint(name) || found.property(name) == value || (!complete_ && !found.has(name) && may_not_show(name));
    };
    const auto is_allowed = [&](const auto& property) {
      return is_hint(property.first) || wanted.has(property.first) || (!complete_ && is_open(property.first));
    };
    return wanted.arguments.size() == found.arguments.size() && same_word(wanted, found) &&
           std::ranges::all_of(wanted.properties, is_met) && std::ranges::all_of(found.properties, is_allowed);
  }

  [[nodiscard]] bool same_edges(std::size_t node, std::size_t image) const {
    for (std::size_t place = 0; place < images_.size(); ++place) {
      const std::size_t other = order_[place];
      if (edges_between(wanted_[node], other) != edges_between(found_[image], images_[place]) ||
          edges_between(wanted_[other], node) != edges_between(found_[images_[place]], image)) {
        return false;
      }
    }
    return true;
  }

  const std::vector<Node>& wanted_;
  const std::vector<Node>& found_;
  bool complete_;
  std::vector<bool> taken_;
  std::vector<std::size_t> order_;
  std::vector<std::size_t> images_;
  std::size_t steps_ = 0;
};

std::uint64_t mixed(std::uint64_t left, std::uint64_t right) {
  const std::uint64_t product = (left ^ (right * 0x9E3779B97F4A7C15ULL)) * 0xBF58476D1CE4E5B9ULL;
  return product ^ (product >> 31U);
}

/// Colour refinement: nodes get the same number only if their neighbourhoods are alike.
std::vector<std::uint64_t> colours_of(const std::vector<Node>& nodes) {
  constexpr int rounds = 4;
  std::vector<std::uint64_t> colours;
  for (const Node& node : nodes) {
    std::string text = node.predicate + ' ' + node.upos;
    for (const auto& [name, value] : node.properties) {
      if (!is_hint(name)) text.append(name).append(value);
    }
    colours.push_back(hash_text(text));
  }
  for (int round = 0; round < rounds; ++round) {
    std::vector<std::uint64_t> next = colours;
    for (std::size_t from = 0; from < nodes.size(); ++from) {
      for (std::size_t to = 0; to < nodes.size(); ++to) {
        const std::uint64_t edges = edges_between(nodes[from], to);
        if (edges == 0) continue;
        next[from] += mixed(colours[to], edges);
        next[to] += mixed(colours[from], ~edges);
      }
    }
    colours = std::move(next);
  }
  return colours;
}

}  // namespace

bool matches(const Semantics& wanted, const Semantics& found) {
  return wanted.nodes.size() == found.nodes.size() && Matcher(wanted, found).extend();
}

void normalise(Semantics& semantics) {
  const std::vector<std::uint64_t> colours = colours_of(semantics.nodes);
  std::vector<std::size_t> order(semantics.nodes.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](std::size_t node) {
    return std::tie(semantics.nodes[node].kind, semantics.nodes[node].predicate, colours[node]);
  });
  semantics.keep(order);
  for (Node& node : semantics.nodes) {
    if (node.kind == Node::Kind::conjunction) continue;
    std::ranges::sort(node.arguments, {}, [](const Node::Argument& one) { return std::pair(one.role, one.node); });
  }
}

}  // namespace situate::generation
