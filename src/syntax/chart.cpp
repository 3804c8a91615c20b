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
constexpr Cost hope = cost_unit / 10;
constexpr Cost unreached = std::numeric_limits<Cost>::max() / 2;

using Items = std::span<const ItemId>;

/// Items of one span with one head word, cheapest first.
struct Run {
  std::uint32_t first = 0;  ///< In the list of kept items.
  std::uint16_t count = 0;
  std::int16_t head = -1;
  Cost cost = 0;  ///< Of the first.
};

/// Where a span's runs are in the list of all.
struct SpanRuns {
  std::uint32_t first = 0;
  std::uint32_t count = 0;
};

/// Signs that may join in a relation.
struct Meeting {
  Cost least = 0;  ///< What their mother costs, before the schema has its say.
  Run dependents;
  Run heads;
  std::uint32_t place = 0;  ///< Of the head.
  RelationCost relation;    ///< With the cost of the attachment.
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
        slack_(size_ + 1),
        cheapest_(size_ + 1),
        limits_(size_ + 1) {
    constexpr std::size_t usual_items = 16;
    forest_.items.reserve(usual_items * size_);
    forest_.ways.reserve(usual_items * size_);
    shares_.reserve(usual_items * size_ * features_.size());
  }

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
    if (!open_span() && end_ > start_ + 1) return;
    if (start_ == end_) add_empty_signs();
    if (start_ + 1 == end_) add_word();
    for (int split = start_ + 1; split < end_ && work_ <= beam_.work; ++split) {
      for (const Run& left : runs(start_, split)) {
        for (const Run& right : runs(split, end_)) combine(left, right);
      }
    }
    const std::size_t first = kept_.size();
    while (true) {
      hold_meetings();
      const std::size_t older = kept_.size();
      harvest();
      if (kept_.size() == older || ++level_ > max_level) break;
      for (std::size_t index = older; index < kept_.size() && work_ <= beam_.work; ++index) extend(index, first, older);
    }
    std::ranges::sort(std::span(kept_).subspan(first), {},
                      [&](ItemId id) { return std::tuple(item(id).head, item(id).cost, id); });
    SpanRuns& own = spans_(start_, end_) = {static_cast<std::uint32_t>(runs_.size()), 0};
    for (std::size_t index = first; index < kept_.size(); ++index) {
      if (own.count > 0 && runs_.back().head == item(kept_[index]).head) {
        ++runs_.back().count;
      } else {
        runs_.push_back(alone(index));
        ++own.count;
      }
    }
  }

  /// Says whether a sign over the span can be within the beam.
  bool open_span() {
    bool wanted = false;
    for (int head = start_; head < end_; ++head) {
      slack_[head + 1] = beam_.threshold - guide_->regret(start_, end_, head);
      wanted |= slack_[head + 1] >= 0;
    }
    if (!wanted && end_ > start_ + 1) return false;
    slack_[0] = beam_.threshold;
    cheapest_[0] = limits_[0] = unreached;
    for (int head = start_; head < end_; ++head) cheapest_[head + 1] = limits_[head + 1] = unreached;
    return wanted;
  }

  /// Builds on a kept item of the present span without making it longer. The span's start at `first`.
  void extend(std::size_t index, std::size_t first, std::size_t older) {
    const Run own = alone(index);
    if (const ItemId id = kept_[index]; !item(id).partial) {
      for (const SchemaIndex::Offer& mother : schemata_->projections(item(id).category)) project(mother, id);
    }
    if (start_ == end_) {
      for (std::size_t other = first; other < kept_.size(); ++other) {
        combine(own, alone(other));
        if (other < older) combine(alone(other), own);
      }
      return;
    }
    for (const Run& empty : runs(start_, start_)) combine(empty, own);
    for (const Run& empty : runs(end_, end_)) combine(own, empty);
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

  void combine(const Run& lefts, const Run& rights) {
    ++work_;
    add_meetings(rights, lefts, 0);
    add_meetings(lefts, rights, 1);
    if (schemata_->others.empty()) return;
    const Items right = items(rights);
    for (const ItemId first : items(lefts)) {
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

  /// For the binary schemata whose head is the daughter at `place`.
  void add_meetings(const Run& dependents, const Run& heads, std::uint32_t place) {
    const Cost daughters = dependents.cost + heads.cost;
    if (dependents.head < 0 || heads.head < 0) {
      for (std::size_t relation = 0; relation < schemata_->relations(); ++relation) {
        meetings_.push_back({daughters, dependents, heads, place, {0, relation}});
      }
      return;
    }
    const Cost slack = std::min(slack_[heads.head + 1], beam_.threshold - guide_->regret(dependents.head, heads.head));
    if (slack < 0) return;
    const std::span<const RelationCost> relations = guide_->relations(dependents.head, heads.head, beam_.threshold);
    for (const RelationCost& relation : relations) {
      if (relation.cost - relations.front().cost > slack) break;
      const Cost cost = guide_->attachment(dependents.head, heads.head) + relation.cost;
      meetings_.push_back({daughters + cost, dependents, heads, place, {cost, relation.relation}});
    }
  }

  /// The most promising first, so that their mothers set a limit for the others.
  void hold_meetings() {
    order_.clear();
    for (const Meeting& meeting : meetings_) order_.emplace_back(meeting.least, order_.size());
    std::ranges::sort(order_);
    for (const auto& [least, index] : order_) {
      const Meeting& meeting = meetings_[index];
      if (least - hope <= limit(meeting.heads.head >= 0 ? meeting.heads.head : meeting.dependents.head)) hold(meeting);
    }
    meetings_.clear();
  }

  void hold(const Meeting& meeting) {
    tried_.clear();
    for (const ItemId dependent : items(meeting.dependents)) {
      const Item own = item(dependent);
      if (meeting.heads.head >= 0 &&
          meeting.least - meeting.dependents.cost + own.cost - hope > limit(meeting.heads.head))
        break;
      if (own.partial) continue;
      for (const SchemaIndex::Offer& offer :
           schemata_->offers(own.category, meeting.place, meeting.relation.relation)) {
        if (!beam_.allows(*offer.schema)) continue;
        // A dependent that leads to the same stage as a cheaper one can only give the same mothers.
        if (!beam_.keep_all_ways && std::ranges::find(tried_, offer.stage) != tried_.end()) continue;
        tried_.push_back(offer.stage);
        attach(offer, dependent, items(meeting.heads), meeting.relation.cost + surcharge(*offer.schema));
      }
    }
  }

  void attach(const SchemaIndex::Offer& offer, ItemId dependent_id, Items heads, Cost guide_cost) {
    const Item dependent = item(dependent_id);
    for (const ItemId head_id : heads) {
      const Item head = item(head_id);
      Item mother = head.head >= 0 ? head : dependent;
      const Cost room = limit(mother.head) + hope - (dependent.cost + head.cost + guide_cost);
      if (offer.violations.cost > room) break;
      const RuleTable::Result result = head.partial ? RuleTable::Result{} : table_->fill(offer.stage, head.category);
      if (!result) continue;
      ++work_;
      const Violations violations = offer.violations + result.violations;
      Cost learned = guide_cost;
      if (head.head >= 0 && dependent.head >= 0 && !guide_->model().empty()) {
        const Site site = phrase_site(*table_, *offer.schema, &dependent, head, violations.key);
        const Cost production = production_cost(site);
        if (violations.cost + production > room) continue;
        learned += phrase_cost(site, dependent_id, head_id) + production;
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
    open_span();
    const std::span<const Run> whole = runs(0, size_);
    for (const ItemId id : std::span(kept_).subspan(whole.empty() ? kept_.size() : whole.front().first)) {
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
  [[nodiscard]] Cost limit(int head) const { return limits_[head + 1]; }

  void add(Item made, Way way) {
    made.cost = way.cost + (way.left < 0 ? 0 : item(way.left).cost) + (way.right < 0 ? 0 : item(way.right).cost);
    if (made.cost > limit(made.head)) return;
    made.start = static_cast<std::int16_t>(start_);
    made.end = static_cast<std::int16_t>(end_);
    made.level = level_;
    made.way = static_cast<std::int32_t>(forest_.ways.size());
    std::vector<ItemId>& rivals = by_head_[made.head + 1];
    auto place = std::ranges::find_if(rivals, [&](ItemId id) {
      const Item& old = item(id);
      return old.category == made.category && old.entry == made.entry && old.partial == made.partial;
    });
    if (place == rivals.end()) {
      if (rivals.empty()) heads_.push_back(made.head);
      place = rivals.insert(place, static_cast<ItemId>(forest_.items.size()));
      forest_.items.push_back(made);
    } else if (Item& old = forest_.items[*place]; made.cost < old.cost) {
      way.next = old.way;
      old = made;
    } else {
      if (!beam_.keep_all_ways) return;
      way.next = std::exchange(forest_.ways[old.way].next, made.way);
    }
    forest_.ways.push_back(way);
    for (; place != rivals.begin() && item(place[-1]).cost > item(*place).cost; --place)
      std::iter_swap(place, place - 1);
    if (rivals.size() > beam_.items) rivals.pop_back();
    cheapest_[made.head + 1] = std::min(cheapest_[made.head + 1], made.cost);
    set_limit(made.head);
  }

  void set_limit(int head) {
    const std::vector<ItemId>& rivals = by_head_[head + 1];
    limits_[head + 1] = cheapest_[head + 1] + std::max(slack_[head + 1], 0);
    if (rivals.size() == beam_.items) limits_[head + 1] = std::min(limits_[head + 1], item(rivals.back()).cost);
  }

  /// Keeps the new items that are within the beam.
  void harvest() {
    for (const int head : heads_) {
      for (const ItemId id : by_head_[head + 1]) {
        if (item(id).cost <= limit(head)) kept_.push_back(id);
      }
      by_head_[head + 1].clear();
      set_limit(head);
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
  [[nodiscard]] Items items(const Run& run) const { return {kept_.data() + run.first, run.count}; }
  [[nodiscard]] Run alone(std::size_t index) const {
    return {static_cast<std::uint32_t>(index), 1, item(kept_[index]).head, item(kept_[index]).cost};
  }
  [[nodiscard]] std::span<const Run> runs(int start, int end) const {
    return {runs_.data() + spans_(start, end).first, spans_(start, end).count};
  }

  RuleTable* table_;
  SchemaIndex* schemata_;
  Guide* guide_;
  const Weights* weights_;
  Beam beam_;
  int size_;
  Square<SpanRuns> spans_;
  std::vector<Run> runs_;
  std::vector<ItemId> kept_;
  Forest forest_;
  std::size_t work_ = 0;
  Features features_;
  Features shares_;  ///< Of the phrase templates.
  /// Where an item's shares as a dependent and as a head start, by item plus one. -1 until they are needed.
  std::vector<std::array<std::int32_t, 2>> share_places_;
  std::vector<Stage> tried_;

  // The span being filled. The tables are by head word plus one.
  int start_ = 0;
  int end_ = 0;
  std::uint8_t level_ = 0;
  std::vector<std::vector<ItemId>> by_head_;  ///< Cheapest first.
  std::vector<Cost> slack_;                   ///< What its regret leaves of the threshold.
  std::vector<Cost> cheapest_;
  std::vector<Cost> limits_;
  std::vector<int> heads_;
  std::vector<Meeting> meetings_;
  std::vector<std::pair<Cost, std::uint32_t>> order_;
};

}  // namespace

Forest fill_chart(RuleTable& table, SchemaIndex& schemata, Guide& guide, const Weights& phrase_weights,
                  const Beam& beam) {
  return Chart(table, schemata, guide, phrase_weights, beam).fill();
}

}  // namespace situate
