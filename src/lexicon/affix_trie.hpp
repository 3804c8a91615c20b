#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace situate {

/// A small set of strings, which finds all that start a text in one pass. With reverse iterators it finds endings.
class AffixTrie {
 public:
  template <class Bytes>
  void insert(Bytes next, Bytes end) {
    std::size_t node = 0;
    for (; next != end; ++next) {
      const auto byte = static_cast<unsigned char>(*next);
      if (nodes_[node].children[byte] == 0) {
        nodes_[node].children[byte] = static_cast<std::uint32_t>(nodes_.size());
        nodes_.emplace_back();
      }
      node = nodes_[node].children[byte];
    }
    nodes_[node].is_member = true;
  }

  /// Calls `found` with the length of each member that the bytes start with, the shortest first.
  template <class Bytes, class Found>
  void match(Bytes next, Bytes end, Found found) const {
    for (std::size_t node = 0, length = 0;; ++length, ++next) {
      if (nodes_[node].is_member) found(length);
      if (next == end || (node = nodes_[node].children[static_cast<unsigned char>(*next)]) == 0) return;
    }
  }

 private:
  struct Node {
    std::array<std::uint32_t, 256> children{};
    bool is_member = false;
  };

  std::vector<Node> nodes_{1};
};

}  // namespace situate
