#pragma once

#include <functional>
#include <vector>

#include "syntax/model.hpp"
#include "syntax/observations.hpp"

namespace situate {

/// One number for each entry of each word.
template <typename T>
using ByEntry = std::vector<std::vector<T>>;

/// The tagger is a conditional random field over the words' lexical entries. It ranks them and removes none.
class Lattice {
 public:
  Lattice(const Observations& observations, const std::function<float(Decision, const Site&)>& cost_of);

  /// How probable each entry is, and each pair of neighbouring entries.
  struct Marginals {
    ByEntry<double> entries;
    ByEntry<double> pairs;  ///< At a word: previous entry * own entries + own entry.
  };

  /// Among the sequences whose entries are all allowed, or among all.
  [[nodiscard]] Marginals marginals(const ByEntry<bool>* allowed = nullptr) const;

  static Site entry_site(int word, int entry) { return {.word = word, .entry = entry}; }
  static Site sequence_site(int word, int entry, int previous) {
    return {.word = word, .entry = entry, .head = word - 1, .head_entry = previous};
  }

 private:
  ByEntry<double> entries_;
  ByEntry<double> pairs_;
};

/// The cost of each entry: its negative log probability. Makes the observations choose the cheapest ones.
ByEntry<Cost> tag(Observations& observations, const Weights& weights);

}  // namespace situate
