#include "syntax/guide.hpp"

#include <algorithm>
#include <cmath>

namespace situate {
namespace {

/// No learned cost is higher, so that nothing is ruled out.
constexpr float ceiling = 25;

}  // namespace

Preference Preference::part(int start, int size) const {
  Preference result{{}, {}, {}, other_head, other_relation, robust_schema};
  for (int word = start; word < start + size; ++word) {
    result.heads.push_back(heads[word] >= start && heads[word] < start + size ? heads[word] - start : -1);
    result.relations.push_back(relations[word]);
    result.entries.push_back(entries[word]);
  }
  return result;
}

void normalise_costs(std::span<float> costs) {
  const float least = std::ranges::min(costs);
  float total = 0;
  for (const float cost : costs) total += cost - least < ceiling ? std::exp(least - cost) : 0;
  const float shift = std::log(total) - least;
  for (float& cost : costs) cost = std::min(cost + shift, ceiling);
}

Square<float> attachment_costs(const Observations& observations, const Weights& weights) {
  Square<float> costs(observations.size(), 0);
  Features features;
  for (int word = 0; word < costs.size(); ++word) {
    for (int head = 0; head < costs.size(); ++head) {
      observations.collect(Decision::attachment, Guide::attachment_site(word, head), features);
      costs(word, head) = weights.sum(features);
    }
    normalise_costs({&costs(word, 0), static_cast<std::size_t>(costs.size())});
  }
  return costs;
}

Guide::Guide(std::span<const Word> words, RuleTable& table, const Model& model)
    : model_(&model),
      observations_(words, table),
      attachments_(observations_.size(), 0),
      relations_(observations_.size(), {}) {
  if (!model.empty()) {
    entries_ = tag(observations_, model.entries);
    const Square<float> costs = attachment_costs(observations_, model.attachments);
    for (int word = 0; word < costs.size(); ++word) {
      for (int head = 0; head < costs.size(); ++head) attachments_(word, head) = to_cost(costs(word, head));
    }
  }
  prefer(nullptr);
}

void Guide::prefer(const Preference* preference) {
  preference_ = preference;
  Square<Cost> costs = attachments_;
  for (int word = 0; word < costs.size(); ++word) {
    for (int head = 0; head < costs.size(); ++head) costs(word, head) = attachment(word, head);
  }
  regrets_ = tree_marginals<CheapestSum>(costs);
}

Cost Guide::entry(int word, int entry) const {
  return (entries_.empty() ? 0 : entries_[word][entry]) + (preference_ != nullptr ? preference_->entries[word][entry] : 0);
}

Cost Guide::attachment(int word, int head) const {
  const bool departs = preference_ != nullptr && preference_->heads[word] >= 0 && preference_->heads[word] != head;
  return attachments_(word, head) + (departs ? preference_->other_head : 0);
}

Cost Guide::relation(int word, int head, int relation) {
  if (model_->empty()) return 0;
  if (relation < 0) return to_cost(ceiling);
  std::vector<Cost>& costs = relations_(word, head);
  if (costs.empty()) {
    Features features;
    std::vector<float> totals(model_->relation_names.size());
    observations_.collect(Decision::relation, attachment_site(word, head), features);
    model_->relations.sum(features, totals);
    normalise_costs(totals);
    costs.resize(totals.size());
    std::ranges::transform(totals, costs.begin(), to_cost);
  }
  const bool departs = preference_ != nullptr && preference_->heads[word] == head &&
                       !preference_->relations[word].empty() &&
                       preference_->relations[word] != model_->relation_names[relation];
  return costs[relation] + (departs ? preference_->other_relation : 0);
}

Cost Guide::cheapest_relation(int word, int head) {
  Cost least = relation(word, head, 0);
  for (int index = 1; index < std::ssize(model_->relation_names); ++index) least = std::min(least, relation(word, head, index));
  return least;
}

}  // namespace situate
