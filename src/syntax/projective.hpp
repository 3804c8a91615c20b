#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "base/cost.hpp"

namespace situate {

/// A square table over the words of a sentence.
template <typename T>
class Square {
 public:
  Square() = default;
  Square(int size, T value) : size_(size), cells_(static_cast<std::size_t>(size) * size, value) {}

  T& operator()(int row, int column) { return cells_[row * size_ + column]; }
  const T& operator()(int row, int column) const { return cells_[row * size_ + column]; }
  [[nodiscard]] int size() const { return size_; }

 private:
  int size_ = 0;
  std::vector<T> cells_;
};

/// Sums over trees, of products of probabilities.
struct SumOfProducts {
  using Value = double;
  static constexpr Value zero = 0;
  static constexpr Value one = 1;
  static Value plus(Value left, Value right) { return left + right; }
  static Value times(Value left, Value right) { return left * right; }
  static Value divide(Value part, Value whole) { return part / whole; }
};

/// The cheapest tree's sum of costs.
struct CheapestSum {
  using Value = Cost;
  static constexpr Value zero = 1 << 28;
  static constexpr Value one = 0;
  static Value plus(Value left, Value right) { return std::min(left, right); }
  static Value times(Value left, Value right) { return left + right; }
  static Value divide(Value part, Value whole) { return part - whole; }
};

/// The share of the projective trees over a sentence that has each part. For CheapestSum that is the part's regret: how
/// much more the cheapest tree with it costs than the cheapest of all.
template <typename Value>
struct TreeMarginals {
  Square<Value> arcs;    ///< (dependent, head); the root is its own head.
  Square<Value> halves;  ///< (head, word): a projection of the head reaches exactly to that word on its side.
};

/// Inside and outside over Eisner's spans. `arcs` is laid out like the result's.
template <typename Semiring, typename Value = typename Semiring::Value>
TreeMarginals<Value> tree_marginals(const Square<Value>& arcs) {
  const auto add = [](Value& sum, Value left, Value right) { sum = Semiring::plus(sum, Semiring::times(left, right)); };
  const int size = arcs.size();
  const int last = size - 1;
  // Each by (head, other end). `joined` is the two halves that face each other under an arc.
  Square<Value> half(size, Semiring::zero);
  Square<Value> arc = half;
  Square<Value> outside_half = half;
  Square<Value> outside_arc = half;
  for (int word = 0; word < size; ++word) half(word, word) = Semiring::one;
  for (int width = 1; width < size; ++width) {
    for (int left = 0, right = width; right < size; ++left, ++right) {
      Value joined = Semiring::zero;
      for (int split = left; split < right; ++split) add(joined, half(left, split), half(right, split + 1));
      arc(left, right) = Semiring::times(joined, arcs(right, left));
      arc(right, left) = Semiring::times(joined, arcs(left, right));
      for (int split = left; split < right; ++split) {
        add(half(left, right), arc(left, split + 1), half(split + 1, right));
        add(half(right, left), arc(right, split), half(split, left));
      }
    }
  }
  Value total = Semiring::zero;
  TreeMarginals<Value> result{half, half};
  for (int root = 0; root < size; ++root) {
    result.arcs(root, root) = Semiring::times(arcs(root, root), Semiring::times(half(root, 0), half(root, last)));
    total = Semiring::plus(total, result.arcs(root, root));
    add(outside_half(root, 0), arcs(root, root), half(root, last));
    add(outside_half(root, last), arcs(root, root), half(root, 0));
  }
  for (int width = last; width > 0; --width) {
    for (int left = 0, right = width; right < size; ++left, ++right) {
      for (int split = left; split < right; ++split) {
        add(outside_arc(left, split + 1), outside_half(left, right), half(split + 1, right));
        add(outside_half(split + 1, right), outside_half(left, right), arc(left, split + 1));
        add(outside_arc(right, split), outside_half(right, left), half(split, left));
        add(outside_half(split, left), outside_half(right, left), arc(right, split));
      }
      Value joined = Semiring::times(outside_arc(left, right), arcs(right, left));
      add(joined, outside_arc(right, left), arcs(left, right));
      for (int split = left; split < right; ++split) {
        add(outside_half(left, split), joined, half(right, split + 1));
        add(outside_half(right, split + 1), joined, half(left, split));
      }
    }
  }
  for (int head = 0; head < size; ++head) {
    for (int word = 0; word < size; ++word) {
      if (word != head) result.arcs(word, head) = Semiring::times(arc(head, word), outside_arc(head, word));
      result.arcs(word, head) = Semiring::divide(result.arcs(word, head), total);
      const Value with_half = word == head ? total : Semiring::times(half(head, word), outside_half(head, word));
      result.halves(head, word) = Semiring::divide(with_half, total);
    }
  }
  return result;
}

}  // namespace situate
