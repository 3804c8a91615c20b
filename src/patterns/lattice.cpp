#include "patterns/lattice.hpp"

#include <algorithm>
#include <cmath>

namespace situate::patterns {
namespace {

/// A candidate that scores less is not worth an exponential.
constexpr float negligible = -9;
/// A name raises the expected F1 if its probability is above about half of that F1.
constexpr float least_probability = 0.3F;

float log_sum(float left, float right) { return std::max(left, right) + std::log1p(std::exp(-std::abs(left - right))); }

}  // namespace

std::vector<float> candidate_scores(const Lattice& lattice, std::span<const float> group_scores, std::size_t labels) {
  std::vector<float> scores(lattice.candidates.size() * labels);
  for (std::size_t index = 0; index < lattice.candidates.size(); ++index) {
    for (const std::uint32_t group : lattice.groups_of(lattice.candidates[index])) {
      for (std::size_t label = 0; label < labels; ++label) {
        scores[index * labels + label] += group_scores[group * labels + label];
      }
    }
  }
  return scores;
}

void to_probabilities(const Lattice& lattice, std::span<float> scores, std::size_t labels) {
  struct Live {
    std::size_t start;
    std::size_t end;
    std::size_t index;
  };
  std::vector<Live> live;
  for (std::size_t index = 0; index < scores.size(); ++index) {
    const Lattice::Candidate& candidate = lattice.candidates[index / labels];
    if (scores[index] > negligible) {
      live.push_back({candidate.start, candidate.end, index});
    } else {
      scores[index] = 0;
    }
  }
  if (live.empty()) return;
  std::vector<float> before(lattice.words + 1, ruled_out);
  std::vector<float> after(lattice.words + 1, 0);
  before[0] = 0;
  auto next = live.begin();
  for (std::size_t word = 0; word < lattice.words; ++word) {
    for (; next != live.end() && next->start == word; ++next) {
      before[next->end] = log_sum(before[next->end], before[word] + scores[next->index]);
    }
    before[word + 1] = before[word + 1] == ruled_out ? before[word] : log_sum(before[word + 1], before[word]);
  }
  for (std::size_t word = lattice.words; word-- > 0;) {
    after[word] = after[word + 1];
    while (next != live.begin() && std::prev(next)->start == word) {
      --next;
      after[word] = log_sum(after[word], after[next->end] + scores[next->index]);
    }
  }
  for (const Live& one : live) {
    scores[one.index] = std::exp(before[one.start] + scores[one.index] + after[one.end] - after[0]);
  }
}

std::vector<Tagged> likeliest_names(const Lattice& lattice, std::span<const float> probabilities, std::size_t labels) {
  std::vector<std::size_t> likely;
  for (std::size_t index = 0; index < probabilities.size(); ++index) {
    if (probabilities[index] > least_probability) likely.push_back(index);
  }
  std::ranges::stable_sort(likely, std::greater(), [&](std::size_t index) { return probabilities[index]; });
  std::vector<Tagged> names;
  for (const std::size_t index : likely) {
    const Lattice::Candidate& candidate = lattice.candidates[index / labels];
    const auto overlaps = [&](const Tagged& name) { return name.start < candidate.end && candidate.start < name.end; };
    if (std::ranges::none_of(names, overlaps)) names.push_back({candidate.start, candidate.end, index % labels});
  }
  return names;
}

}  // namespace situate::patterns
