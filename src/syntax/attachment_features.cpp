#include "syntax/attachment_features.hpp"

#include <algorithm>

namespace situate {
namespace {

/// Follows a word's features from one head to the next. Few answers change on the way, and only those are added.
class HeadWalk {
 public:
  HeadWalk(const Observations& observations, const TemplateSet& templates)
      : observations_(&observations), templates_(&templates) {
    for (const Question& question : templates.computed[static_cast<std::size_t>(Side::both)]) {
      (templates.probes[question.probe].kind == Probe::Kind::between ? counting_ : others_).push_back(&question);
    }
    first_counted_.reserve(observations.size() + 1);
    for (int word = 0; word < observations.size(); ++word) {
      first_counted_.push_back(counted_.size());
      for (std::size_t index = 0; index < counting_.size(); ++index) {
        if (observations.value(templates.probes[counting_[index]->probe].index, word) == 1) counted_.push_back(index);
      }
    }
    first_counted_.push_back(counted_.size());
  }

  void start(std::span<const std::uint64_t> dependent_share) {
    features_.assign(dependent_share.begin(), dependent_share.end());
    answers_.assign(counting_.size() + others_.size(), 0);
  }

  /// The features without the head's share. All words between the two must have been passed.
  const Features& reach(const Site& site) {
    std::uint64_t* last = answers_.data() + counting_.size();
    for (const Question* const question : others_) {
      const std::uint64_t answer = observations_->answer(templates_->probes[question->probe], site);
      if (answer != *last) add(*question, answer - *last);
      *last++ = answer;
    }
    return features_;
  }

  void pass(int word) {
    for (std::size_t at = first_counted_[word]; at < first_counted_[word + 1]; ++at) {
      if (answers_[counted_[at]]++ < 2) add(*counting_[counted_[at]], 1);
    }
  }

 private:
  using Question = TemplateSet::Question;

  void add(const Question& question, std::uint64_t change) {
    for (const TemplateSet::Use& use : question.uses) features_[use.family] += change * use.factor;
  }

  const Observations* observations_;
  const TemplateSet* templates_;
  std::vector<const Question*> counting_;  ///< The probes of the kind `between`.
  std::vector<const Question*> others_;
  std::vector<std::size_t> counted_;  ///< For each word in turn, those that count it.
  std::vector<std::size_t> first_counted_;
  std::vector<std::uint64_t> answers_;
  Features features_;
};

}  // namespace

AttachmentFeatures::AttachmentFeatures(const Observations& observations, Decision decision)
    : observations_(&observations),
      decision_(decision),
      width_(observations.templates(decision).seeds.size()),
      dependents_(width_ * observations.size()),
      heads_(dependents_.size() + width_) {
  for (int word = 0; word < observations.size(); ++word) {
    observations.add_share(decision, Side::dependent, {.word = word}, dependents_.data() + word * width_);
    observations.add_share(decision, Side::head, {.head = word}, heads_.data() + word * width_);
  }
  observations.add_share(decision, Side::head, {}, heads_.data() + dependents_.size());
}

void AttachmentFeatures::collect(int word, int head, Features& features) const {
  const std::uint64_t* const own = dependents_.data() + word * width_;
  const std::uint64_t* const other = heads_.data() + (head == word ? dependents_.size() : head * width_);
  features.resize(width_);
  std::transform(own, own + width_, other, features.begin(), std::plus{});
  observations_->add_share(decision_, Side::both, site(word, head), features.data());
}

Square<Cost> AttachmentFeatures::weigh_all(const Weights& weights) const {
  Square<Cost> sums(observations_->size(), 0);
  HeadWalk walk(*observations_, observations_->templates(decision_));
  Features features;
  for (int word = 0; word < sums.size(); ++word) {
    collect(word, word, features);
    sums(word, word) = weights.sum(features);
    for (const int direction : {-1, 1}) {
      walk.start(std::span(dependents_).subspan(word * width_, width_));
      for (int head = word + direction; head >= 0 && head < sums.size(); head += direction) {
        sums(word, head) = weights.sum(walk.reach(site(word, head)), heads_.data() + head * width_);
        walk.pass(head);
      }
    }
  }
  return sums;
}

}  // namespace situate
