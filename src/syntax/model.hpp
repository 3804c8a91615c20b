#pragma once

#include <algorithm>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/cost.hpp"
#include "base/symbol.hpp"

namespace situate {

/// The weights of learned defaults, by the hash of their premise. Like a written weight, each is a cost, but it can
/// be negative. Unrelated defaults can share a place.
class Weights {
 public:
  Weights() : Weights(1) {}
  explicit Weights(unsigned bits) : bits_(bits), values_(size() + 1), present_(size() / 64 + 1) {}
  /// `present` has a bit for each place, and `values` two bytes for each that is set, the low one first.
  Weights(unsigned bits, std::vector<std::uint64_t> present, std::string_view values);

  /// A default that chooses among several outcomes has a weight for each, side by side.
  [[nodiscard]] std::size_t place(std::uint64_t feature, std::size_t outcome = 0) const {
    return (first_place(feature) + outcome) & (size() - 1);
  }
  [[nodiscard]] Cost sum(std::span<const std::uint64_t> features) const {
    Cost total = 0;
    for (const std::uint64_t feature : features) total += weight(feature);
    return total;
  }
  /// Of features that come in two shares.
  [[nodiscard]] Cost sum(std::span<const std::uint64_t> some, const std::uint64_t* rest) const {
    Cost total = 0;
    for (const std::uint64_t share : some) total += weight(share + *rest++);
    return total;
  }
  /// The sum for each outcome.
  void sum(std::span<const std::uint64_t> features, std::span<Cost> totals) const;

  Cost operator[](std::size_t place) const { return values_[place]; }
  void set(std::size_t place, Cost weight) {
    values_[place] = static_cast<std::int16_t>(std::clamp<Cost>(weight, -INT16_MAX, INT16_MAX));
    present_[place / 64] |= std::uint64_t{1} << (place % 64);
  }
  [[nodiscard]] std::size_t size() const { return std::size_t{1} << bits_; }
  [[nodiscard]] unsigned bits() const { return bits_; }

 private:
  [[nodiscard]] std::size_t first_place(std::uint64_t feature) const {
    return ((feature ^ feature >> 32U) * 0x9E3779B97F4A7C15ULL) >> (64 - bits_);
  }

  /// A look-up takes the time of a cache miss. Most rare features have no weight, and the far smaller table of bits
  /// sends them all to one place.
  [[nodiscard]] Cost weight(std::uint64_t feature) const {
    const std::size_t place = first_place(feature);
    const std::size_t mask = (present_[place / 64] >> (place % 64) & 1U) - 1;
    return values_[place ^ ((place ^ size()) & mask)];
  }

  unsigned bits_;
  std::vector<std::int16_t> values_;  ///< With a last one that is always zero.
  std::vector<std::uint64_t> present_;
};

/// What `situate train` learns for a grammar.
struct Model {
  Weights entries;  ///< Also of sequences.
  /// In place of `entries` for a sentence in capitals, whose words have the entries of both cases.
  std::optional<Weights> entries_in_capitals;
  std::optional<Weights> scouts;
  Weights attachments;
  Weights relations;
  Weights phrases;
  /// For each production of the context-free approximation, how much less than `unseen_production` it costs.
  std::optional<Weights> productions;
  std::vector<Symbol> relation_names;  ///< The outcomes of `relations`.

  static constexpr Cost unseen_production = 3 * cost_unit / 2;

  [[nodiscard]] bool empty() const { return relation_names.empty(); }

  static Model load(const std::filesystem::path& file);
  /// `name` is for errors.
  static Model from_bytes(std::string_view bytes, const std::string& name);
  [[nodiscard]] std::string to_bytes() const;
  /// What ends a file that starts with these bytes.
  static std::string checksum(std::string_view bytes);
};

/// The nearest cost.
inline Cost to_cost(float weight) { return static_cast<Cost>(weight * cost_unit + (weight < 0 ? -0.5F : 0.5F)); }
inline float to_weight(Cost cost) { return static_cast<float>(cost) / cost_unit; }

}  // namespace situate
