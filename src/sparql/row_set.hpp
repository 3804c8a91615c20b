#pragma once

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

#include "base/hash.hpp"
#include "store/dictionary.hpp"

namespace situate::sparql {

using store::Id;

/// Rows of one width, side by side in one array.
class Rows {
 public:
  explicit Rows(std::size_t width) : width_(width) {}

  void add(std::span<const Id> row) {
    cells_.insert(cells_.end(), row.begin(), row.end());
    ++size_;
  }
  [[nodiscard]] std::size_t size() const { return size_; }
  std::span<const Id> operator[](std::size_t number) const {
    return std::span(cells_).subspan(number * width_, width_);
  }
  std::span<Id> operator[](std::size_t number) { return std::span(cells_).subspan(number * width_, width_); }

 private:
  std::size_t width_;
  std::size_t size_ = 0;
  std::vector<Id> cells_;
};

/// Distinct rows, numbered in the order in which they came.
class RowSet {
 public:
  explicit RowSet(std::size_t width) : rows_(width), slots_(16) {}

  /// The row's number, and whether it is new.
  std::pair<std::size_t, bool> insert(std::span<const Id> row) {
    if (rows_.size() * 2 >= slots_.size()) {
      slots_.assign(slots_.size() * 4, 0);
      for (std::size_t number = 0; number < rows_.size(); ++number) slots_[slot_of(rows_[number])] = number + 1;
    }
    std::size_t& slot = slots_[slot_of(row)];
    if (slot != 0) return {slot - 1, false};
    rows_.add(row);
    slot = rows_.size();
    return {slot - 1, true};
  }
  /// Whether the row is new, in a set of width 1.
  bool insert(Id id) { return insert({&id, 1}).second; }

  /// The row's number, or `size()`.
  [[nodiscard]] std::size_t find(std::span<const Id> row) const { return std::min(slots_[slot_of(row)] - 1, size()); }
  [[nodiscard]] std::size_t size() const { return rows_.size(); }
  std::span<const Id> operator[](std::size_t number) const { return rows_[number]; }

  /// About what a row takes in a set.
  static std::size_t bytes_for(std::size_t width) { return width * sizeof(Id) + 32; }

 private:
  [[nodiscard]] std::size_t slot_of(std::span<const Id> row) const {
    std::uint64_t hash = 0;
    for (const Id id : row) hash = mix(hash, id);
    const std::size_t mask = slots_.size() - 1;
    std::size_t at = hash & mask;
    while (slots_[at] != 0 && !std::ranges::equal(rows_[slots_[at] - 1], row)) at = (at + 1) & mask;
    return at;
  }

  Rows rows_;
  std::vector<std::size_t> slots_;  ///< A row's number and 1, or 0.
};

}  // namespace situate::sparql
