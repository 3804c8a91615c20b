#include "syntax/guide.hpp"

#include <algorithm>
#include <cmath>

#include "syntax/attachment_features.hpp"

namespace situate {
namespace {

/// No learned cost is higher, so that nothing is ruled out.
constexpr Cost ceiling = 25 * cost_unit;
/// A choice that costs this much more than another adds nothing to their sum of probabilities.
constexpr Cost negligible = 10 * cost_unit;
/// An attachment is looked at if the scouts' best tree with it costs at most this much more than their best of all.
constexpr Cost worth_a_look = 7 * cost_unit;
constexpr Cost unseen = 2 * cost_unit;

/// An attachment that is not looked at gets the scouts' regret, and `unseen`, on top of the word's best sum.
Square<Cost> attachment_sums(const Observations& observations, const Model& model) {
  const AttachmentFeatures attachments(observations, Decision::attachment);
  if (!model.scouts || observations.templates(Decision::scouting).seeds.empty())
    return attachments.weigh_all(model.attachments);
  Square<Cost> sums =
      tree_marginals<CheapestSum>(AttachmentFeatures(observations, Decision::scouting).weigh_all(*model.scouts)).arcs;
  Features features;
  std::vector<std::pair<int, Cost>> seen;
  for (int word = 0; word < sums.size(); ++word) {
    seen.clear();
    for (int head = 0; head < sums.size(); ++head) {
      if (sums(word, head) > worth_a_look) continue;
      attachments.collect(word, head, features);
      seen.emplace_back(head, model.attachments.sum(features));
    }
    const Cost best = std::ranges::min(seen, {}, &std::pair<int, Cost>::second).second;
    for (int head = 0; head < sums.size(); ++head) sums(word, head) += best + unseen;
    for (const auto& [head, sum] : seen) sums(word, head) = sum;
  }
  return sums;
}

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

void normalise_costs(std::span<Cost> costs) {
  const Cost least = std::ranges::min(costs);
  float total = 0;
  for (const Cost cost : costs) total += cost - least < negligible ? std::exp(to_weight(least - cost)) : 0;
  const Cost shift = to_cost(std::log(total)) - least;
  for (Cost& cost : costs) cost = std::min(cost + shift, ceiling);
}

Guide::Guide(std::span<const Word> words, RuleTable& table, const Model& model)
    : model_(&model), observations_(words, table), learned_attachments_(observations_.size(), 0) {
  if (!model.empty()) {
    Tags tags = tag(observations_, entry_weights(model, observations_));
    entries_ = std::move(tags.costs);
    observations_.choose(tags.chosen);
    learned_attachments_ = attachment_sums(observations_, model);
    for (int word = 0; word < observations_.size(); ++word)
      normalise_costs({&learned_attachments_(word, 0), words.size()});
  }
  prefer(nullptr);
}

void Guide::prefer(const Preference* preference) {
  preference_ = preference;
  relations_ = {observations_.size(), {}};
  relation_costs_.clear();
  attachments_ = learned_attachments_;
  for (int word = 0; word < attachments_.size() && preference != nullptr; ++word) {
    for (int head = 0; head < attachments_.size() && preference->heads[word] >= 0; ++head) {
      if (head != preference->heads[word]) attachments_(word, head) += preference->other_head;
    }
  }
  regrets_ = tree_marginals<CheapestSum>(attachments_);
}

Cost Guide::entry(int word, int entry) const {
  return (entries_.empty() ? 0 : entries_[observations_.number(word, entry)]) +
         (preference_ != nullptr ? preference_->entries[word][entry] : 0);
}

void Guide::add_relations(int word, int head, Cost margin) {
  const std::vector<Symbol>& names = model_->relation_names;
  totals_.resize(names.size());
  if (!names.empty()) {
    observations_.collect(Decision::relation, AttachmentFeatures::site(word, head), features_);
    model_->relations.sum(features_, totals_);
    normalise_costs(totals_);
  }
  if (preference_ != nullptr && preference_->heads[word] == head && !preference_->relations[word].empty()) {
    for (std::size_t index = 0; index < names.size(); ++index) {
      if (preference_->relations[word] != names[index]) totals_[index] += preference_->other_relation;
    }
  }
  totals_.push_back(names.empty() ? 0 : ceiling);
  const Cost most = std::ranges::min(totals_) + margin;
  const std::size_t first = relation_costs_.size();
  for (std::size_t index = 0; index < totals_.size(); ++index) {
    if (totals_[index] <= most) relation_costs_.push_back({totals_[index], index});
  }
  const auto added = std::span(relation_costs_).subspan(first);
  std::ranges::sort(added, {}, [](const RelationCost& one) { return std::pair(one.cost, one.relation); });
  relations_(word, head) = {margin, static_cast<std::uint32_t>(first), static_cast<std::uint32_t>(added.size())};
}

}  // namespace situate
