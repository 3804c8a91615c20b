#include "generation/forest.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <tuple>

namespace situate::generation {
namespace {

constexpr std::size_t max_work = 3'000'000;
constexpr std::size_t max_edges = 400'000;
/// The most schemata with one daughter on top of each other.
constexpr unsigned max_projections = 3;
constexpr std::size_t max_dependents = 64;
/// With more dependents than this, those of one relation keep the plan's order, which keeps their subsets few.
constexpr std::size_t most_freely_ordered = 7;
constexpr Cost repair = 2 * cost_unit;

using Coverage = std::uint64_t;
using Edge = Forest::Edge;

struct State {
  Category category = 0;
  Coverage covered = 0;
  bool finite = false;
  unsigned projections = 0;

  bool operator==(const State&) const = default;
};

struct StateHash {
  std::size_t operator()(const State& state) const {
    return (state.covered * 0x9E3779B97F4A7C15ULL >> 20U) + static_cast<std::size_t>(state.category) * 8 +
           std::size_t{state.projections} * 2 + (state.finite ? 1 : 0);
  }
};

/// A plan's sign with all that it needs.
struct Phrase {
  Category category = 0;
  bool finite = false;
  std::int32_t item = Forest::none;
};

/// A schema that has its dependent and waits for a head.
struct Offer {
  const Schema* schema = nullptr;
  Stage stage = 0;
  SchemaGuide::Tests tests = 0;
  bool finite = false;
  std::int32_t item = Forest::none;  ///< None for a schema with one daughter.
};

struct Slot {
  std::vector<Offer> offers;
  Coverage after = 0;
};

class ForestBuilder {
 public:
  ForestBuilder(const Plans& plans, SchemaGuide& guide, bool wide)
      : plans_(plans), guide_(guide), table_(guide.table()), wide_(wide), phrases_(plans.all.size()) {}

  Forest build() && {
    std::vector<Edge> tops;
    for (const PlanId root : plans_.roots) {
      for (const Phrase& phrase : phrases_of(root)) {
        if (table_.root(phrase.category) != nullptr) tops.push_back({.head = phrase.item});
      }
    }
    if (is_spent()) {
      forest_.failure = "the meaning has too many ways to be said";
    } else if (!tops.empty()) {
      forest_.top = new_item();
      forest_.items.back() = std::move(tops);
    } else if (forest_.failure.empty()) {
      forest_.failure =
          fmt::format("the grammar has no sentence around '{}'", plans_.all[plans_.roots.at(0)].predicate);
    }
    return std::move(forest_);
  }

 private:
  /// The signs of one plan.
  struct Agenda {
    std::vector<std::pair<State, std::int32_t>> signs;
    std::unordered_map<State, std::int32_t, StateHash> items;
  };

  [[nodiscard]] bool is_spent() const { return work_ > max_work || edges_ > max_edges; }

  std::int32_t new_item() {
    forest_.items.emplace_back();
    return static_cast<std::int32_t>(forest_.items.size() - 1);
  }

  void add_edge(std::int32_t item, const Edge& edge) {
    ++edges_;
    forest_.items[item].push_back(edge);
  }

  void add(Agenda& agenda, const State& state, const Edge& edge) {
    const auto [place, added] = agenda.items.try_emplace(state, 0);
    if (added) agenda.signs.emplace_back(state, place->second = new_item());
    add_edge(place->second, edge);
  }

  std::vector<Offer> offers_of(const Dependent& dependent) {
    std::vector<Offer> offers;
    std::map<std::tuple<Stage, SchemaGuide::Tests, bool>, std::int32_t> items;
    for (const Attachment& way : dependent.ways) {
      for (const Schema* const schema : guide_.schemata_for(way)) {
        if (schema->daughters.size() == 1) offers.push_back({schema, table_.start(*schema), guide_.tests_of(*schema)});
        for (const PlanId plan : way.plans) {
          for (const Phrase& phrase : phrases_of(plan)) {
            ++work_;
            const RuleTable::Result stage = table_.fill(table_.start(*schema), phrase.category);
            if (!stage) continue;
            const SchemaGuide::Tests tests = guide_.tests_of(*schema) & guide_.as_dependent(phrase.category);
            const auto [place, added] = items.try_emplace({stage.value, tests, phrase.finite}, 0);
            if (added) offers.push_back({schema, stage.value, tests, phrase.finite, place->second = new_item()});
            add_edge(place->second, {.head = phrase.item, .cost = way.cost + stage.violations.cost});
          }
        }
      }
    }
    return offers;
  }

  std::vector<Slot> slots_of(const Plan& plan) {
    const std::vector<Dependent>& dependents = plan.dependents;
    const auto is_needed = [](const Dependent& one) { return !one.omission; };
    const bool crowded = static_cast<std::size_t>(std::ranges::count_if(dependents, is_needed)) > most_freely_ordered;
    std::vector<Slot> slots;
    for (const Dependent& dependent : dependents) {
      Slot slot{offers_of(dependent), dependent.after ? Coverage{1} << *dependent.after : 0};
      for (std::size_t earlier = 0; crowded && !dependent.ways.empty() && earlier < slots.size(); ++earlier) {
        const Dependent& other = dependents[earlier];
        const std::vector<std::string>& relations = dependent.ways.front().relations;
        if (!other.omission && !other.ways.empty() && other.ways.front().relations == relations &&
            std::ranges::count(relations, "aux") == 0 && !relations.empty()) {
          slot.after |= Coverage{1} << earlier;
        }
      }
      slots.push_back(std::move(slot));
    }
    return slots;
  }

  void attach(Agenda& agenda, const State& state, std::int32_t item, const Offer& offer, std::size_t place) {
    ++work_;
    if (offer.finite && state.finite) return;
    const RuleTable::Result mother = table_.fill(offer.stage, state.category);
    if (!mother) return;
    const SchemaGuide::Tests tests = offer.tests & guide_.as_head(state.category);
    const auto passes = [&](std::size_t test) { return (tests >> test & 1U) != 0; };
    const Usage& usage = guide_.usage();
    const auto rank = std::ranges::find_if(usage.order, passes);
    add(agenda, {mother.value, state.covered | Coverage{1} << place, state.finite || offer.finite, 0},
        {.head = item,
         .dependent = offer.item,
         .cost = mother.violations.cost + guide_.cost_of(tests),
         .dependent_first = offer.schema->head != 0,
         .closed = std::ranges::any_of(usage.closed, passes),
         .rank = static_cast<std::uint8_t>(rank == usage.order.end() ? 0 : rank - usage.order.begin() + 1),
         .place = static_cast<std::uint8_t>(place)});
  }

  void project(Agenda& agenda, const State& state, std::int32_t item) {
    for (const Schema* const schema : guide_.projections(wide_)) {
      ++work_;
      const RuleTable::Result mother = table_.fill(table_.start(*schema), state.category);
      if (!mother) continue;
      const Cost written = guide_.cost_of(guide_.tests_of(*schema) & guide_.as_head(state.category));
      add(agenda, {mother.value, state.covered, state.finite, state.projections + 1},
          {.head = item, .cost = mother.violations.cost + written + (schema->robust ? repair : 0)});
    }
  }

  std::vector<Phrase> finished(const Plan& plan, const Agenda& agenda) {
    std::vector<Phrase> phrases;
    for (const auto& [state, item] : agenda.signs) {
      bool fits = plan.finite != (state.finite ? Plan::Finite::no : Plan::Finite::yes);
      Cost cost = plan.cost;
      for (std::size_t place = 0; fits && place < plan.dependents.size(); ++place) {
        if ((state.covered >> place & 1U) != 0) continue;
        fits = plan.dependents[place].omission.has_value();
        cost += plan.dependents[place].omission.value_or(0);
      }
      if (!fits) continue;
      const Phrase own{state.category, state.finite && plan.finite == Plan::Finite::passes};
      auto same = std::ranges::find_if(
          phrases, [&](const Phrase& other) { return other.category == own.category && other.finite == own.finite; });
      if (same == phrases.end()) same = phrases.insert(same, {own.category, own.finite, new_item()});
      add_edge(same->item, {.head = item, .cost = cost});
    }
    return phrases;
  }

  /// Notes the first failure, which is the innermost.
  void explain(const Plan& plan, const Agenda& agenda) {
    if (!forest_.failure.empty() || plan.words->empty()) return;
    Coverage reached = 0;
    for (const auto& sign : agenda.signs) reached |= sign.first.covered;
    forest_.failure = fmt::format("the grammar has no phrase for '{}' with all that depends on it", plan.predicate);
    for (std::size_t place = 0; place < plan.dependents.size(); ++place) {
      const Dependent& dependent = plan.dependents[place];
      if (dependent.omission || (reached >> place & 1U) != 0 || dependent.ways.empty()) continue;
      const Attachment& way = dependent.ways.front();
      if (way.plans.empty() || way.relations.empty()) continue;
      forest_.failure = fmt::format("the grammar does not let '{}' take '{}' as {}", plan.predicate,
                                    plans_.all[way.plans.front()].predicate, way.relations.front());
      return;
    }
  }

  std::vector<Phrase> build(const Plan& plan) {
    if (plan.dependents.size() > max_dependents) {
      forest_.failure = fmt::format("'{}' has more than {} dependents", plan.predicate, max_dependents);
      return {};
    }
    const std::vector<Slot> slots = slots_of(plan);
    Agenda agenda;
    for (const WordChoice& word : *plan.words) {
      add(agenda, {guide_.category_of(word.description), 0, word.finite, 0}, {.word = &word, .cost = word.cost});
    }
    for (std::size_t next = 0; next < agenda.signs.size() && !is_spent(); ++next) {
      const auto [state, item] = agenda.signs[next];
      if (state.projections < max_projections) project(agenda, state, item);
      for (std::size_t place = 0; place < slots.size(); ++place) {
        if ((state.covered >> place & 1U) != 0 || (slots[place].after & ~state.covered) != 0) continue;
        for (const Offer& offer : slots[place].offers) attach(agenda, state, item, offer, place);
      }
    }
    std::vector<Phrase> phrases = finished(plan, agenda);
    if (phrases.empty()) explain(plan, agenda);
    return phrases;
  }

  const std::vector<Phrase>& phrases_of(PlanId id) {
    std::optional<std::vector<Phrase>>& known = phrases_[id];
    return known ? *known : known.emplace(build(plans_.all[id]));
  }

  const Plans& plans_;
  SchemaGuide& guide_;
  RuleTable& table_;
  bool wide_;
  std::vector<std::optional<std::vector<Phrase>>> phrases_;  ///< By plan.
  Forest forest_;
  std::size_t work_ = 0;
  std::size_t edges_ = 0;
};

}  // namespace

Forest build_forest(const Plans& plans, SchemaGuide& guide, bool wide) {
  return ForestBuilder(plans, guide, wide).build();
}

}  // namespace situate::generation
