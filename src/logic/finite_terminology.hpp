#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <stdexcept>
#include <vector>

#include "logic/situation.hpp"

namespace situate {

/// Thrown for a terminology or a description that FiniteTerminology cannot compile.
class NotFinite : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The finite part of the logic, compiled to operations on machine words. Its objects form trees along a few features,
/// and it has concept names, disjointness, value sets, equations between attributes, and rules over these.
/// A FiniteSituation draws the same consequences from it as a Situation would, many times faster.
class FiniteTerminology {
 public:
  static constexpr std::size_t value_words = 8;
  static constexpr std::size_t concept_words = 10;
  static constexpr std::size_t rule_words = 6;
  static constexpr std::size_t first_rule_word = value_words + concept_words;
  static constexpr std::size_t max_features = 4;

  /// What is still open about an object: a bit for each value that an attribute can have, for each concept that it is
  /// not known to be, and for each rule that nothing has triggered. Learning only ever clears bits.
  using Bits = std::array<std::uint64_t, first_rule_word + rule_words>;
  using ValueBits = std::array<std::uint64_t, value_words>;
  /// A chain of features: one more than the number of each, in four bits, with the first step lowest.
  using Route = std::uint16_t;

  /// An attribute's bits: its values in the order of its range, then one for having none. An attribute with any value
  /// holds a symbol's number and its complement instead, so that two different ones have too few bits in common.
  struct Field {
    const Declaration* attribute = nullptr;
    std::uint8_t word = 0;
    std::uint8_t shift = 0;
    std::uint8_t width = 0;

    [[nodiscard]] std::uint64_t all() const { return (std::uint64_t{1} << width) - 1; }
    [[nodiscard]] std::uint64_t absent() const { return std::uint64_t{1} << (width - 1U); }
    [[nodiscard]] std::uint64_t in(const Bits& bits) const { return bits[word] >> shift & all(); }
    [[nodiscard]] bool is_open() const { return attribute->range.any_value; }
    /// Whether these bits leave one possibility.
    [[nodiscard]] bool is_settled(std::uint64_t bits) const;
    [[nodiscard]] ValueSet values(std::uint64_t bits) const;
  };

  /// Bits of one word of the object at a route. An effect clears them, and a test wants them clear.
  struct Cleared {
    std::uint64_t bits = 0;
    Route route = 0;
    std::uint8_t word = 0;
  };

  /// Attributes whose values two objects share.
  struct Sharing {
    Route left = 0;
    Route right = 0;
    ValueBits bits{};
  };

  /// An equation between two different attributes, given by their fields' numbers.
  struct Equation {
    Route left = 0;
    Route right = 0;
    std::uint16_t left_field = 0;
    std::uint16_t right_field = 0;
  };

  /// A description to tell, with all that its concept names imply.
  struct Effect {
    std::vector<Cleared> cleared;
    std::vector<Sharing> sharings;
    std::vector<Equation> equations;
    bool impossible = false;
  };

  /// A description to recognise. Most fail at the first step, which is therefore kept at hand.
  struct Test {
    Cleared first;
    bool never = false;
    std::vector<Cleared> others;
  };

  struct CompiledRule {
    Test premise;
    Effect conclusion;
  };

  /// Compiles the first `names` declarations. Nothing can be told of later ones. `features` link the objects.
  FiniteTerminology(const Terminology& terminology, std::size_t names, std::vector<Role> features);

  [[nodiscard]] Effect effect(const Concept& description) const;
  /// What `meets` would answer.
  [[nodiscard]] Test test(const Concept& description) const;
  /// What `entails` would answer. It refuses a description for which that takes an assumption.
  [[nodiscard]] Test query(const Concept& description) const;

  [[nodiscard]] std::size_t feature(Role role) const;
  [[nodiscard]] std::uint16_t field_number(Symbol attribute) const;
  [[nodiscard]] const std::vector<Field>& fields() const { return fields_; }
  [[nodiscard]] Cleared bit_of(Symbol concept_name) const;
  /// In the order of their declaration.
  [[nodiscard]] std::vector<Symbol> concepts(const Bits& bits) const;

  /// Drops what is left of two different values of an open attribute, and says whether there was any.
  bool tidy(Bits& bits) const;
  /// Whether every attribute has a possibility left, and no two concepts are disjoint.
  [[nodiscard]] bool is_possible(const Bits& bits) const;
  /// Narrows two attributes to their common values.
  void equate(const Equation& equation, Bits& left, Bits& right) const;

  [[nodiscard]] const std::vector<CompiledRule>& rules() const { return rules_; }
  /// An object of which nothing is known.
  [[nodiscard]] const Bits& blank() const { return blank_; }
  /// How far below an object a rule's premise looks.
  [[nodiscard]] unsigned reach() const { return reach_; }

 private:
  class Compiler;
  static constexpr std::uint16_t unnumbered = UINT16_MAX;

  void add_field(const Declaration& attribute, std::array<std::size_t, value_words>& used);
  void add_disjointness();
  void add_rules();
  [[nodiscard]] std::uint16_t number(Symbol name) const {
    return name.id() < numbers_.size() ? numbers_[name.id()] : unnumbered;
  }

  const Terminology* terminology_;
  std::vector<Role> features_;
  std::vector<std::uint16_t> numbers_;  ///< Of fields and concepts, by their symbols.
  std::vector<Field> fields_;
  std::vector<std::uint8_t> open_words_;
  ValueBits field_bits_{};
  ValueBits spare_bits_{};  ///< One above each field.
  std::vector<Symbol> concepts_;
  std::vector<std::vector<std::uint16_t>> triggered_;  ///< The rules of each concept.
  std::vector<std::vector<Cleared>> disjoint_;
  std::vector<CompiledRule> rules_;
  Bits blank_{};
  unsigned reach_ = 0;
  Situation nothing_known_;  ///< Of one object. It answers for the names that nothing can be told of.
};

}  // namespace situate
