#include "syntax/tagger.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace situate {
namespace {

/// Turns costs into factors, scaled so that none overflows and none is zero.
void exponentiate(std::vector<double>& costs) {
  const double least = costs.empty() ? 0 : std::ranges::min(costs);
  for (double& cost : costs) cost = std::exp(-std::min(cost - least, 50.0));
}

void normalise(std::vector<double>& values) {
  const double total = std::accumulate(values.begin(), values.end(), 0.0);
  for (double& value : values) value /= total;
}

}  // namespace

Lattice::Lattice(const Observations& observations, const std::function<float(Decision, const Site&)>& cost_of)
    : entries_(observations.size()), pairs_(observations.size()) {
  for (int word = 0; word < observations.size(); ++word) {
    const int count = observations.entries(word);
    const int before = word == 0 ? 0 : observations.entries(word - 1);
    entries_[word].resize(count);
    pairs_[word].resize(static_cast<std::size_t>(count) * before);
    for (int entry = 0; entry < count; ++entry) {
      if (count > 1) entries_[word][entry] = cost_of(Decision::entry, entry_site(word, entry));
      for (int previous = 0; previous < before && count * before > 1; ++previous) {
        pairs_[word][previous * count + entry] = cost_of(Decision::sequence, sequence_site(word, entry, previous));
      }
    }
    exponentiate(entries_[word]);
    exponentiate(pairs_[word]);
  }
}

Lattice::Marginals Lattice::marginals(const ByEntry<bool>* allowed) const {
  const std::size_t words = entries_.size();
  ByEntry<double> own = entries_;
  for (std::size_t word = 0; word < words && allowed != nullptr; ++word) {
    for (std::size_t entry = 0; entry < own[word].size(); ++entry) own[word][entry] *= (*allowed)[word][entry] ? 1 : 0;
  }
  ByEntry<double> forward = own;
  for (std::size_t word = 1; word < words; ++word) {
    const std::size_t count = own[word].size();
    for (std::size_t entry = 0; entry < count; ++entry) {
      double reaching = 0;
      for (std::size_t previous = 0; previous < own[word - 1].size(); ++previous) {
        reaching += forward[word - 1][previous] * pairs_[word][previous * count + entry];
      }
      forward[word][entry] *= reaching;
    }
    normalise(forward[word]);
  }
  Marginals result{forward, pairs_};
  std::vector<double> backward(words == 0 ? 0 : own.back().size(), 1.0);
  for (std::size_t word = words; word-- > 0;) {
    const std::size_t count = own[word].size();
    for (std::size_t entry = 0; entry < count; ++entry) result.entries[word][entry] *= backward[entry];
    normalise(result.entries[word]);
    if (word == 0) break;
    std::vector<double> earlier(own[word - 1].size());
    for (std::size_t previous = 0; previous < earlier.size(); ++previous) {
      for (std::size_t entry = 0; entry < count; ++entry) {
        double& pair = result.pairs[word][previous * count + entry];
        pair *= own[word][entry] * backward[entry];
        earlier[previous] += pair;
        pair *= forward[word - 1][previous];
      }
    }
    normalise(result.pairs[word]);
    normalise(earlier);
    backward = std::move(earlier);
  }
  return result;
}

ByEntry<Cost> tag(Observations& observations, const Weights& weights) {
  constexpr double least_probability = 1e-7;
  Features features;
  const auto cost_of = [&](Decision decision, const Site& site) {
    observations.collect(decision, site, features);
    return weights.sum(features);
  };
  const ByEntry<double> probabilities = Lattice(observations, cost_of).marginals().entries;
  ByEntry<Cost> costs(probabilities.size());
  std::vector<int> chosen;
  for (int word = 0; word < observations.size(); ++word) {
    // Entries with one tag share its probability, so the choice goes by tag first.
    std::pair<double, double> best;
    chosen.push_back(0);
    for (int entry = 0; entry < observations.entries(word); ++entry) {
      const double own = probabilities[word][entry];
      double of_tag = 0;
      for (int other = 0; other < observations.entries(word); ++other) {
        if (observations.type(word, other).tag == observations.type(word, entry).tag)
          of_tag += probabilities[word][other];
      }
      if (std::pair(of_tag, own) > best) {
        best = {of_tag, own};
        chosen.back() = entry;
      }
      costs[word].push_back(to_cost(static_cast<float>(-std::log(std::max(own, least_probability)))));
    }
  }
  observations.choose(chosen);
  return costs;
}

}  // namespace situate
