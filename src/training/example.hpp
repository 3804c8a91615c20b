#pragma once

#include <cstdint>
#include <numeric>
#include <random>
#include <vector>

#include "document/document.hpp"
#include "syntax/guide.hpp"

namespace situate {

/// A sentence of a treebank, as the learners see it.
struct Example {
  const Sentence* sentence = nullptr;
  Preference gold;
  ByEntry<bool> right_entries;  ///< Those that are as good as the one in the derivation closest to the treebank's.
};

/// The numbers below `count` in an order that depends on the generator alone, which std::shuffle does not promise.
inline std::vector<std::size_t> shuffled(std::size_t count, std::mt19937& random) {
  std::vector<std::size_t> order(count);
  std::iota(order.begin(), order.end(), 0);
  for (std::size_t index = count; index > 1; --index) std::swap(order[index - 1], order[random() % index]);
  return order;
}

}  // namespace situate
