#pragma once

#include <cstdint>
#include <filesystem>
#include <span>
#include <vector>

#include "base/symbol.hpp"
#include "patterns/lattice.hpp"

namespace situate::patterns {

/// The name tagger's learned weights.
class NameModel {
 public:
  /// `weights` go by feature, and then by label. Features that hardly weigh are dropped.
  NameModel(std::vector<Symbol> labels, std::span<const std::uint32_t> features, std::span<const float> weights);
  explicit NameModel(const std::filesystem::path& file);
  void save(const std::filesystem::path& file) const;

  [[nodiscard]] const std::vector<Symbol>& labels() const { return labels_; }
  /// By candidate, and then by label.
  [[nodiscard]] std::vector<float> scores(const Lattice& lattice) const;

 private:
  struct Slot {
    std::uint32_t feature = 0;  ///< Features are odd, so 0 marks an empty slot.
    std::uint32_t row = 0;
  };

  void index();

  std::vector<Symbol> labels_;
  std::vector<std::uint32_t> features_;
  std::vector<std::int16_t> weights_;
  std::vector<Slot> slots_;
};

/// A sentence to learn from.
struct NameExample {
  Lattice lattice;
  std::vector<Tagged> names;
};

/// Maximises the likelihood of the names by AdaGrad. The same examples give the same weights.
NameModel train_names(std::vector<NameExample> examples, std::vector<Symbol> labels);

}  // namespace situate::patterns
