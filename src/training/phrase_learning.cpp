#include "training/phrase_learning.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <optional>

#include "syntax/parser.hpp"

namespace situate {
namespace {

constexpr unsigned table_bits = 20;
constexpr int epochs = 3;
constexpr float longest_step = 0.02F;

/// A derivation as the learner sees it.
struct Outcome {
  Features features;
  float cost = 0;  ///< Without the preference that led to it.
  float loss = 0;
  int right = 0;  ///< Words with the treebank's head and relation.
  bool strict = true;
};

class PhraseLearner {
 public:
  PhraseLearner(RuleTable& table, const Model& model)
      : table_(&table),
        schemata_(table, model),
        weights_(table_bits),
        exact_(weights_.size()),
        weighted_steps_(weights_.size()) {}

  /// Returns what the parser made of the example before it learned from it.
  std::optional<Outcome> learn(const Guided& guided) {
    ++steps_;
    std::optional<Outcome> found = parse(guided, nullptr);
    std::optional<Outcome> hoped = parse(guided, &guided.example->gold);
    if (!found || !hoped || found->loss <= hoped->loss) return found;
    std::map<std::size_t, float> difference;
    for (const std::uint64_t feature : found->features) ++difference[weights_.place(feature)];
    for (const std::uint64_t feature : hoped->features) --difference[weights_.place(feature)];
    float norm = 0;
    for (const auto& entry : difference) norm += entry.second * entry.second;
    // Passive-aggressive: the least change that restores the margin, up to a bound.
    const float shortfall = found->loss - hoped->loss + hoped->cost - found->cost;
    const float step = norm == 0 ? 0 : std::clamp(shortfall / norm, 0.0F, longest_step);
    for (const auto& [place, count] : difference) {
      exact_[place] += step * count;
      weights_.set(place, to_cost(exact_[place]));
      weighted_steps_[place] += static_cast<double>(steps_) * step * count;
    }
    return found;
  }

  /// The mean of the weights over all steps.
  Weights average() && {
    for (std::size_t place = 0; place < weights_.size(); ++place) {
      weights_.set(
          place, to_cost(exact_[place] - static_cast<float>(weighted_steps_[place] / static_cast<double>(steps_ + 1))));
    }
    return std::move(weights_);
  }

 private:
  std::optional<Outcome> parse(const Guided& guided, const Preference* preference) {
    Guide& guide = *guided.guide;
    guide.prefer(preference);
    const Forest forest =
        fill_chart(*table_, schemata_, guide, weights_, Parser::usual_beam(guide.observations().size()));
    const std::vector<Choice> best = cheapest(forest, 1);
    if (best.empty()) return std::nullopt;
    Outcome outcome = assess(forest, best.front(), guided.example->gold, preference != nullptr);
    Features features;
    for (const Site& site : phrase_sites(*table_, forest, best.front())) {
      guide.observations().collect(Decision::phrase, site, features);
      outcome.features.insert(outcome.features.end(), features.begin(), features.end());
    }
    return outcome;
  }

  static Outcome assess(const Forest& forest, const Choice& choice, const Preference& gold, bool preferred) {
    Outcome outcome;
    Cost departures = 0;
    const auto attach = [&](int word, int head, Symbol relation) {
      const bool right_head = gold.heads[word] == head;
      const bool right = right_head && (word == head || gold.relations[word] == relation);
      outcome.right += right ? 1 : 0;
      if (right) return;
      outcome.loss += right_head ? 0.75F : 1.0F;
      departures += right_head ? gold.other_relation : gold.other_head;
    };
    for (const Choice::Node& node : choice.nodes) {
      const Item& item = forest.items[node.item];
      const Way& way = forest.ways[node.way];
      if (const Item* const dependent = daughters_of(forest, way).first)
        attach(dependent->head, item.head, way.schema->relation);
      Cost minor = 0;
      if (way.schema == nullptr && item.head >= 0) minor = gold.entries[item.head][item.entry];
      if (way.schema != nullptr && way.schema->robust) minor = gold.robust_schema;
      departures += minor;
      outcome.loss += static_cast<float>(minor) / static_cast<float>(gold.other_head);
    }
    const Item& top = forest.items[choice.top.item];
    attach(top.head, top.head, {});
    outcome.strict = top.strict;
    outcome.cost = static_cast<float>(choice.cost - (preferred ? departures : 0)) / cost_unit;
    return outcome;
  }

  RuleTable* table_;
  SchemaIndex schemata_;
  Weights weights_;
  std::vector<float> exact_;  ///< The same before rounding.
  std::vector<double> weighted_steps_;
  std::size_t steps_ = 0;
};

}  // namespace

Weights learn_phrases(std::span<const Guided> examples, RuleTable& table, const Model& model,
                      const Progress& progress) {
  PhraseLearner learner(table, model);
  std::mt19937 random(1);
  for (int epoch = 1; epoch <= epochs; ++epoch) {
    double right = 0;
    double words = 0;
    double strict = 0;
    for (const std::size_t index : shuffled(examples.size(), random)) {
      const Outcome outcome = learner.learn(examples[index]).value_or(Outcome{.features = {}, .strict = false});
      right += outcome.right;
      strict += outcome.strict ? 1 : 0;
      words += examples[index].guide->observations().size();
    }
    progress(fmt::format("phrases, pass {} of {}: LAS {:.2f}, {:.1f}% strict", epoch, epochs, 100 * right / words,
                         100 * strict / static_cast<double>(examples.size())));
  }
  return std::move(learner).average();
}

}  // namespace situate
