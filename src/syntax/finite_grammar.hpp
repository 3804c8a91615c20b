#pragma once

#include <optional>
#include <unordered_map>
#include <vector>

#include "document/document.hpp"
#include "logic/finite_situation.hpp"
#include "syntax/derivation.hpp"
#include "syntax/grammar.hpp"

namespace situate {

/// A grammar in the compiled logic, and the replay of its derivations. It remembers much, so threads cannot share it.
class FiniteGrammar {
 public:
  using Effect = FiniteTerminology::Effect;
  using Test = FiniteTerminology::Test;

  /// Throws NotFinite.
  explicit FiniteGrammar(const Grammar& grammar);

  /// Null for a description outside the finite logic. Only lexical entries can have one.
  const Effect* effect(const Concept& description);
  [[nodiscard]] bool violates(const FiniteSituation& situation, FiniteSituation::Id sign,
                              std::size_t preference) const {
    return situation.meets(sign, defaults_[preference].first) && !situation.meets(sign, defaults_[preference].second);
  }
  /// As `replay` does it.
  std::optional<Reading> replay(const Sentence& sentence, const Derivation& derivation, const Concept& root);

  FiniteTerminology logic;

 private:
  class Entailed;
  struct Mapped {
    Test test;
    Symbol term;
  };
  struct Compiled {
    Concept description;  ///< Keeps its address from being used again.
    std::optional<Effect> effect;
  };
  /// A shown attribute with each set of values that it has had.
  struct Shown {
    FiniteTerminology::Field field;
    std::unordered_map<std::uint64_t, Attribute> sets;
  };
  using ConceptBits = std::array<std::uint64_t, FiniteTerminology::concept_words>;
  struct ConceptBitsHash {
    std::size_t operator()(const ConceptBits& bits) const;
  };

  [[nodiscard]] std::vector<Mapped> compile(const std::vector<Correspondence>& mapping) const;

  const Grammar* grammar_;
  std::vector<std::pair<Test, Test>> defaults_;
  std::vector<Mapped> upos_;
  std::vector<Mapped> relations_;
  std::vector<Mapped> features_;
  std::vector<Mapped> external_classes_;
  std::vector<Shown> shown_;  ///< In alphabetical order.
  std::unordered_map<const Term*, Compiled> effects_;
  std::unordered_map<ConceptBits, std::vector<Symbol>, ConceptBitsHash> most_specific_;
  FiniteSituation situation_;  ///< Kept for its memory.
};

}  // namespace situate
