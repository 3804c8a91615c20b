#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "sparql/functions.hpp"
#include "sparql/syntax.hpp"

namespace situate::sparql {
namespace {

using ExpressionKind = Expression::Kind;

/// In the order of Aggregate::Kind.
constexpr std::array<std::string_view, 7> aggregate_names{"COUNT", "SUM",    "MIN",         "MAX",
                                                          "AVG",   "SAMPLE", "GROUP_CONCAT"};
constexpr std::array<std::string_view, 5> special_forms{"IF", "COALESCE", "BOUND", "EXISTS", "NOT"};

Expression of_kind(ExpressionKind kind, std::vector<Expression> arguments = {}) {
  return {kind, {}, nullptr, std::move(arguments), {}};
}
Expression of_node(Node node) { return {ExpressionKind::node, std::move(node), nullptr, {}, {}}; }

template <class... Operands>
Expression apply_operator(std::string_view name, Operands... operands) {
  Expression result = of_kind(ExpressionKind::call);
  result.function = find_function(name);
  (result.arguments.push_back(std::move(operands)), ...);
  return result;
}

Expression unless_single(Expression list) { return std::move(list.arguments.size() == 1 ? list.arguments[0] : list); }

}  // namespace

Expression Parser::expression() {
  const Nesting nesting(*this);
  Expression list = of_kind(ExpressionKind::any);
  while (list.arguments.empty() || accept("||")) list.arguments.push_back(conjunction());
  return unless_single(std::move(list));
}

Expression Parser::conjunction() {
  Expression list = of_kind(ExpressionKind::all);
  while (list.arguments.empty() || accept("&&")) list.arguments.push_back(comparison());
  return unless_single(std::move(list));
}

Expression Parser::comparison() {
  Expression left = sum();
  for (const std::string_view name : {"=", "!=", "<", ">", "<=", ">="}) {
    if (accept(name)) return apply_operator(name, std::move(left), sum());
  }
  if (!at("IN") && !at("NOT")) return left;
  const bool negated = accept("NOT");
  expect("IN");
  Expression test = of_kind(ExpressionKind::in, arguments());
  test.arguments.insert(test.arguments.begin(), std::move(left));
  return negated ? apply_operator("!", std::move(test)) : std::move(test);
}

Expression Parser::sum() {
  Nesting nesting(*this);
  for (Expression left = product();; nesting.deepen()) {
    // In "?x -1" the sign is part of the number.
    const bool is_signed = at_number() && (peek().text.starts_with('+') || peek().text.starts_with('-'));
    if (!is_signed && !at("+") && !at("-")) return left;
    const std::string_view name = is_signed ? std::string_view("+") : take().text;
    left = apply_operator(name, std::move(left), product());
  }
}

Expression Parser::product() {
  Nesting nesting(*this);
  Expression left = unary();
  for (; at("*") || at("/"); nesting.deepen()) {
    const std::string& name = take().text;
    left = apply_operator(name, std::move(left), unary());
  }
  return left;
}

Expression Parser::unary() {
  if (!at("!") && !at("+") && !at("-")) return primary();
  const std::string& name = take().text;
  return apply_operator(name, primary());
}

Expression Parser::primary() {
  if (at("(")) return bracketed();
  if (at(Token::Kind::variable)) return of_node({{}, variable()});
  if (at_literal()) return of_node({literal()});
  if (!at_iri()) return built_in();
  const std::size_t offset = peek().offset;
  const rdf::Term name = iri();
  if (!at("(")) return of_node({name});
  if (const Function* cast = find_function(name.text())) return call(*cast, offset);
  // The standard makes this an error of each solution, not of the query.
  query_.warnings.push_back(fmt::format("{}: the function <{}> is unknown, so it has no value",
                                        Position{source_, offset}.place(), name.text()));
  arguments();
  return of_kind(ExpressionKind::coalesce);
}

Expression Parser::bracketed() {
  expect("(");
  Expression inner = expression();
  expect(")");
  return inner;
}

bool Parser::at_constraint() const {
  if (at("(") || at_iri()) return true;
  const std::string& word = peek().text;
  return at(Token::Kind::symbol) && word[0] >= 'A' && word[0] <= 'Z' &&
         (find_function(word) != nullptr || std::ranges::count(aggregate_names, word) > 0 ||
          std::ranges::count(special_forms, word) > 0);
}

Expression Parser::constraint() {
  if (!at_constraint()) expected("an expression in brackets, or a function call");
  if (at_iri() && tokens_[at_ + 1].text != "(") fail(tokens_[at_ + 1].offset, "expected '('");
  return primary();
}

Expression Parser::built_in() {
  if (!at_constraint()) {
    const bool is_call = at(Token::Kind::symbol) && peek().text.size() > 1 && tokens_[at_ + 1].text == "(";
    if (is_call) fail(peek().offset, fmt::format("SPARQL 1.1 has no function {}", peek().text));
    expected("an expression");
  }
  const Token& name = peek();
  if (const auto* found = std::ranges::find(aggregate_names, name.text); found != aggregate_names.end()) {
    return aggregate(static_cast<Aggregate::Kind>(found - aggregate_names.begin()));
  }
  take();
  if (const Function* function = find_function(name.text)) return call(*function, name.offset);
  if (name.text == "COALESCE") return of_kind(ExpressionKind::coalesce, arguments());
  if (name.text == "IF") {
    Expression choice = of_kind(ExpressionKind::conditional, arguments());
    if (choice.arguments.size() != 3) fail(name.offset, "IF takes 3 arguments");
    return choice;
  }
  if (name.text == "BOUND") {
    expect("(");
    Expression test = of_kind(ExpressionKind::bound, {of_node({{}, variable()})});
    expect(")");
    return test;
  }
  if (name.text == "NOT") expect("EXISTS");
  Expression test = of_kind(ExpressionKind::exists);
  test.pattern = std::make_shared<Pattern>(group());
  return name.text == "NOT" ? apply_operator("!", std::move(test)) : std::move(test);
}

Expression Parser::aggregate(Aggregate::Kind kind) {
  Select* const select = std::exchange(aggregating_, nullptr);
  if (!select) fail(peek().offset, "an aggregate can stand only in SELECT, HAVING and ORDER BY, and not in another");
  take();
  expect("(");
  Aggregate aggregate;
  aggregate.kind = kind;
  aggregate.distinct = accept("DISTINCT");
  if (kind != Aggregate::Kind::count || !accept("*")) aggregate.argument = expression();
  if (kind == Aggregate::Kind::group_concat && accept(";")) {
    expect("SEPARATOR");
    expect("=");
    if (!at(Token::Kind::string)) expected("a string");
    aggregate.separator = take().text;
  }
  expect(")");
  aggregate.variable = unnamed_variable();
  aggregating_ = select;
  return of_node({{}, select->aggregates.emplace_back(std::move(aggregate)).variable});
}

Expression Parser::call(const Function& function, std::size_t offset) {
  Expression result = of_kind(ExpressionKind::call, arguments());
  result.function = &function;
  if (result.arguments.size() < function.fewest || result.arguments.size() > function.most) {
    fail(offset, fmt::format("{} takes {}{} argument{}", function.name, function.fewest,
                             function.most > function.fewest ? fmt::format(" or {}", function.most) : "",
                             function.most == 1 ? "" : "s"));
  }
  return result;
}

std::vector<Expression> Parser::arguments() {
  expect("(");
  std::vector<Expression> list;
  for (bool more = !at(")"); more; more = accept(",")) list.push_back(expression());
  if (!accept(")")) expected("',' or ')'");
  return list;
}

}  // namespace situate::sparql
