#include "syntax/attachment_features.hpp"

#include <algorithm>

namespace situate {

AttachmentFeatures::AttachmentFeatures(const Observations& observations)
    : observations_(&observations),
      templates_(&observations.templates(Decision::attachment)),
      width_(templates_->seeds.size()),
      dependents_(width_ * observations.size()),
      heads_(dependents_.size() + width_) {
  for (const Question& question : templates_->computed[static_cast<std::size_t>(Side::both)]) {
    (templates_->probes[question.probe].kind == Probe::Kind::between ? counting_ : others_).push_back(&question);
  }
  for (int word = 0; word < observations.size(); ++word) {
    observations.add_share(Decision::attachment, Side::dependent, {.word = word}, dependents_.data() + word * width_);
    observations.add_share(Decision::attachment, Side::head, {.head = word}, heads_.data() + word * width_);
    first_counted_.push_back(counted_.size());
    for (std::size_t index = 0; index < counting_.size(); ++index) {
      if (observations.value(templates_->probes[counting_[index]->probe].index, word) == 1) counted_.push_back(index);
    }
  }
  first_counted_.push_back(counted_.size());
  observations.add_share(Decision::attachment, Side::head, {}, heads_.data() + dependents_.size());
}

void AttachmentFeatures::collect(int word, int head, Features& features) const {
  const std::uint64_t* const own = dependents_.data() + word * width_;
  features.resize(width_);
  std::transform(own, own + width_, heads_.data() + (head == word ? dependents_.size() : head * width_),
                 features.begin(), std::plus{});
  observations_->add_share(Decision::attachment, Side::both, site(word, head), features.data());
}

void AttachmentFeatures::weigh(int word, const Weights& weights, std::span<Cost> sums) {
  collect(word, word, features_);
  sums[word] = weights.sum(features_);
  walk(word, -1, weights, sums);
  walk(word, 1, weights, sums);
}

/// From one head to the next few answers change, and only those are added to the features.
void AttachmentFeatures::walk(int word, int direction, const Weights& weights, std::span<Cost> sums) {
  std::copy_n(dependents_.data() + word * width_, width_, features_.begin());
  answers_.assign(counting_.size() + others_.size(), 0);
  for (int head = word + direction; head >= 0 && head < observations_->size(); head += direction) {
    const Site here = site(word, head);
    std::uint64_t* last = answers_.data() + counting_.size();
    for (const Question* const question : others_) {
      const std::uint64_t answer = observations_->answer(templates_->probes[question->probe], here);
      if (answer != *last) add(*question, answer - *last);
      *last++ = answer;
    }
    sums[head] = weights.sum(features_, heads_.data() + head * width_);
    for (std::size_t at = first_counted_[head]; at < first_counted_[head + 1]; ++at) {
      if (answers_[counted_[at]]++ < 2) add(*counting_[counted_[at]], 1);
    }
  }
}

}  // namespace situate
