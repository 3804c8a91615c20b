// Compiles expressions to closures over the row.

#include "sparql/functions.hpp"
#include "sparql/planner.hpp"

namespace situate::sparql {
namespace {

using ExpressionKind = Expression::Kind;
using Evaluators = std::vector<Evaluator>;

/// The three-valued OR of `count` tests if `decisive` is true, and their AND if it is false.
template <class Test>
Value connect(std::size_t count, bool decisive, const Test& test) {
  bool failed = false;
  for (std::size_t at = 0; at < count; ++at) {
    const std::optional<bool> truth = test(at);
    if (truth == decisive) return Value::of_boolean(decisive);
    failed = failed || !truth;
  }
  return failed ? Value() : Value::of_boolean(!decisive);
}

Evaluator plan_call(Context& context, const Function& function, Evaluators arguments) {
  std::vector<Value> values(arguments.size());
  return [&context, &function, arguments = std::move(arguments), values](Row& row) mutable {
    for (std::size_t at = 0; at < values.size(); ++at) {
      values[at] = arguments[at](row);
      if (values[at].is_error()) return Value();
    }
    return function.apply({values, context});
  };
}

Evaluator plan_exists(Context& context, const Pattern& pattern, Surroundings around) {
  around.substituted = around.possible;
  return [plan = std::shared_ptr(plan_pattern(context, pattern, around))](Row& row) {
    return Value::of_boolean(!plan->run(row, [] { return false; }));
  };
}

}  // namespace

Evaluator plan_expression(Context& context, const Expression& expression, const Surroundings& around) {
  Evaluators parts;
  for (const Expression& argument : expression.arguments) parts.push_back(plan_expression(context, argument, around));
  switch (expression.kind) {
    case ExpressionKind::node:
      if (const auto& term = expression.node.term) {
        return [value = context.value(context.id(term->view()))](Row&) { return value; };
      }
      return [&context, variable = expression.node.variable](Row& row) { return context.value(row[variable]); };
    case ExpressionKind::call:
      return plan_call(context, *expression.function, std::move(parts));
    case ExpressionKind::any:
    case ExpressionKind::all:
      return [parts = std::move(parts), decisive = expression.kind == ExpressionKind::any](Row& row) {
        return connect(parts.size(), decisive, [&](std::size_t at) { return parts[at](row).truth(); });
      };
    case ExpressionKind::in:
      return [parts = std::move(parts)](Row& row) {
        const Value sought = parts[0](row);
        return connect(parts.size() - 1, true, [&](std::size_t at) { return equals(sought, parts[at + 1](row)); });
      };
    case ExpressionKind::conditional:
      return [parts = std::move(parts)](Row& row) {
        const std::optional<bool> truth = parts[0](row).truth();
        return truth ? parts[*truth ? 1 : 2](row) : Value();
      };
    case ExpressionKind::coalesce:
      return [parts = std::move(parts)](Row& row) {
        for (const Evaluator& part : parts) {
          if (Value value = part(row); !value.is_error()) return value;
        }
        return Value();
      };
    case ExpressionKind::bound:
      return [variable = expression.arguments[0].node.variable](Row& row) {
        return Value::of_boolean(row[variable] != 0);
      };
    case ExpressionKind::exists:
      break;
  }
  return plan_exists(context, *expression.pattern, around);
}

std::function<Id(Row&)> plan_id(Context& context, const Expression& expression, const Surroundings& around) {
  if (expression.kind == ExpressionKind::node)
    return [slot = Slot(expression.node, context)](Row& row) { return slot.in(row); };
  return [&context, value = plan_expression(context, expression, around)](Row& row) { return context.id(value(row)); };
}

}  // namespace situate::sparql
