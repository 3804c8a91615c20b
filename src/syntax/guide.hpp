#pragma once

#include <span>
#include <vector>

#include "syntax/model.hpp"
#include "syntax/observations.hpp"
#include "syntax/projective.hpp"
#include "syntax/tagger.hpp"

namespace situate {

/// Somebody's analysis of a stretch of words, with what it costs to depart from it. A negative cost invites that.
struct Preference {
  std::vector<int> heads;  ///< The root is its own head; -1 is unknown.
  std::vector<Symbol> relations;
  ByEntry<Cost> entries;
  Cost other_head = 0;
  Cost other_relation = 0;  ///< Under the right head.
  Cost robust_schema = 0;

  /// Of some of the words. A head outside them becomes unknown.
  [[nodiscard]] Preference part(int start, int size) const;
};

struct RelationCost {
  Cost cost = 0;
  std::size_t relation = 0;  ///< Into the model's names. One past the last stands for all that it lacks.
};

/// The costs that learned weights give to entries, attachments and relations before any phrase is built. They also tell
/// the chart which phrases are worth building. With an empty model everything costs nothing.
class Guide {
 public:
  Guide(std::span<const Word> words, RuleTable& table, const Model& model);

  /// Adds the preference's costs, in place of an earlier one's. It must outlive its use.
  void prefer(const Preference* preference);

  [[nodiscard]] Cost entry(int word, int entry) const;
  /// The root is its own head.
  [[nodiscard]] Cost attachment(int word, int head) const { return attachments_(word, head); }
  /// Cheapest first, at least those that cost up to `margin` more than that. They hold until the next call.
  std::span<const RelationCost> relations(int word, int head, Cost margin = 0) {
    const Relations& known = relations_(word, head);
    if (known.margin < margin) add_relations(word, head, margin);
    return std::span(relation_costs_).subspan(known.first, known.count);
  }
  [[nodiscard]] Cost robust_schema() const { return preference_ != nullptr ? preference_->robust_schema : 0; }

  /// How much more than the cheapest tree the cheapest one with this attachment costs, by attachments alone.
  [[nodiscard]] Cost regret(int word, int head) const { return regrets_.arcs(word, head); }
  /// An estimate of the same for a sign. Its two halves can owe their regret to the same cause, or to different ones.
  [[nodiscard]] Cost regret(int start, int end, int head) const {
    const Cost left = regrets_.halves(head, start);
    const Cost right = regrets_.halves(head, end - 1);
    return std::max(left, right) + std::min(left, right) / 2;
  }

  [[nodiscard]] const Observations& observations() const { return observations_; }
  [[nodiscard]] const Model& model() const { return *model_; }

 private:
  struct Relations {
    Cost margin = -1;
    std::uint32_t first = 0;  ///< In `relation_costs_`.
    std::uint32_t count = 0;
  };

  void add_relations(int word, int head, Cost margin);

  const Model* model_;
  Observations observations_;
  const Preference* preference_ = nullptr;
  std::vector<Cost> entries_;  ///< By their numbers.
  Square<Cost> learned_attachments_;
  Square<Cost> attachments_;     ///< With the preference's costs.
  Square<Relations> relations_;  ///< Filled on demand.
  std::vector<RelationCost> relation_costs_;
  Features features_;
  std::vector<Cost> totals_;
  TreeMarginals<Cost> regrets_;
};

/// Shifts costs so that they are negative log probabilities.
void normalise_costs(std::span<Cost> costs);

}  // namespace situate
