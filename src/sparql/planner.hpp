#pragma once

// From the syntax to operators.

#include "sparql/operators.hpp"

namespace situate::sparql {

/// What is known of the row when an operator starts.
struct Surroundings {
  Variables certain;
  Variables possible;     ///< Includes the certain ones.
  Variables substituted;  ///< Inside EXISTS, the outer solution's: they act as constants, in every scope.
  ActiveGraph graph;
  bool graph_is_bound = true;

  /// For what is evaluated on its own, on an empty row.
  [[nodiscard]] Surroundings isolated() const { return {{}, {}, {}, graph, true}; }
};

/// Gives the join of the row with the pattern's solutions.
Plan plan_pattern(Context& context, const Pattern& pattern, const Surroundings& around);

/// Must be run on a row that is empty but for the active graph. It binds the projected variables and no others.
Plan plan_select(Context& context, const Select& select, ActiveGraph graph);
/// Gives a row for each group of the solutions of `source`, with its keys and aggregates.
Plan plan_grouping(Context& context, const Select& select, Plan source, const Surroundings& inside);

Evaluator plan_expression(Context& context, const Expression& expression, const Surroundings& around);
/// The same, for where only the id is needed: 0 for an error.
std::function<Id(Row&)> plan_id(Context& context, const Expression& expression, const Surroundings& around);

}  // namespace situate::sparql
