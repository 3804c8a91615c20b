#include "syntax/forest.hpp"

#include <algorithm>
#include <optional>
#include <queue>
#include <tuple>
#include <unordered_map>
#include <unordered_set>
#include <utility>

#include "base/hash.hpp"

namespace situate {
namespace {

/// A derivation of an item: a way, and the rank of each daughter's derivation.
struct Ranked {
  Cost cost = 0;
  std::int32_t way = -1;
  std::size_t left = 0;
  std::size_t right = 0;
  std::uint64_t identity = 0;  ///< A sum over its parts, so their order does not matter.

  bool operator>(const Ranked& other) const {
    return std::tie(cost, way, left, right) > std::tie(other.cost, other.way, other.left, other.right);
  }
};

using Frontier = std::priority_queue<Ranked, std::vector<Ranked>, std::greater<>>;

/// Finds an item's derivations in the order of their cost, each only when it is asked for, after Huang and Chiang.
class Ranker {
 public:
  Ranker(const Forest& forest, std::size_t count) : forest_(&forest), count_(count) {}

  /// Nothing if the item has fewer. A missing daughter has one.
  std::optional<Ranked> ranked(ItemId id, std::size_t rank) {
    if (id < 0) return rank == 0 ? std::optional(Ranked{}) : std::nullopt;
    const auto [place, added] = progress_.try_emplace(id);
    Progress& own = place->second;
    const Item& item = forest_->items[id];
    for (std::int32_t index = item.way; added && index >= 0; index = count_ == 1 ? -1 : forest_->ways[index].next) {
      const Way& way = forest_->ways[index];
      own.frontier.push({way.cost + least_cost(way.left) + least_cost(way.right), index});
    }
    while (own.found.size() <= rank && rank < count_ && own.repeats < max_repeats * count_) {
      if (const std::optional<Ranked> last = std::exchange(own.last, std::nullopt)) add_neighbours(*last, own.frontier);
      if (own.frontier.empty()) break;
      Ranked next = own.last.emplace(own.frontier.top());
      own.frontier.pop();
      const Way& way = forest_->ways[next.way];
      next.identity = identity(item, way) + ranked(way.left, next.left).value_or(Ranked{}).identity +
                      ranked(way.right, next.right).value_or(Ranked{}).identity;
      if (own.seen.insert(next.identity).second) {
        own.found.push_back(next);
      } else {
        ++own.repeats;
      }
    }
    return rank < own.found.size() ? std::optional(own.found[rank]) : std::nullopt;
  }

  int unfold(ItemId id, std::size_t rank, Choice& choice) {
    if (id < 0) return -1;
    const Ranked one = ranked(id, rank).value_or(Ranked{});
    const int left = unfold(forest_->ways[one.way].left, one.left, choice);
    const int right = unfold(forest_->ways[one.way].right, one.right, choice);
    choice.nodes.push_back({id, one.way, left, right});
    return static_cast<int>(choice.nodes.size()) - 1;
  }

 private:
  /// For each derivation wanted, so many that only repeat an earlier one are tried.
  static constexpr std::size_t max_repeats = 50;

  struct Progress {
    std::vector<Ranked> found;
    std::unordered_set<std::uint64_t> seen;
    Frontier frontier;
    std::optional<Ranked> last;  ///< Taken from the frontier, with its neighbours not yet added.
    std::size_t repeats = 0;
  };

  [[nodiscard]] Cost least_cost(ItemId id) const { return id < 0 ? 0 : forest_->items[id].cost; }

  /// Each pair of ranks has one predecessor, so none is added twice.
  void add_neighbours(const Ranked& last, Frontier& frontier) {
    const Way& way = forest_->ways[last.way];
    const auto add = [&](std::size_t left_rank, std::size_t right_rank) {
      const std::optional<Ranked> left = ranked(way.left, left_rank);
      const std::optional<Ranked> right = ranked(way.right, right_rank);
      if (left && right) frontier.push({way.cost + left->cost + right->cost, last.way, left_rank, right_rank});
    };
    add(last.left, last.right + 1);
    if (last.right == 0) add(last.left + 1, 0);
  }

  [[nodiscard]] std::uint64_t identity(const Item& item, const Way& way) const {
    const auto [dependent, head] = daughters_of(*forest_, way);
    if (dependent != nullptr && !way.schema->relation.empty()) {
      return mix(mix(way.schema->relation.id(), dependent->head), head->head);
    }
    if (way.schema == nullptr) return mix(mix(mix(0, item.start), item.entry), way.empty_sign);
    if (way.right < 0) return way.schema->robust ? 0 : mix(mix(way.schema->key, item.head), 1);
    return mix(mix(mix(mix(way.schema->key, item.start), item.end), forest_->items[way.left].end), item.level);
  }

  const Forest* forest_;
  std::size_t count_;
  std::unordered_map<ItemId, Progress> progress_;
};

}  // namespace

std::vector<Choice> cheapest(const Forest& forest, std::size_t count) {
  Ranker ranker(forest, count);
  Frontier frontier;  // Here `way` is the top, and `left` the rank under it.
  for (std::int32_t index = 0; index < std::ssize(forest.tops); ++index) {
    const Item& item = forest.items[forest.tops[index].item];
    frontier.push({item.cost + forest.tops[index].learned, index});
  }
  std::vector<Choice> choices;
  std::unordered_set<std::uint64_t> seen;
  while (!frontier.empty()) {
    const Ranked one = frontier.top();
    frontier.pop();
    const Forest::Top& top = forest.tops[one.way];
    if (seen.insert(ranker.ranked(top.item, one.left).value_or(Ranked{}).identity).second) {
      ranker.unfold(top.item, one.left, choices.emplace_back(Choice{top, one.cost, {}}));
    }
    if (choices.size() == count) break;
    if (const std::optional<Ranked> next = ranker.ranked(top.item, one.left + 1)) {
      frontier.push({next->cost + top.learned, one.way, one.left + 1});
    }
  }
  return choices;
}

std::pair<const Item*, const Item*> daughters_of(const Forest& forest, const Way& way) {
  if (way.schema == nullptr) return {};
  const Item* const left = &forest.items[way.left];
  if (way.right < 0) return {nullptr, left};
  if (!way.schema->takes_head_last()) return {};
  const Item* const right = &forest.items[way.right];
  if (left->head < 0 || right->head < 0) return {};
  return way.schema->head == 0 ? std::pair(right, left) : std::pair(left, right);
}

Site top_site(const RuleTable& table, const Item& top) {
  return {.head = top.head,
          .head_entry = top.entry,
          .head_start = top.start,
          .head_end = top.end,
          .head_sign = &table.answers(top.category),
          .schema = hash_text("root"),
          .relation = hash_text("root")};
}

Site phrase_site(const RuleTable& table, const Schema& schema, const Item* dependent, const Item& head,
                 std::uint32_t violated) {
  Site site = top_site(table, head);
  site.violated = violated;
  site.schema = schema.key;
  site.relation = schema.relation_key;
  if (dependent != nullptr) {
    site.word = dependent->head;
    site.entry = dependent->entry;
    site.start = dependent->start;
    site.end = dependent->end;
    site.sign = &table.answers(dependent->category);
  }
  return site;
}

std::vector<Site> phrase_sites(const RuleTable& table, const Forest& forest, const Choice& choice) {
  std::vector<Site> sites;
  for (const Choice::Node& node : choice.nodes) {
    const Way& way = forest.ways[node.way];
    const auto [dependent, head] = daughters_of(forest, way);
    if (head != nullptr) sites.push_back(phrase_site(table, *way.schema, dependent, *head, way.violated));
  }
  sites.push_back(top_site(table, forest.items[choice.top.item]));
  return sites;
}

}  // namespace situate
