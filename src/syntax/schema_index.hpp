#pragma once

#include <cstddef>
#include <cstdint>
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
  /// `relation` is as in RelationCost. They hold until the next call of this or the next function.
  std::span<const Offer> offers(Category dependent, std::size_t place, std::size_t relation) {
    return found(dependent, 2 * relation + place);
  }
  /// The unary schemata that can take the category, each with the mother's category in place of a stage.
  std::span<const Offer> projections(Category daughter) { return found(daughter, groups_.size() - 1); }
  [[nodiscard]] std::size_t relations() const { return groups_.size() / 2; }

  std::vector<Offer> others;  ///< Those that are filled from left to right.

 private:
  /// The offers of one group for one category.
  struct Range {
    std::uint32_t first = 0;
    std::int32_t count = -1;  ///< Negative until they are asked for.
  };

  std::span<const Offer> found(Category category, std::size_t group) {
    const std::size_t index = category * groups_.size() + group;
    if (index >= ranges_.size() || ranges_[index].count < 0) find(category, group);
    return {found_.data() + ranges_[index].first, static_cast<std::size_t>(ranges_[index].count)};
  }
  void find(Category category, std::size_t group);

  RuleTable* table_;
  std::vector<std::vector<Offer>> groups_;  ///< By relation, then by the head's place. The unary schemata come last.
  std::vector<Range> ranges_;               ///< By category, then by group.
  std::vector<Offer> found_;
};

}  // namespace situate
