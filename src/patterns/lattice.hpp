#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace situate::patterns {

/// The stretches of a sentence that can be names, with their features. Features come in groups, such as those of a
/// name's first word, so that candidates which share a group have it weighed once.
struct Lattice {
  struct Candidate {
    std::uint32_t start = 0;
    std::uint32_t end = 0;
    std::uint32_t first_member = 0;
    std::uint32_t end_of_members = 0;
  };

  std::size_t words = 0;
  std::vector<std::uint32_t> features;
  std::vector<std::uint32_t> group_starts{0};  ///< Into `features`, with their end as the last.
  std::vector<std::uint32_t> members;          ///< The groups of the candidates.
  std::vector<Candidate> candidates;           ///< By start.

  [[nodiscard]] std::size_t groups() const { return group_starts.size() - 1; }
  [[nodiscard]] std::span<const std::uint32_t> features_of(std::size_t group) const {
    return {features.data() + group_starts[group], features.data() + group_starts[group + 1]};
  }
  [[nodiscard]] std::span<const std::uint32_t> groups_of(const Candidate& candidate) const {
    return {members.data() + candidate.first_member, members.data() + candidate.end_of_members};
  }
};

// Below, numbers go by group or candidate, and then by label.

/// The score that rules a candidate out.
constexpr float ruled_out = -1000;

std::vector<float> candidate_scores(const Lattice& lattice, std::span<const float> group_scores, std::size_t labels);

/// Turns scores into probabilities, by the forward-backward algorithm of a semi-Markov conditional random field
/// (Sarawagi and Cohen 2004) in which a word outside any name scores 0.
void to_probabilities(const Lattice& lattice, std::span<float> scores, std::size_t labels);

struct Tagged {
  std::size_t start = 0;
  std::size_t end = 0;
  std::size_t label = 0;
};

/// The names, none overlapping another, that give the best F1 to be expected.
std::vector<Tagged> likeliest_names(const Lattice& lattice, std::span<const float> probabilities, std::size_t labels);

}  // namespace situate::patterns
