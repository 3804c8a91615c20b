#pragma once

#include <optional>
#include <vector>

#include "base/rows.hpp"
#include "logic/statement.hpp"
#include "logic/terminology.hpp"
#include "syntax/mapping.hpp"

namespace situate {

/// Wherever an asserted event meets the condition, the property holds between the fillers of two of its roles.
struct FactRule {
  Role from;
  Symbol property;
  Role to;
  Concept condition;
};

/// The rules of a user's mapping files. An event is an object with a `predicate`, the roles `arg1` to `arg3`, and a
/// role for each preposition that `preposition_role` gives one.
struct FactRules {
  std::vector<FactRule> rules;
  StringMap<Role> preposition_roles;
  StringSet predicates;  ///< Those that a condition names.

  /// Adds the statements' terms and axioms to the terminology, and their `upos` and like statements to `mapping`, which
  /// can be null.
  FactRules(std::vector<Statement> statements, Terminology& terminology, Mapping* mapping);

  static Symbol predicate();
  /// From 1 to 3.
  static Role argument(int number);
};

}  // namespace situate
