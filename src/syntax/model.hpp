#pragma once

#include <algorithm>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "base/cost.hpp"
#include "base/symbol.hpp"

namespace situate {

/// The weights of learned defaults, by the hash of their premise. Like a written weight, each is a cost, but it can
/// be negative. Unrelated defaults can share a place.
class Weights {
 public:
  Weights() = default;
  explicit Weights(unsigned bits) : bits_(bits), values_(std::size_t{1} << bits) {}

  /// A default that chooses among several outcomes has a weight for each, side by side.
  [[nodiscard]] std::size_t place(std::uint64_t feature, std::size_t outcome = 0) const {
    return (first_place(feature) + outcome) & (values_.size() - 1);
  }
  [[nodiscard]] Cost sum(std::span<const std::uint64_t> features) const {
    Cost total = 0;
    for (const std::uint64_t feature : features) total += values_[first_place(feature)];
    return total;
  }
  /// Of features that come in two shares.
  [[nodiscard]] Cost sum(std::span<const std::uint64_t> some, const std::uint64_t* rest) const {
    Cost total = 0;
    for (const std::uint64_t share : some) total += values_[first_place(share + *rest++)];
    return total;
  }
  /// The sum for each outcome.
  void sum(std::span<const std::uint64_t> features, std::span<Cost> totals) const;

  Cost operator[](std::size_t place) const { return values_[place]; }
  void set(std::size_t place, Cost weight) {
    values_[place] = static_cast<std::int16_t>(std::clamp<Cost>(weight, -INT16_MAX, INT16_MAX));
  }
  [[nodiscard]] std::size_t size() const { return values_.size(); }
  [[nodiscard]] unsigned bits() const { return bits_; }

 private:
  [[nodiscard]] std::size_t first_place(std::uint64_t feature) const {
    return ((feature ^ feature >> 32U) * 0x9E3779B97F4A7C15ULL) >> (64 - bits_);
  }

  unsigned bits_ = 1;
  std::vector<std::int16_t> values_ = std::vector<std::int16_t>(2);  ///< Small, since their time is that of the cache.
};

/// What `situate train` learns for a grammar.
struct Model {
  Weights entries;  ///< Also of sequences.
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
};

/// The nearest cost.
inline Cost to_cost(float weight) { return static_cast<Cost>(weight * cost_unit + (weight < 0 ? -0.5F : 0.5F)); }
inline float to_weight(Cost cost) { return static_cast<float>(cost) / cost_unit; }

}  // namespace situate
