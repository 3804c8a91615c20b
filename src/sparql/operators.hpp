#pragma once

// The operators that a query is compiled to. All work on one row, which has a cell for every variable of the query.

#include <functional>
#include <memory>

#include "base/function_ref.hpp"
#include "sparql/context.hpp"
#include "sparql/row_set.hpp"
#include "sparql/variables.hpp"

namespace situate::sparql {

/// By variable; 0 where it is unbound.
using Row = std::vector<Id>;
/// Takes the solution that the row now holds, and returns whether more are wanted.
using Next = FunctionRef<bool()>;

class Operator {
 public:
  virtual ~Operator() = default;
  /// Extends the row with each solution that agrees with it, and calls `next`. So what is bound already narrows the
  /// search. Leaves the row as it was, and returns false if `next` did. It is never entered twice at a time.
  virtual bool run(Row& row, Next next) = 0;
};

using Plan = std::unique_ptr<Operator>;
using Evaluator = std::function<Value(Row&)>;
/// The variable that holds the active graph inside GRAPH. None for the default graph.
using ActiveGraph = std::optional<Variable>;

/// A node with its term numbered.
struct Slot {
  Id constant = 0;
  Variable variable = 0;

  Slot(const Node& node, Context& context)
      : constant(node.term ? context.id(node.term->view()) : 0), variable(node.variable) {}
  [[nodiscard]] Id in(const Row& row) const { return constant != 0 ? constant : row[variable]; }
};

/// Calls `next` with the slot bound to the id, unless it has another value.
template <class Continuation>
bool with_binding(Row& row, const Slot& slot, Id id, const Continuation& next) {
  if (const Id present = slot.in(row)) return present != id || next();
  row[slot.variable] = id;
  const bool more = next();
  row[slot.variable] = 0;
  return more;
}

/// The scope points into the row. Where the active graph is still unbound, it is each of the named graphs.
store::Scope scope_of(const Context& context, ActiveGraph graph, const Row& row);

/// A triple pattern. It binds the active graph if that is unbound; all other operators need it bound.
Plan make_scan(Context& context, const Pattern& triple, ActiveGraph graph);
Plan make_path(Context& context, const Pattern& path, ActiveGraph graph);
/// The join of the steps, each run for every solution of those before it.
Plan make_sequence(std::vector<Plan> steps);
Plan make_union(Context& context, std::vector<Plan> branches);
Plan make_optional(Plan inner);
/// Passes the row on if `inner` has no solution.
Plan make_absence(Plan inner);
Plan make_filter(Evaluator condition);
Plan make_bind(Context& context, Variable variable, Evaluator value);
/// Runs `inner` as if the variables were unbound, and then joins its solutions with the values that they had.
Plan make_hiding(const Variables& hidden, Plan inner);
Plan make_graph(Context& context, const Pattern& graph, Plan inner);
/// Binds the active graph to each named graph, if it is unbound.
Plan make_each_graph(Context& context, Variable graph);

/// Runs `source` once for each active graph, on an empty row, and keeps the columns of its solutions for hash joins.
Plan make_table(Context& context, const Variables& columns, ActiveGraph graph, Plan source);
/// MINUS in full: passes the row on unless a solution of `source` shares a bound column with it and agrees in all.
Plan make_minus(Context& context, const Variables& columns, ActiveGraph graph, Plan source);
Plan make_values(Context& context, const Pattern& values);
Plan make_service(Context& context, const Pattern& service);

}  // namespace situate::sparql
