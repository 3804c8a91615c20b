#include "syntax/chart.hpp"

#include <algorithm>
#include <limits>
#include <span>
#include <tuple>
#include <utility>

namespace situate {
namespace {

/// The most steps over one span: unary schemata, and those whose other daughters are empty.
constexpr std::uint8_t max_level = 8;
/// What phrase templates can be hoped to take off a cost. A sign that is worse by more is not shown to them.
constexpr Cost hope = cost_unit;
constexpr Cost unreached = std::numeric_limits<Cost>::max() / 2;

using Items = std::span<const ItemId>;

/// The items of one span, in runs with one head word, each run cheapest first.
struct SpanItems {
  std::vector<ItemId> items;
  std::vector<Items> runs;
};

class Chart {
 public:
  Chart(RuleTable& table, SchemaIndex& schemata, Guide& guide, const Weights& phrase_weights, const Beam& beam)
      : table_(&table),
        schemata_(&schemata),
        guide_(&guide),
        weights_(&phrase_weights),
        beam_(beam),
        size_(guide.observations().size()),
        spans_(size_ + 1, {}),
        features_(guide.observations().templates(Decision::phrase).seeds.size()),
        by_head_(size_ + 1),
        cheapest_(size_ + 1, unreached) {}

  Forest fill() && {
    for (int width = table_->grammar().empty_signs.empty() ? 1 : 0; width <= size_; ++width) {
      for (start_ = 0, end_ = width; end_ <= size_; ++start_, ++end_) {
        fill_span();
        if (work_ > beam_.work) {
          forest_.complete = false;
          return std::move(forest_);
        }
      }
    }
    add_tops();
    return std::move(forest_);
  }

 private:
  void fill_span() {
    level_ = 0;
    if (start_ == end_) add_empty_signs();
    if (start_ + 1 == end_) add_word();
    bool wanted = false;
    for (int head = start_; head < end_ && !wanted; ++head)
      wanted = guide_->regret(start_, end_, head) <= beam_.threshold;
    for (int split = start_ + 1; wanted && split < end_ && work_ <= beam_.work; ++split) {
      for (const Items left : spans_(start_, split).runs) {
        for (const Items right : spans_(split, end_).runs) combine(left, right);
      }
    }
    std::vector<ItemId>& kept = spans_(start_, end_).items;
    while (true) {
      const std::size_t older = kept.size();
      harvest(kept);
      if (kept.size() == older || ++level_ > max_level) break;
      for (std::size_t index = older; index < kept.size() && work_ <= beam_.work; ++index) extend(kept, index, older);
    }
    if (kept.empty()) return;
    std::ranges::fill(cheapest_, unreached);
    std::ranges::sort(kept, {}, [&](ItemId id) { return std::tuple(item(id).head, item(id).cost, id); });
    for (auto run = kept.begin(); run != kept.end();) {
      const auto next = std::find_if(run, kept.end(), [&](ItemId id) { return item(id).head != item(*run).head; });
      spans_(start_, end_).runs.emplace_back(run, next);
      run = next;
    }
  }

  /// Builds on an item of the present span without making it longer.
  void extend(const std::vector<ItemId>& kept, std::size_t index, std::size_t older) {
    const Items own(&kept[index], 1);
    if (!item(own[0]).partial) {
      for (const SchemaIndex::Offer& mother : schemata_->projections(item(own[0]).category)) project(mother, own[0]);
    }
    if (start_ == end_) {
      for (std::size_t other = 0; other < kept.size(); ++other) {
        combine(own, {&kept[other], 1});
        if (other < older) combine({&kept[other], 1}, own);
      }
      return;
    }
    for (const Items empty : spans_(start_, start_).runs) combine(empty, own);
    for (const Items empty : spans_(end_, end_).runs) combine(own, empty);
  }

  void add_word() {
    const Observations& words = guide_->observations();
    for (int entry = 0; entry < words.entries(start_); ++entry) {
      const LexicalType& type = words.type(start_, entry);
      const Cost learned = guide_->entry(start_, entry);
      add({.category = type.category,
           .head = static_cast<std::int16_t>(start_),
           .entry = static_cast<std::int16_t>(entry)},
          {.cost = type.cost + learned, .learned = learned});
    }
  }

  void add_empty_signs() {
    const std::vector<EmptySign>& signs = table_->grammar().empty_signs;
    for (std::int32_t index = 0; index < std::ssize(signs); ++index) {
      const RuleTable::Result leaf = table_->leaf(signs[index].description);
      add({.category = leaf.value}, {.empty_sign = index, .cost = leaf.violations.cost});
    }
  }

  void project(const SchemaIndex::Offer& result, ItemId daughter) {
    const Schema& schema = *result.schema;
    if (!beam_.allows(schema)) return;
    Item mother = item(daughter);
    const Site site = phrase_site(*table_, schema, nullptr, mother, result.violations.key);
    const Cost learned = phrase_cost(site, -1, daughter) + production_cost(site) + surcharge(schema);
    mother.category = result.stage;
    mother.strict &= !schema.robust;
    add(mother, {.schema = &schema,
                 .left = daughter,
                 .cost = result.violations.cost + learned,
                 .learned = learned,
                 .violated = result.violations.key});
  }

  void combine(Items left, Items right) {
    ++work_;
    attach(right, left, 0);
    attach(left, right, 1);
    if (schemata_->others.empty()) return;
    for (const ItemId first : left) {
      if (item(first).partial) {
        go_on(first, {item(first).category, {}}, right);
        continue;
      }
      for (const SchemaIndex::Offer& start : schemata_->others) {
        if (const auto stage = table_->fill(start.stage, item(first).category)) go_on(first, stage, right);
      }
    }
  }

  /// Fills the next daughter of a schema that is taken from left to right.
  void go_on(ItemId left, RuleTable::Result stage, Items rights) {
    const Schema& schema = table_->schema(stage.value);
    const std::size_t place = table_->filled(stage.value);
    for (const ItemId right : rights) {
      ++work_;
      if (item(right).partial || !beam_.allows(schema)) continue;
      const RuleTable::Result result = table_->fill(stage.value, item(right).category);
      if (!result) continue;
      Item mother = item(item(left).head < 0 || (schema.head == place && item(right).head >= 0) ? right : left);
      mother.category = result.value;
      mother.partial = place + 1 < schema.daughters.size();
      mother.strict = item(left).strict && item(right).strict && !schema.robust;
      add(mother,
          {.schema = &schema, .left = left, .right = right, .cost = (stage.violations + result.violations).cost});
    }
  }

  /// Tries the binary schemata whose head is the daughter at `place`.
  void attach(Items dependents, Items heads, std::size_t place) {
    const int word = item(dependents[0]).head;
    const int head = item(heads[0]).head;
    if (word < 0 || head < 0) {
      for (std::size_t relation = 0; relation < schemata_->relations(); ++relation) {
        attach(dependents, heads, place, {0, relation});
      }
      return;
    }
    const Cost regret = std::max(guide_->regret(word, head), guide_->regret(start_, end_, head));
    if (regret > beam_.threshold) return;
    const Cost attachment = guide_->attachment(word, head);
    const Cost so_far = item(dependents[0]).cost + item(heads[0]).cost + attachment - hope;
    if (so_far > limit(head)) return;
    const std::span<const RelationCost> relations = guide_->relations(word, head, beam_.threshold);
    for (const RelationCost& relation : relations) {
      if (regret + relation.cost - relations.front().cost > beam_.threshold || so_far + relation.cost > limit(head))
        break;
      attach(dependents, heads, place, {attachment + relation.cost, relation.relation});
    }
  }

  void attach(Items dependents, Items heads, std::size_t place, RelationCost relation) {
    tried_.clear();
    for (const ItemId dependent : dependents) {
      if (item(dependent).partial) continue;
      for (const SchemaIndex::Offer& offer : schemata_->offers(item(dependent).category, place, relation.relation)) {
        if (!beam_.allows(*offer.schema)) continue;
        // A dependent that leads to the same stage as a cheaper one can only give the same mothers.
        const std::pair same(offer.stage, item(dependent).strict && !offer.schema->robust);
        if (!beam_.keep_all_ways && std::ranges::find(tried_, same) != tried_.end()) continue;
        tried_.push_back(same);
        attach(offer, dependent, heads, relation.cost + surcharge(*offer.schema));
      }
    }
  }

  void attach(const SchemaIndex::Offer& offer, ItemId dependent_id, Items heads, Cost guide_cost) {
    const Item dependent = item(dependent_id);
    for (const ItemId head_id : heads) {
      const Item head = item(head_id);
      Item mother = head.head >= 0 ? head : dependent;
      if (dependent.cost + head.cost + guide_cost + offer.violations.cost - hope > limit(mother.head)) break;
      const RuleTable::Result result = head.partial ? RuleTable::Result{} : table_->fill(offer.stage, head.category);
      if (!result) continue;
      ++work_;
      const Violations violations = offer.violations + result.violations;
      Cost learned = guide_cost;
      if (head.head >= 0 && dependent.head >= 0 && !guide_->model().empty()) {
        const Site site = phrase_site(*table_, *offer.schema, &dependent, head, violations.key);
        learned += phrase_cost(site, dependent_id, head_id) + production_cost(site);
      }
      mother.category = result.value;
      mother.strict = head.strict && dependent.strict && !offer.schema->robust;
      const bool head_first = offer.schema->head == 0;
      add(mother, {.schema = offer.schema,
                   .left = head_first ? head_id : dependent_id,
                   .right = head_first ? dependent_id : head_id,
                   .cost = violations.cost + learned,
                   .learned = learned,
                   .violated = violations.key});
    }
  }

  /// Where the item's share starts.
  std::size_t share(ItemId id, Side side, const Site& site) {
    if (share_places_.size() <= forest_.items.size()) share_places_.resize(2 * forest_.items.size() + 1, {-1, -1});
    std::int32_t& place = share_places_[id + 1][static_cast<std::size_t>(side)];
    if (place < 0) {
      place = static_cast<std::int32_t>(shares_.size());
      shares_.resize(shares_.size() + features_.size());
      guide_->observations().add_share(Decision::phrase, side, site, shares_.data() + place);
    }
    return place;
  }

  void add_tops() {
    const Grammar& grammar = table_->grammar();
    const auto add_top = [&](ItemId id, const Concept* root) {
      const Item& top = item(id);
      if (top.head < 0) return;
      forest_.tops.push_back(
          {id, root, guide_->attachment(top.head, top.head) + phrase_cost(top_site(*table_, top), -1, id)});
    };
    start_ = 0;
    end_ = size_;
    for (const ItemId id : spans_(0, size_).items) {
      if (item(id).partial) continue;
      if (const Concept* const root = table_->root(item(id).category)) {
        add_top(id, root);
      } else if (grammar.robust_root) {
        const RuleTable::Result result = table_->fill(table_->start(*grammar.robust_root), item(id).category);
        if (result) project({&*grammar.robust_root, result.value, result.violations}, id);
      }
    }
    for (const std::vector<ItemId>& fragments : by_head_) {
      for (const ItemId id : fragments) add_top(id, nullptr);
    }
  }

  /// The most that an item of the present span with this head may cost.
  [[nodiscard]] Cost limit(int head) const {
    const Cost regret = head < 0 || start_ == end_ ? 0 : guide_->regret(start_, end_, head);
    return cheapest_[head + 1] + std::max(beam_.threshold - regret, 0);
  }

  void add(Item made, Way way) {
    made.start = static_cast<std::int16_t>(start_);
    made.end = static_cast<std::int16_t>(end_);
    made.level = level_;
    made.cost = way.cost + (way.left < 0 ? 0 : item(way.left).cost) + (way.right < 0 ? 0 : item(way.right).cost);
    if (made.cost > limit(made.head)) return;
    made.way = static_cast<std::int32_t>(forest_.ways.size());
    cheapest_[made.head + 1] = std::min(cheapest_[made.head + 1], made.cost);
    std::vector<ItemId>& rivals = by_head_[made.head + 1];
    const auto same = std::ranges::find_if(rivals, [&](ItemId id) {
      const Item& old = item(id);
      return old.category == made.category && old.entry == made.entry && old.strict == made.strict &&
             old.partial == made.partial;
    });
    if (same == rivals.end()) {
      if (rivals.empty()) heads_.push_back(made.head);
      rivals.push_back(static_cast<ItemId>(forest_.items.size()));
      forest_.items.push_back(made);
    } else if (Item& old = forest_.items[*same]; made.cost < old.cost) {
      way.next = old.way;
      old = made;
    } else if (beam_.keep_all_ways) {
      way.next = std::exchange(forest_.ways[old.way].next, made.way);
    } else {
      return;
    }
    forest_.ways.push_back(way);
  }

  /// Moves the new items that are within the beam to `kept`.
  void harvest(std::vector<ItemId>& kept) {
    for (const int head : heads_) {
      std::vector<ItemId>& rivals = by_head_[head + 1];
      std::ranges::sort(rivals, {}, [&](ItemId id) { return std::pair(item(id).cost, id); });
      for (std::size_t rank = 0; rank < std::min(rivals.size(), beam_.items); ++rank) {
        if (item(rivals[rank]).cost <= limit(head)) kept.push_back(rivals[rank]);
      }
      rivals.clear();
    }
    heads_.clear();
  }

  /// The dependent is -1 if there is none.
  Cost phrase_cost(const Site& site, ItemId dependent, ItemId head) {
    if (guide_->model().empty()) return 0;
    const std::size_t own = share(dependent, Side::dependent, site);
    const std::size_t rest = share(head, Side::head, site);
    std::copy_n(shares_.data() + own, features_.size(), features_.begin());
    guide_->observations().add_share(Decision::phrase, Side::both, site, features_.data());
    return weights_->sum(features_, shares_.data() + rest);
  }

  [[nodiscard]] Cost production_cost(const Site& site) const {
    const std::optional<Weights>& savings = guide_->model().productions;
    return savings ? Model::unseen_production - (*savings)[savings->place(production_of(site))] : 0;
  }

  [[nodiscard]] Cost surcharge(const Schema& schema) const { return schema.robust ? guide_->robust_schema() : 0; }
  [[nodiscard]] const Item& item(ItemId id) const { return forest_.items[id]; }

  RuleTable* table_;
  SchemaIndex* schemata_;
  Guide* guide_;
  const Weights* weights_;
  Beam beam_;
  int size_;
  Square<SpanItems> spans_;
  Forest forest_;
  std::size_t work_ = 0;
  Features features_;
  Features shares_;  ///< Of the phrase templates.
  /// Where an item's shares as a dependent and as a head start, by item plus one. -1 until they are needed.
  std::vector<std::array<std::int32_t, 2>> share_places_;
  std::vector<std::pair<Stage, bool>> tried_;

  // The span being filled. Both tables are by head word plus one.
  int start_ = 0;
  int end_ = 0;
  std::uint8_t level_ = 0;
  std::vector<std::vector<ItemId>> by_head_;
  std::vector<Cost> cheapest_;
  std::vector<int> heads_;
};

}  // namespace

Forest fill_chart(RuleTable& table, SchemaIndex& schemata, Guide& guide, const Weights& phrase_weights,
                  const Beam& beam) {
  return Chart(table, schemata, guide, phrase_weights, beam).fill();
}

}  // namespace situate
