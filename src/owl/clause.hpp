#pragma once

#include <cstdint>
#include <vector>

#include "logic/terminology.hpp"

namespace situate {

/// One thing that an OWL axiom adds to a terminology. Kept as a value, it can be added to another terminology to find
/// the axioms behind a clash, or be written as a statement of a grammar.
struct AxiomClause {
  enum class Kind : std::uint8_t {
    rule,        ///< `left` implies `right`.
    definition,  ///< The name `left` is defined as `right`.
    disjoint,    ///< The names that are the conjuncts of `left`.
    domain,      ///< Of the role, `right`.
    functional,
    inclusion,  ///< The chain of all roles but the last implies the last.
  };

  Kind kind = Kind::rule;
  Concept left = {};
  Concept right = {};
  std::vector<Role> roles = {};
  const Axiom* axiom = nullptr;
  bool of_helper =
      false;  ///< It says what a helper concept means, so it holds whichever axiom came first to need that.

  /// Its names must be declared.
  void add_to(Terminology& terminology) const;
};

/// Whether a rule with this premise waits for something that an object has. Any other would be tried on every sign.
bool has_trigger(const Concept& premise);

}  // namespace situate
