// Plans group graph patterns.
//
// The standard evaluates a group bottom-up, and joins afterwards. We run it on the row that is already bound, which
// is far quicker and gives the same solutions but for one case: a FILTER, BIND, OPTIONAL or MINUS that reads a
// variable which the group itself has not certainly bound. Those variables are hidden while the group runs.

#include "sparql/planner.hpp"

#include <algorithm>
#include <deque>

#include "sparql/functions.hpp"
#include "sparql/join_order.hpp"

namespace situate::sparql {
namespace {

using PatternKind = Pattern::Kind;
using Elements = std::vector<const Pattern*>;

bool varies(const Expression& expression) {
  return (expression.function != nullptr && expression.function->varies) ||
         std::ranges::any_of(expression.arguments, [](const Expression& argument) { return varies(argument); });
}

bool has_exists(const Expression& expression) {
  return expression.pattern || std::ranges::any_of(expression.arguments, has_exists);
}

void add_conjuncts(const Expression& expression, std::vector<const Expression*>& conjuncts) {
  if (expression.kind != Expression::Kind::all) return conjuncts.push_back(&expression);
  for (const Expression& argument : expression.arguments) add_conjuncts(argument, conjuncts);
}

/// For `?x = "a"` and `?x IN (<a>, <b>)`, the VALUES that the index can look up instead. An IRI or a string equals only
/// itself, which is not so for numbers.
std::optional<Pattern> as_values(const Expression& test) {
  const bool is_equality =
      test.function != nullptr && (test.function->name == "=" || test.function->name == "SAMETERM");
  if (!is_equality && test.kind != Expression::Kind::in) return std::nullopt;
  Pattern values;
  values.kind = PatternKind::values;
  std::set<std::string> seen;
  for (const Expression& argument : test.arguments) {
    const std::optional<rdf::Term>& term = argument.node.term;
    if (argument.kind != Expression::Kind::node || (term && !term->datatype().empty())) return std::nullopt;
    if (!term) values.nodes.push_back(argument.node);
    if (term && seen.insert(store::key_of(term->view())).second) values.rows.push_back({term});
  }
  if (values.nodes.size() != 1 || (!is_equality && test.arguments[0].node.term)) return std::nullopt;
  return values;
}

class GroupPlanner {
 public:
  /// The filters of OPTIONAL's group are the condition of the left join, and so see the outer solution.
  GroupPlanner(Context& context, const Pattern& group, const Surroundings& around, bool is_optional)
      : context_(context), outside_(around), now_(around), own_(possible_variables(group)) {
    std::vector<const Expression*> conditions;
    Variables certain;
    for (const Pattern& element : group.parts) {
      if (element.kind == PatternKind::filter) {
        add_conjuncts(element.expression, conditions);
        continue;
      }
      if (!is_joinable(element) && element.kind != PatternKind::service)
        hidden_ += mentioned_variables(element) - certain;
      certain += certain_variables(element);
      elements_.push_back(&element);
    }
    for (const Expression* condition : conditions) {
      if (!is_optional) hidden_ += mentioned_variables(*condition) - certain;
    }
    hidden_ = (hidden_ & around.possible) - around.substituted;
    now_.certain = now_.certain - hidden_;
    now_.possible = now_.possible - hidden_;
    for (const Expression* condition : conditions) {
      const bool needs_hidden = is_optional && !(mentioned_variables(*condition) & hidden_).empty();
      (needs_hidden ? late_conditions_ : conditions_).push_back(condition);
    }
  }

  Plan plan() && {
    add_ready_conditions();
    while (!elements_.empty()) {
      add_joins(take_joinable());
      if (elements_.empty()) break;
      add(*elements_.front());
      elements_.erase(elements_.begin());
    }
    bind_graph();
    for (const Expression* condition : conditions_) add_condition(*condition);
    Plan inner = make_hiding(hidden_, make_sequence(std::exchange(steps_, {})));
    steps_.push_back(std::move(inner));
    now_.certain += outside_.certain;
    now_.possible += outside_.possible;
    for (const Expression* condition : late_conditions_) add_condition(*condition);
    return make_sequence(std::move(steps_));
  }

 private:
  /// The joinable elements at the front, and later ones that connect to them and can pass what stands between.
  Elements take_joinable() {
    Elements taken;
    Elements rest;
    Variables certain = own_certain_;
    Variables blocked;
    bool can_pass = true;
    for (const Pattern* element : elements_) {
      const Variables variables = possible_variables(*element);
      if (is_joinable(*element) &&
          (rest.empty() || (can_pass && (variables & blocked).empty() && !(variables & certain).empty()))) {
        taken.push_back(element);
        certain += certain_variables(*element);
        continue;
      }
      rest.push_back(element);
      blocked += mentioned_variables(*element) - certain;
      can_pass = can_pass && (element->kind != PatternKind::bind || !varies(element->expression));
    }
    elements_ = std::move(rest);
    return taken;
  }

  void add_joins(Elements joins) {
    Variables certain;
    for (const Pattern* element : joins) certain += certain_variables(*element);
    std::vector<Variables> filters;
    std::deque<Pattern> look_ups;
    for (const Expression* condition : conditions_) {
      filters.push_back(mentioned_variables(*condition) & own_);
      std::optional<Pattern> values = as_values(*condition);
      if (values && certain.contains(values->nodes[0].variable) && !now_.possible.contains(values->nodes[0].variable)) {
        joins.push_back(&look_ups.emplace_back(std::move(*values)));
      }
    }
    for (const Pattern* element : order_joins(context_, joins, now_.certain, filters)) add(*element);
  }

  void add(const Pattern& element) {
    if (element.kind != PatternKind::triple) bind_graph();
    steps_.push_back(plan_element(element));
    now_.graph_is_bound = true;
    own_certain_ += certain_variables(element);
    own_so_far_ += possible_variables(element);
    now_.certain += own_certain_;
    now_.possible += own_so_far_;
    add_ready_conditions();
  }

  Plan plan_element(const Pattern& element) {
    if (element.kind == PatternKind::minus) return plan_minus(element.parts[0]);
    const bool is_nested = element.kind == PatternKind::group || element.kind == PatternKind::alternatives ||
                           element.kind == PatternKind::graph;
    // Where nothing that is bound narrows a nested pattern, it would be evaluated again for each row.
    if (is_nested && !own_so_far_.empty() && now_.substituted.empty() &&
        (certain_variables(element) & now_.possible).empty() &&
        (element.kind != PatternKind::alternatives || (possible_variables(element) & now_.possible).empty())) {
      return make_table(context_, possible_variables(element), now_.graph,
                        plan_pattern(context_, element, now_.isolated()));
    }
    return plan_pattern(context_, element, now_);
  }

  Plan plan_minus(const Pattern& right) {
    if (!(certain_variables(right) & own_certain_).empty()) return make_absence(plan_pattern(context_, right, now_));
    return make_minus(context_, possible_variables(right) & own_so_far_, now_.graph,
                      plan_pattern(context_, right, now_.isolated()));
  }

  void bind_graph() {
    if (!std::exchange(now_.graph_is_bound, true)) steps_.push_back(make_each_graph(context_, now_.graph.value()));
  }

  /// A filter runs as soon as nothing later in the group can change what it reads.
  void add_ready_conditions() {
    for (const bool is_costly : {false, true}) {
      std::erase_if(conditions_, [&](const Expression* condition) {
        if (has_exists(*condition) != is_costly || varies(*condition) || (is_costly && !now_.graph_is_bound))
          return false;
        if (!((mentioned_variables(*condition) & own_) - now_.certain).empty()) return false;
        add_condition(*condition);
        return true;
      });
    }
  }

  void add_condition(const Expression& condition) {
    steps_.push_back(make_filter(plan_expression(context_, condition, now_)));
  }

  Context& context_;
  const Surroundings& outside_;
  Surroundings now_;
  Variables own_;          ///< All that the group may bind.
  Variables own_so_far_;   ///< What its steps so far may bind,
  Variables own_certain_;  ///< and certainly do.
  Variables hidden_;
  Elements elements_;  ///< Those not yet planned, like the conditions.
  std::vector<const Expression*> conditions_;
  std::vector<const Expression*> late_conditions_;
  std::vector<Plan> steps_;
};

}  // namespace

Plan plan_pattern(Context& context, const Pattern& pattern, const Surroundings& around) {
  switch (pattern.kind) {
    case PatternKind::triple:
      return make_scan(context, pattern, around.graph);
    case PatternKind::path:
      return make_path(context, pattern, around.graph);
    case PatternKind::group:
      return GroupPlanner(context, pattern, around, false).plan();
    case PatternKind::optional:
      return make_optional(GroupPlanner(context, pattern.parts[0], around, true).plan());
    case PatternKind::alternatives: {
      std::vector<Plan> branches;
      for (const Pattern& part : pattern.parts) branches.push_back(plan_pattern(context, part, around));
      return make_union(context, std::move(branches));
    }
    case PatternKind::graph: {
      Surroundings inside = around;
      inside.graph = pattern.nodes[1].variable;
      inside.graph_is_bound = false;
      return make_graph(context, pattern, plan_pattern(context, pattern.parts[0], inside));
    }
    case PatternKind::values:
      return make_values(context, pattern);
    case PatternKind::subquery:
      return make_table(context, possible_variables(pattern), around.graph,
                        plan_select(context, *pattern.select, around.graph));
    case PatternKind::service:
      return make_service(context, pattern);
    case PatternKind::bind:
      return make_bind(context, pattern.nodes[0].variable, plan_expression(context, pattern.expression, around));
    case PatternKind::filter:
      return make_filter(plan_expression(context, pattern.expression, around));
    case PatternKind::minus:
      break;
  }
  throw std::logic_error("MINUS is planned with its group");
}

}  // namespace situate::sparql
