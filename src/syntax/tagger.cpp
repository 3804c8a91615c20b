#include "syntax/tagger.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "document/capitals.hpp"

namespace situate {
namespace {

/// Turns costs into factors, scaled so that none overflows and none is zero.
void exponentiate(std::span<double> costs) {
  const double least = costs.empty() ? 0 : std::ranges::min(costs);
  for (double& cost : costs) cost = std::exp(-std::min(static_cast<float>(cost - least), 50.0F));
}

void normalise(std::span<double> values) {
  const double scale = 1 / std::accumulate(values.begin(), values.end(), 0.0);
  for (double& value : values) value *= scale;
}

/// For each entry of the word in turn, its share as the dependent or the head.
void fill_shares(const Observations& observations, Decision decision, Side side, int word, Features& shares) {
  const std::size_t width = observations.templates(decision).seeds.size();
  shares.assign(width * observations.entries(word), 0);
  observations.add_context_share(decision, side, word, shares.data());
  for (int entry = observations.entries(word); entry-- > 0;) {
    if (entry > 0) std::copy_n(shares.data(), width, shares.data() + entry * width);
    observations.add_entry_share(decision, side, word, entry, shares.data() + entry * width);
  }
}

}  // namespace

Lattice::Lattice(const Observations& observations, FunctionRef<float(Features&)> cost_of)
    : observations_(&observations) {
  std::size_t pairs = 0;
  first_pairs_.reserve(observations.size());
  for (int word = 0; word < observations.size(); ++word) {
    first_pairs_.push_back(pairs);
    if (word > 0) pairs += static_cast<std::size_t>(observations.entries(word)) * observations.entries(word - 1);
  }
  factors_ = {std::vector(observations.number(observations.size(), 0), 1.0), std::vector(pairs, 1.0)};

  const Features& seeds = observations.templates(Decision::entry).seeds;
  const std::size_t width = observations.templates(Decision::sequence).seeds.size();
  Features features;
  Features own;
  Features earlier;
  for (int word = 0; word < observations.size(); ++word) {
    const int count = observations.entries(word);
    if (count > 1) {
      fill_shares(observations, Decision::entry, Side::dependent, word, own);
      for (int entry = 0; entry < count; ++entry) {
        features.resize(seeds.size());
        std::transform(seeds.begin(), seeds.end(), own.data() + entry * seeds.size(), features.begin(), std::plus{});
        factors_.entries[observations.number(word, entry)] = cost_of(features);
      }
      exponentiate(of_word(factors_.entries, word));
    }
    const int before = word == 0 ? 0 : observations.entries(word - 1);
    if (count * before <= 1) continue;
    fill_shares(observations, Decision::sequence, Side::dependent, word, own);
    fill_shares(observations, Decision::sequence, Side::head, word - 1, earlier);
    for (int previous = 0; previous < before; ++previous) {
      for (int entry = 0; entry < count; ++entry) {
        const std::uint64_t* const share = own.data() + entry * width;
        features.resize(width);
        std::transform(share, share + width, earlier.data() + previous * width, features.begin(), std::plus{});
        observations.add_share(Decision::sequence, Side::both, sequence_site(word, entry, previous), features.data());
        factors_.pairs[pair(word, entry, previous)] = cost_of(features);
      }
    }
    exponentiate(std::span(factors_.pairs).subspan(first_pairs_[word], static_cast<std::size_t>(count) * before));
  }
}

Lattice::Marginals Lattice::marginals(const ByEntry<bool>* allowed) const {
  const int words = observations_->size();
  std::vector<double> own = factors_.entries;
  for (int word = 0; word < words && allowed != nullptr; ++word) {
    for (int entry = 0; entry < observations_->entries(word); ++entry) {
      if (!(*allowed)[word][entry]) of_word(own, word)[entry] = 0;
    }
  }
  Marginals result{own, factors_.pairs};
  // The entries hold the forward probabilities, until the backward pass has gone by.
  for (int word = 1; word < words; ++word) {
    const std::span<double> before = of_word(result.entries, word - 1);
    const std::span<double> here = of_word(result.entries, word);
    const double* const pairs = factors_.pairs.data() + first_pairs_[word];
    for (std::size_t entry = 0; entry < here.size(); ++entry) {
      double reaching = 0;
      for (std::size_t previous = 0; previous < before.size(); ++previous) {
        reaching += before[previous] * pairs[previous * here.size() + entry];
      }
      here[entry] *= reaching;
    }
    normalise(here);
  }
  std::vector<double> backward(own.size(), 1.0);
  for (int word = words; word-- > 0;) {
    const std::span<double> here = of_word(result.entries, word);
    const std::span<double> after = of_word(backward, word);
    for (std::size_t entry = 0; entry < here.size(); ++entry) {
      here[entry] *= after[entry];
      after[entry] *= of_word(own, word)[entry];
    }
    normalise(here);
    if (word == 0) break;
    const std::span<double> before = of_word(result.entries, word - 1);
    const std::span<double> earlier = of_word(backward, word - 1);
    const auto pairs = std::span(result.pairs).subspan(first_pairs_[word], before.size() * here.size());
    for (std::size_t previous = 0; previous < before.size(); ++previous) {
      earlier[previous] = 0;
      for (std::size_t entry = 0; entry < here.size(); ++entry) {
        double& pair = pairs[previous * here.size() + entry];
        pair *= after[entry];
        earlier[previous] += pair;
        pair *= before[previous];
      }
    }
    normalise(pairs);
    normalise(earlier);
  }
  return result;
}

const Weights& entry_weights(const Model& model, const Observations& observations) {
  return model.entries_in_capitals && is_in_capitals(observations.words()) ? *model.entries_in_capitals : model.entries;
}

Tags tag(const Observations& observations, const Weights& weights) {
  constexpr float least_probability = 1e-7F;
  const auto cost_of = [&](Features& features) { return to_weight(weights.sum(features)); };
  const std::vector<double> probabilities = Lattice(observations, cost_of).marginals().entries;
  Tags tags{{}, std::vector<int>(observations.size())};
  tags.costs.reserve(probabilities.size());
  for (int word = 0; word < observations.size(); ++word) {
    // Entries with one tag share its probability, so the choice goes by tag first.
    std::pair<double, double> best;
    for (int entry = 0; entry < observations.entries(word); ++entry) {
      const double own = probabilities[observations.number(word, entry)];
      double of_tag = 0;
      for (int other = 0; other < observations.entries(word); ++other) {
        if (observations.type(word, other).tag == observations.type(word, entry).tag)
          of_tag += probabilities[observations.number(word, other)];
      }
      if (std::pair(of_tag, own) > best) {
        best = {of_tag, own};
        tags.chosen[word] = entry;
      }
      tags.costs.push_back(to_cost(-std::log(std::max(static_cast<float>(own), least_probability))));
    }
  }
  return tags;
}

}  // namespace situate
