#include "syntax/forest.hpp"

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "base/hash.hpp"

namespace situate {
namespace {

/// A derivation of an item: a way, and the rank of each daughter's derivation.
struct Ranked {
  Cost cost = 0;
  std::uint64_t identity = 0;  ///< A sum over its parts, so their order does not matter.
  std::int32_t way = -1;
  std::size_t left = 0;
  std::size_t right = 0;
};

void keep_cheapest(std::vector<Ranked>& candidates, std::size_t count) {
  std::ranges::stable_sort(candidates, {}, &Ranked::cost);
  std::unordered_set<std::uint64_t> seen;
  std::erase_if(candidates,
                [&](const Ranked& one) { return seen.size() >= count || !seen.insert(one.identity).second; });
}

class Ranker {
 public:
  Ranker(const Forest& forest, std::size_t count) : forest_(&forest), count_(count) {}

  const std::vector<Ranked>& ranked(ItemId id) {
    if (id < 0) return nothing_;
    if (const auto found = ranked_.find(id); found != ranked_.end()) return found->second;
    const Item& item = forest_->items[id];
    std::vector<Ranked> candidates;
    for (std::int32_t index = item.way; index >= 0; index = count_ == 1 ? -1 : forest_->ways[index].next) {
      const Way& way = forest_->ways[index];
      const std::vector<Ranked>& lefts = ranked(way.left);
      const std::vector<Ranked>& rights = ranked(way.right);
      const std::uint64_t own = identity(item, way);
      for (std::size_t left = 0; left < lefts.size(); ++left) {
        // (left + 1) * (right + 1) pairs are at least as cheap as this one.
        for (std::size_t right = 0; right < rights.size() && (left + 1) * (right + 1) <= count_; ++right) {
          candidates.push_back({way.cost + lefts[left].cost + rights[right].cost,
                                own + lefts[left].identity + rights[right].identity, index, left, right});
        }
      }
    }
    if (candidates.size() > 1) keep_cheapest(candidates, count_);
    return ranked_[id] = std::move(candidates);
  }

  int unfold(ItemId id, std::size_t rank, Choice& choice) {
    if (id < 0) return -1;
    const Ranked one = ranked(id)[rank];
    const int left = unfold(forest_->ways[one.way].left, one.left, choice);
    const int right = unfold(forest_->ways[one.way].right, one.right, choice);
    choice.nodes.push_back({id, one.way, left, right});
    return static_cast<int>(choice.nodes.size()) - 1;
  }

 private:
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
  std::unordered_map<ItemId, std::vector<Ranked>> ranked_;
  std::vector<Ranked> nothing_{1};  ///< The one derivation of a missing daughter.
};

}  // namespace

std::vector<Choice> cheapest(const Forest& forest, std::size_t count, bool strict_only) {
  Ranker ranker(forest, count);
  std::vector<Ranked> candidates;  // Here `way` is the top, and `left` the rank under it.
  for (std::int32_t index = 0; index < std::ssize(forest.tops); ++index) {
    const Forest::Top& top = forest.tops[index];
    if (strict_only && !forest.items[top.item].strict) continue;
    std::size_t rank = 0;
    for (const Ranked& one : ranker.ranked(top.item)) {
      candidates.push_back({one.cost + top.learned, one.identity, index, rank++, 0});
    }
  }
  keep_cheapest(candidates, count);
  std::vector<Choice> choices;
  for (const Ranked& one : candidates) {
    Choice& choice = choices.emplace_back(Choice{forest.tops[one.way], one.cost, {}});
    ranker.unfold(choice.top.item, one.left, choice);
  }
  return choices;
}

std::pair<const Item*, const Item*> daughters_of(const Forest& forest, const Way& way) {
  if (way.schema == nullptr) return {};
  const Item* const left = &forest.items[way.left];
  if (way.right < 0) return {nullptr, left};
  if (!RuleTable::takes_head_last(*way.schema)) return {};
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
