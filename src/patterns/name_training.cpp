#include <algorithm>
#include <cmath>
#include <numeric>
#include <unordered_map>

#include "base/hash.hpp"
#include "patterns/name_model.hpp"

namespace situate::patterns {
namespace {

constexpr int passes = 10;
constexpr float learning_rate = 0.04F;
/// Hiding features at random keeps a word that was seen from doing the work that its context must do for a new one.
constexpr float dropout = 0.3F;

/// Each feature has a weight for each label, and one more that all labels share: where a name starts and ends is
/// learned from the names of all types.
class NameLearner {
 public:
  NameLearner(std::size_t features, std::size_t labels)
      : labels_(labels), weights_(features * (labels + 1)), squares_(weights_.size(), 0.1F) {}

  void learn(const NameExample& example) {
    const Lattice& lattice = example.lattice;
    shown_.resize(lattice.features.size());
    for (auto&& shown : shown_) shown = static_cast<float>(next_random() % 1000) >= 1000 * dropout ? 1 : 0;
    std::vector<float> errors = candidate_scores(lattice, group_scores(lattice), labels_);
    const std::vector<std::size_t> right = right_answers(example, errors);
    to_probabilities(lattice, errors, labels_);
    for (const std::size_t index : right) errors[index] -= 1;

    std::vector<float> gradients(lattice.groups() * labels_);
    for (std::size_t index = 0; index < errors.size(); ++index) {
      if (errors[index] == 0) continue;
      for (const std::uint32_t group : lattice.groups_of(lattice.candidates[index / labels_])) {
        gradients[group * labels_ + index % labels_] += errors[index];
      }
    }
    for (std::size_t group = 0; group < lattice.groups(); ++group) {
      descend(lattice, group, std::span(gradients).subspan(group * labels_, labels_));
    }
  }

  std::uint64_t next_random() { return mix(++draws_, 1); }

  /// By feature and label, scaled for a tagger that sees all features.
  [[nodiscard]] std::vector<float> weights() const {
    std::vector<float> result;
    for (std::size_t row = 0; row < weights_.size(); row += labels_ + 1) {
      for (std::size_t label = 0; label < labels_; ++label) {
        result.push_back((weights_[row + label] + weights_[row + labels_]) * (1 - dropout));
      }
    }
    return result;
  }

 private:
  [[nodiscard]] std::vector<float> group_scores(const Lattice& lattice) const {
    std::vector<float> sums(lattice.groups() * labels_);
    for (std::size_t group = 0; group < lattice.groups(); ++group) {
      for (std::size_t at = lattice.group_starts[group]; at < lattice.group_starts[group + 1]; ++at) {
        const std::size_t row = lattice.features[at] * (labels_ + 1);
        for (std::size_t label = 0; shown_[at] != 0 && label < labels_; ++label) {
          sums[group * labels_ + label] += weights_[row + label] + weights_[row + labels_];
        }
      }
    }
    return sums;
  }

  /// Their places among the scores. Where a name is no candidate, those that overlap it are neither right nor wrong.
  std::vector<std::size_t> right_answers(const NameExample& example, std::span<float> scores) const {
    const std::vector<Lattice::Candidate>& candidates = example.lattice.candidates;
    std::vector<std::size_t> right;
    for (const Tagged& name : example.names) {
      const auto found = std::ranges::find_if(
          candidates, [&](const Lattice::Candidate& one) { return one.start == name.start && one.end == name.end; });
      if (found != candidates.end()) {
        right.push_back(static_cast<std::size_t>(found - candidates.begin()) * labels_ + name.label);
        continue;
      }
      for (std::size_t index = 0; index < scores.size(); ++index) {
        const Lattice::Candidate& candidate = candidates[index / labels_];
        if (candidate.start < name.end && name.start < candidate.end) scores[index] = ruled_out;
      }
    }
    return right;
  }

  void descend(const Lattice& lattice, std::size_t group, std::span<const float> gradient) {
    if (std::ranges::all_of(gradient, [](float part) { return std::abs(part) < 0.002F; })) return;
    const float shared = std::accumulate(gradient.begin(), gradient.end(), 0.F);
    for (std::size_t at = lattice.group_starts[group]; at < lattice.group_starts[group + 1]; ++at) {
      for (std::size_t label = 0; shown_[at] != 0 && label <= labels_; ++label) {
        const std::size_t index = lattice.features[at] * (labels_ + 1) + label;
        const float slope = label < labels_ ? gradient[label] : shared;
        squares_[index] += slope * slope;
        weights_[index] -= learning_rate * slope / std::sqrt(squares_[index]);
      }
    }
  }

  std::size_t labels_;
  std::vector<float> weights_;
  std::vector<float> squares_;
  std::vector<std::uint8_t> shown_;
  std::uint64_t draws_ = 0;
};

}  // namespace

NameModel train_names(std::vector<NameExample> examples, std::vector<Symbol> labels) {
  // The learner knows features by number.
  std::vector<std::uint32_t> features;
  std::unordered_map<std::uint32_t, std::uint32_t> numbers;
  for (NameExample& example : examples) {
    for (std::uint32_t& feature : example.lattice.features) {
      const auto [number, is_new] = numbers.try_emplace(feature, features.size());
      if (is_new) features.push_back(feature);
      feature = number->second;
    }
  }
  NameLearner learner(features.size(), labels.size());
  for (int pass = 0; pass < passes; ++pass) {
    for (std::size_t left = examples.size(); left > 0; --left) {
      std::swap(examples[left - 1], examples[learner.next_random() % left]);
      learner.learn(examples[left - 1]);
    }
  }
  return {std::move(labels), features, learner.weights()};
}

}  // namespace situate::patterns
