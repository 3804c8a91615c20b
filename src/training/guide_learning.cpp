#include "training/guide_learning.hpp"

#include <algorithm>
#include <cmath>

#include "syntax/attachment_features.hpp"

namespace situate {
namespace {

/// Gradients below this are not worth their time, and would fill the tables with noise.
constexpr double negligible = 0.005;

struct Schedule {
  unsigned bits;
  int epochs;
  float rate;
  /// The share of templates that are hidden for a sentence. With little data, that keeps the model from leaning on the
  /// few that happen to fit.
  double dropout;
};

/// AdaGrad.
class Learner {
 public:
  explicit Learner(const Schedule& schedule)
      : schedule_(schedule), rounded_(schedule.bits), weights_(rounded_.size()), squares_(rounded_.size(), 1.0F) {}

  template <typename Lesson>
  Weights learn(Lessons examples, Lesson lesson) && {
    for (int epoch = 0; epoch < schedule_.epochs; ++epoch) {
      for (const std::size_t index : shuffled(examples.size(), random_)) {
        hidden_.clear();
        lesson(*this, *examples[index]->example, examples[index]->observations);
      }
    }
    for (std::size_t place = 0; place < weights_.size(); ++place)
      rounded_.set(place, to_cost(weights_[place] * static_cast<float>(1 - schedule_.dropout)));
    return std::move(rounded_);
  }

  [[nodiscard]] float sum(const Features& features, std::size_t outcome = 0) const {
    float total = 0;
    for (const std::uint64_t feature : features) total += weights_[rounded_.place(feature, outcome)];
    return total;
  }

  /// The features of a site that are not hidden for this sentence.
  void collect(const Observations& observations, Decision decision, const Site& site, Features& features) {
    observations.collect(decision, site, features);
    drop_hidden(features);
  }

  void drop_hidden(Features& features) {
    while (hidden_.size() < features.size())
      hidden_.push_back(static_cast<double>(random_()) < schedule_.dropout * 0x1p32 ? 1 : 0);
    std::size_t kept = 0;
    for (std::size_t index = 0; index < features.size(); ++index) {
      features[kept] = features[index];
      kept += 1 - hidden_[index];
    }
    features.resize(kept);
  }

  /// `surplus` is how much more probable the model finds the choice than the treebank does.
  void correct(const Features& features, double surplus, std::size_t outcome = 0) {
    if (std::abs(surplus) < negligible) return;
    const auto gradient = static_cast<float>(surplus);
    for (const std::uint64_t feature : features) {
      const std::size_t place = rounded_.place(feature, outcome);
      squares_[place] += gradient * gradient;
      weights_[place] += schedule_.rate * gradient / std::sqrt(squares_[place]);
    }
  }

 private:
  Schedule schedule_;
  Weights rounded_;  ///< Filled at the end.
  std::vector<float> weights_;
  std::vector<float> squares_;
  std::vector<std::uint8_t> hidden_;
  std::mt19937 random_{1};
};

void teach_entries(Learner& learner, const Example& example, const Observations& words) {
  Features features;
  const Lattice lattice(words, [&](Features& all) {
    learner.drop_hidden(all);
    return learner.sum(all);
  });
  const Lattice::Marginals found = lattice.marginals();
  const Lattice::Marginals right = lattice.marginals(&example.right_entries);
  const auto correct = [&](Decision decision, const Site& site, double surplus) {
    if (std::abs(surplus) < negligible) return;
    learner.collect(words, decision, site, features);
    learner.correct(features, surplus);
  };
  for (int word = 0; word < words.size(); ++word) {
    for (int entry = 0; entry < words.entries(word); ++entry) {
      const int number = words.number(word, entry);
      correct(Decision::entry, Lattice::entry_site(word, entry), found.entries[number] - right.entries[number]);
    }
    for (int previous = 0; word > 0 && previous < words.entries(word - 1); ++previous) {
      for (int entry = 0; entry < words.entries(word); ++entry) {
        const std::size_t pair = lattice.pair(word, entry, previous);
        correct(Decision::sequence, Lattice::sequence_site(word, entry, previous),
                found.pairs[pair] - right.pairs[pair]);
      }
    }
  }
}

/// The chart builds projective trees only, so those closest to the treebank's count as right.
template <Decision decision>
void teach_attachments(Learner& learner, const Example& example, const Observations& words) {
  constexpr double wrong_head = 1e-7;
  const int size = words.size();
  Features features;
  const AttachmentFeatures attachments(words, decision);
  Square<double> all(size, 0);
  Square<double> close(size, 0);
  std::vector<Cost> costs(size);
  constexpr float margin = 1;  // The right head has to win by this much.
  for (int word = 0; word < size; ++word) {
    for (int head = 0; head < size; ++head) {
      attachments.collect(word, head, features);
      learner.drop_hidden(features);
      costs[head] = to_cost(learner.sum(features) + (head == example.gold.heads[word] ? margin : 0));
    }
    normalise_costs(costs);
    for (int head = 0; head < size; ++head) {
      all(word, head) = std::exp(-to_weight(costs[head]));
      close(word, head) = head == example.gold.heads[word] ? 1 : all(word, head) * wrong_head;
    }
  }
  const Square<double> found = tree_marginals<SumOfProducts>(all).arcs;
  const Square<double> right = tree_marginals<SumOfProducts>(close).arcs;
  for (int word = 0; word < size; ++word) {
    for (int head = 0; head < size; ++head) {
      const double surplus = found(word, head) - right(word, head);
      if (!std::isfinite(surplus) || std::abs(surplus) < negligible) continue;
      attachments.collect(word, head, features);
      learner.drop_hidden(features);
      learner.correct(features, surplus);
    }
  }
}

}  // namespace

Weights learn_entries(Lessons examples) {
  return Learner({.bits = 20, .epochs = 8, .rate = 0.2F, .dropout = 0.2}).learn(examples, teach_entries);
}

Weights learn_attachments(Lessons examples) {
  return Learner({.bits = 22, .epochs = 5, .rate = 0.1F, .dropout = 0.2})
      .learn(examples, teach_attachments<Decision::attachment>);
}

Weights learn_scouts(Lessons examples) {
  return Learner({.bits = 18, .epochs = 3, .rate = 0.2F, .dropout = 0.1})
      .learn(examples, teach_attachments<Decision::scouting>);
}

Weights learn_relations(Lessons examples, const std::vector<Symbol>& names) {
  Features features;
  std::vector<Cost> costs(names.size());
  const auto teach = [&](Learner& learner, const Example& example, const Observations& words) {
    for (int word = 0; word < words.size(); ++word) {
      const auto right = std::ranges::find(names, example.gold.relations[word]) - names.begin();
      if (right == std::ssize(names) || example.gold.heads[word] < 0) continue;
      learner.collect(words, Decision::relation, AttachmentFeatures::site(word, example.gold.heads[word]), features);
      for (std::size_t relation = 0; relation < costs.size(); ++relation)
        costs[relation] = to_cost(learner.sum(features, relation));
      normalise_costs(costs);
      for (int relation = 0; relation < std::ssize(names); ++relation) {
        learner.correct(features, std::exp(-to_weight(costs[relation])) - (relation == right ? 1.0 : 0.0), relation);
      }
    }
  };
  return Learner({.bits = 22, .epochs = 6, .rate = 0.15F, .dropout = 0.2}).learn(examples, teach);
}

}  // namespace situate
