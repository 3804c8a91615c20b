#pragma once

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
    return ((((feature ^ feature >> 32U) * 0x9E3779B97F4A7C15ULL) >> (64 - bits_)) + outcome) & (values_.size() - 1);
  }
  [[nodiscard]] float sum(std::span<const std::uint64_t> features) const {
    float total = 0;
    for (const std::uint64_t feature : features) total += values_[place(feature)];
    return total;
  }
  /// The sum for each outcome.
  void sum(std::span<const std::uint64_t> features, std::span<float> totals) const;

  float& operator[](std::size_t place) { return values_[place]; }
  float operator[](std::size_t place) const { return values_[place]; }
  [[nodiscard]] std::size_t size() const { return values_.size(); }
  [[nodiscard]] unsigned bits() const { return bits_; }
  /// Rounds to what the file can hold, so that a model acts the same before and after it is saved.
  void round();

 private:
  unsigned bits_ = 1;
  std::vector<float> values_ = std::vector<float>(2);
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

  static constexpr float unseen_production = 1.5F;

  [[nodiscard]] bool empty() const { return relation_names.empty(); }

  static Model load(const std::filesystem::path& file);
  /// `name` is for errors.
  static Model from_bytes(std::string_view bytes, const std::string& name);
  [[nodiscard]] std::string to_bytes() const;
};

/// The nearest cost.
inline Cost to_cost(float weight) { return static_cast<Cost>(weight * cost_unit + (weight < 0 ? -0.5F : 0.5F)); }

}  // namespace situate
