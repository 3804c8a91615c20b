#pragma once

#include <cstddef>
#include <deque>
#include <span>
#include <vector>

#include "syntax/model.hpp"
#include "syntax/rule_table.hpp"

namespace situate {

/// A grammar's schemata, sorted by what the chart needs to find.
class SchemaIndex {
 public:
  /// A schema at some stage, with the exceptions so far.
  struct Offer {
    const Schema* schema;
    Stage stage;
    Violations violations = {};
  };

  SchemaIndex(RuleTable& table, const Model& model);

  /// The binary schemata that can take the category as the dependent of a head at `place`, with the dependent filled.
  /// `relation` is as in RelationCost.
  std::span<const Offer> offers(Category dependent, std::size_t place, std::size_t relation);
  [[nodiscard]] std::size_t relations() const { return groups_.size() / 2; }

  std::vector<Offer> unary;
  std::vector<Offer> others;  ///< Those that are filled from left to right.

 private:
  RuleTable* table_;
  std::vector<std::vector<Offer>> groups_;        ///< By relation, then by the head's place.
  std::vector<const std::vector<Offer>*> known_;  ///< By category, then by group.
  std::deque<std::vector<Offer>> found_{1};       ///< The first is empty.
};

}  // namespace situate
