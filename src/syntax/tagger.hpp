#pragma once

#include <span>
#include <vector>

#include "base/function_ref.hpp"
#include "syntax/model.hpp"
#include "syntax/observations.hpp"

namespace situate {

/// One number for each entry of each word.
template <typename T>
using ByEntry = std::vector<std::vector<T>>;

/// The tagger is a conditional random field over the words' lexical entries. It ranks them and removes none.
class Lattice {
 public:
  /// `cost_of` gets the features of an entry or of a sequence of two, and may change them.
  Lattice(const Observations& observations, FunctionRef<float(Features&)> cost_of);

  /// How probable each entry is, by its number, and each pair of neighbouring entries.
  struct Marginals {
    std::vector<double> entries;
    std::vector<double> pairs;
  };

  /// Among the sequences whose entries are all allowed, or among all.
  [[nodiscard]] Marginals marginals(const ByEntry<bool>* allowed = nullptr) const;
  [[nodiscard]] std::size_t pair(int word, int entry, int previous) const {
    return first_pairs_[word] + static_cast<std::size_t>(previous * observations_->entries(word) + entry);
  }

  static Site entry_site(int word, int entry) { return {.word = word, .entry = entry}; }
  static Site sequence_site(int word, int entry, int previous) {
    return {.word = word, .entry = entry, .head = word - 1, .head_entry = previous};
  }

 private:
  template <class Values>
  [[nodiscard]] auto of_word(Values& values, int word) const {
    return std::span(values).subspan(observations_->number(word, 0), observations_->entries(word));
  }

  const Observations* observations_;
  std::vector<std::size_t> first_pairs_;
  Marginals factors_;
};

struct Tags {
  std::vector<Cost> costs;  ///< By the entry's number: its negative log probability.
  std::vector<int> chosen;  ///< By word: the likeliest entry with the likeliest tag.
};

/// The model's weights for tagging these words.
const Weights& entry_weights(const Model& model, const Observations& observations);

Tags tag(const Observations& observations, const Weights& weights);

}  // namespace situate
