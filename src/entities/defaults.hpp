#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <span>
#include <vector>

#include "document/references.hpp"
#include "entities/observation.hpp"

namespace situate {
struct Default;
}

namespace situate::entities {

/// Weighted defaults over observations. They are written in the logic, and compiled to bit masks because each phrase
/// has them counted for each of its candidates.
class DefaultTable {
 public:
  static constexpr std::size_t capacity = 256;

  DefaultTable() : absent_(attribute_count), present_(trait_names.size()) {}

  /// Throws an Error if the table is full, or the default is more than a conjunction of value sets on each side.
  void add(const Default& written);

  [[nodiscard]] Cost score(const Observation& observation) const;
  [[nodiscard]] std::vector<ReferenceChoice::Violation> violations(const Observation& observation) const;

 private:
  using Bits = std::array<std::uint64_t, capacity / 64>;
  /// The defaults whose premise, and whose conclusion, a value of an attribute does not contradict.
  struct Masks {
    Bits premises{};
    Bits conclusions{};
  };

  template <typename Visit>
  void for_each_violated(const Observation& observation, Visit visit) const;

  std::vector<ReferenceChoice::Violation> defaults_;
  std::vector<std::size_t> attributes_;  ///< Those that the defaults speak of.
  std::vector<Masks> absent_;            ///< By attribute.
  std::vector<Masks> present_;           ///< By trait.
};

struct Defaults {
  /// Throws an Error at the place of a mistake.
  explicit Defaults(std::span<const std::filesystem::path> files);

  DefaultTable reference;
  DefaultTable character;  ///< Those whose conclusion has the attribute `character`.
  DefaultTable cast;       ///< Likewise for `cast`.
};

}  // namespace situate::entities
