#include "sparql/variables.hpp"

#include <algorithm>
#include <iterator>

namespace situate::sparql {
namespace {

using PatternKind = Pattern::Kind;

Variables own_variables(const Pattern& pattern) {
  if (pattern.select) return {pattern.select->projection.begin(), pattern.select->projection.end()};
  Variables found;
  for (const Node& node : pattern.nodes) {
    if (!node.term) found.insert(node.variable);
    if (pattern.kind == PatternKind::graph) break;
  }
  return found;
}

Variables certain_variables(const Select& select) {
  const Variables inner = certain_variables(select.where);
  Variables found = select.is_grouped() ? Variables() : inner;
  for (const auto& [key, variable] : select.group_by) {
    if (key.kind == Expression::Kind::node && !key.node.term && inner.contains(key.node.variable))
      found.insert(variable);
  }
  return found & Variables(select.projection.begin(), select.projection.end());
}

}  // namespace

Variables& operator+=(Variables& left, const Variables& right) {
  left.insert(right.begin(), right.end());
  return left;
}

Variables operator+(Variables left, const Variables& right) { return std::move(left += right); }

Variables operator-(const Variables& left, const Variables& right) {
  Variables result;
  std::ranges::copy_if(left, std::inserter(result, result.end()), [&](Variable one) { return !right.contains(one); });
  return result;
}

Variables operator&(const Variables& left, const Variables& right) { return left - (left - right); }

Variables possible_variables(const Pattern& pattern) {
  if (pattern.kind == PatternKind::minus) return {};
  Variables found = own_variables(pattern);
  for (const Pattern& part : pattern.parts) found += possible_variables(part);
  return found;
}

Variables certain_variables(const Pattern& pattern) {
  Variables found;
  switch (pattern.kind) {
    case PatternKind::subquery:
      return certain_variables(*pattern.select);
    case PatternKind::values:
      for (std::size_t column = 0; column < pattern.nodes.size(); ++column) {
        if (std::ranges::all_of(pattern.rows, [&](const auto& row) { return row[column].has_value(); })) {
          found.insert(pattern.nodes[column].variable);
        }
      }
      return found;
    case PatternKind::alternatives:
      for (const Pattern& part : pattern.parts) {
        found = &part == pattern.parts.data() ? certain_variables(part) : found & certain_variables(part);
      }
      return found;
    case PatternKind::triple:
    case PatternKind::path:
    case PatternKind::group:
    case PatternKind::graph:
      found = own_variables(pattern);
      for (const Pattern& part : pattern.parts) found += certain_variables(part);
      return found;
    default:
      return found;
  }
}

Variables mentioned_variables(const Pattern& pattern) {
  if (pattern.kind == PatternKind::filter) return mentioned_variables(pattern.expression);
  Variables found = own_variables(pattern);
  if (pattern.kind == PatternKind::bind) found += mentioned_variables(pattern.expression);
  for (const Pattern& part : pattern.parts) found += mentioned_variables(part);
  return found;
}

Variables mentioned_variables(const Expression& expression) {
  if (expression.pattern) return mentioned_variables(*expression.pattern);
  Variables found;
  if (expression.kind == Expression::Kind::node && !expression.node.term) found.insert(expression.node.variable);
  for (const Expression& argument : expression.arguments) found += mentioned_variables(argument);
  return found;
}

}  // namespace situate::sparql
