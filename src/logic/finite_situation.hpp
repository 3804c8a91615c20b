#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "logic/finite_terminology.hpp"

namespace situate {

/// A tree of objects under a FiniteTerminology, which must outlive it, as must the effects that it is told.
/// Tell it all there is, then call `complete`.
class FiniteSituation {
 public:
  using Id = std::int32_t;
  using Bits = FiniteTerminology::Bits;

  /// An attribute of an object.
  struct Cell {
    Id object = 0;
    std::uint16_t field = 0;
    bool operator==(const Cell&) const = default;
  };
  struct Equality {
    Cell left;
    Cell right;
  };

  explicit FiniteSituation(const FiniteTerminology& terminology) : terminology_(&terminology) {}

  /// Objects are numbered from 0.
  Id add_object();
  void link(Id from, std::size_t feature, Id to);
  void tell(Id object, const FiniteTerminology::Effect& effect);
  void tell(const Equality& equality);
  /// Tells what another object is known to be, of the bits in `kept`.
  void tell(Id object, const Bits& known, const Bits& kept);
  /// Tells all that a complete situation knows of its first object alone.
  void tell(Id object, const FiniteSituation& other);
  /// Draws the consequences. False if they are inconsistent; the situation is then of no further use.
  [[nodiscard]] bool complete();
  void clear();

  [[nodiscard]] bool meets(Id object, const FiniteTerminology::Test& test) const {
    return !test.never && meets(object, test.first) && meets_all(object, test.others);
  }
  [[nodiscard]] const Bits& bits(Id object) const { return objects_[object].bits; }
  /// Those among the cells that have several values left and are known to be equal, each with the first of them.
  [[nodiscard]] std::vector<Equality> equalities(std::span<const Cell> cells) const;
  [[nodiscard]] bool knows(const Equality& equality) const;
  [[nodiscard]] bool equates_different_attributes() const { return !equations_.empty(); }
  [[nodiscard]] std::size_t size() const { return objects_.size(); }
  [[nodiscard]] std::size_t links() const { return sharings_.size() + equations_.size(); }

 private:
  struct Object {
    Bits bits;
    std::array<std::uint64_t, FiniteTerminology::rule_words> fired{};
    std::array<Id, FiniteTerminology::max_features> fillers{-1, -1, -1, -1};
    Id parent = -1;
    std::uint32_t changed_at = 0;  ///< By the clock.
    bool changed = true;           ///< Since it was last reviewed.
    bool changed_below = false;
  };

  /// A sharing or an equation between two objects, with the time at which it last held.
  struct Sharing {
    Id left;
    Id right;
    const FiniteTerminology::ValueBits* bits;
    std::uint32_t held_at = 0;
  };
  struct Equation {
    Equality cells;
    std::uint32_t held_at = 0;
  };

  /// -1 if a filler is missing.
  [[nodiscard]] Id follow(Id object, FiniteTerminology::Route route) const {
    for (; route != 0 && object >= 0; route >>= 4U) object = objects_[object].fillers[(route & 15U) - 1];
    return object;
  }
  Id follow_or_create(Id object, FiniteTerminology::Route route);
  [[nodiscard]] bool meets(Id object, const FiniteTerminology::Cleared& step) const {
    const Id reached = follow(object, step.route);
    return reached >= 0 && (objects_[reached].bits[step.word] & step.bits) == 0;
  }
  [[nodiscard]] bool meets_all(Id object, std::span<const FiniteTerminology::Cleared> steps) const;
  [[nodiscard]] bool is_stale(Id left, Id right, std::uint32_t held_at) const {
    return objects_[left].changed_at > held_at || objects_[right].changed_at > held_at;
  }
  void touch(Id object);
  void restore(Sharing& sharing);
  void restore(Equation& equation);
  void review(Id object);
  [[nodiscard]] std::vector<Cell> equal_cells(Cell cell) const;

  const FiniteTerminology* terminology_;
  std::vector<Object> objects_;
  std::vector<Sharing> sharings_;
  std::vector<Equation> equations_;
  std::uint32_t clock_ = 1;
  std::uint32_t created_ = 0;  ///< Fillers that nobody named.
  bool impossible_ = false;
};

}  // namespace situate
