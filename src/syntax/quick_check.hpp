#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <vector>

#include "logic/graph.hpp"

namespace situate {

/// Tells from a few machine words that two signs cannot be one, because they have no value of some attribute in common.
/// Most pairs fail that way, and so never reach the logic.
class QuickCheck {
 public:
  /// For each attribute that fits: a bit for each value that is possible, one for having none, and a spare one.
  using Mask = std::array<std::uint64_t, 3>;

  QuickCheck(const Terminology& terminology, const std::vector<Symbol>& attributes);

  /// `node` can be `no_id`, for an object of which nothing is known.
  [[nodiscard]] Mask mask_of(const Graph& graph, NodeId node) const;
  /// From each attribute's bits: its values in the order of its range, then one for having none.
  template <class BitsOf>
  [[nodiscard]] Mask mask_of(const BitsOf& bits_of) const {
    Mask mask{};
    for (const Field& field : layout_) mask[field.word] |= bits_of(*field.attribute) << field.shift;
    return mask;
  }

  [[nodiscard]] bool compatible(const Mask& left, const Mask& right) const {
    // Adding a field of ones carries into the spare bit unless the field is zero.
    for (std::size_t word = 0; word < left.size(); ++word) {
      if ((((left[word] & right[word]) + fields_[word]) & spare_[word]) != spare_[word]) return false;
    }
    return true;
  }

  static bool includes(const Mask& general, const Mask& specific) {
    return std::ranges::equal(general, specific,
                              [](std::uint64_t wide, std::uint64_t narrow) { return (narrow & ~wide) == 0; });
  }

 private:
  struct Field {
    const Declaration* attribute;
    std::size_t word;
    std::size_t shift;
  };

  std::vector<Field> layout_;
  Mask fields_{};
  Mask spare_{};
};

}  // namespace situate
