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
  const AttachmentFeatures attachments(observations);
  Features features;
  for (int word = 0; word < costs.size(); ++word) {
    for (int head = 0; head < costs.size(); ++head) {
      attachments.collect(word, head, features);
      costs(word, head) = weights.sum(features);
    }
    normalise_costs({&costs(word, 0), static_cast<std::size_t>(costs.size())});
  }
  return costs;
}

Guide::Guide(std::span<const Word> words, RuleTable& table, const Model& model)
    : model_(&model), observations_(words, table), attachments_(observations_.size(), 0) {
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
  relations_ = {observations_.size(), {}};
  Square<Cost> costs = attachments_;
  for (int word = 0; word < costs.size(); ++word) {
    for (int head = 0; head < costs.size(); ++head) costs(word, head) = attachment(word, head);
  }
  regrets_ = tree_marginals<CheapestSum>(costs);
}

Cost Guide::entry(int word, int entry) const {
  return (entries_.empty() ? 0 : entries_[word][entry]) +
         (preference_ != nullptr ? preference_->entries[word][entry] : 0);
}

Cost Guide::attachment(int word, int head) const {
  const bool departs = preference_ != nullptr && preference_->heads[word] >= 0 && preference_->heads[word] != head;
  return attachments_(word, head) + (departs ? preference_->other_head : 0);
}

const std::vector<RelationCost>& Guide::relations(int word, int head) {
  std::vector<RelationCost>& costs = relations_(word, head);
  if (!costs.empty()) return costs;
  const std::vector<Symbol>& names = model_->relation_names;
  if (names.empty()) return costs = {RelationCost{}};
  Features features;
  std::vector<float> totals(names.size());
  observations_.collect(Decision::relation, AttachmentFeatures::site(word, head), features);
  model_->relations.sum(features, totals);
  normalise_costs(totals);
  const bool preferred =
      preference_ != nullptr && preference_->heads[word] == head && !preference_->relations[word].empty();
  costs.reserve(names.size() + 1);
  for (std::size_t index = 0; index < names.size(); ++index) {
    const bool departs = preferred && preference_->relations[word] != names[index];
    costs.push_back({to_cost(totals[index]) + (departs ? preference_->other_relation : 0), index});
  }
  costs.push_back({to_cost(ceiling), names.size()});
  std::ranges::sort(costs, {}, [](const RelationCost& one) { return std::pair(one.cost, one.relation); });
  return costs;
}

}  // namespace situate
