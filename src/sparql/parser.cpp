#include "sparql/parser.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <utility>

#include "base/unicode.hpp"
#include "rdf/iri.hpp"
#include "sparql/syntax.hpp"
#include "sparql/variables.hpp"

namespace situate::sparql {
namespace {

using TokenKind = Token::Kind;

Pattern step(Pattern::Kind kind, Expression expression) {
  Pattern pattern;
  pattern.kind = kind;
  pattern.expression = std::move(expression);
  return pattern;
}

/// The variables that an expression reads outside EXISTS.
void add_free_variables(const Expression& expression, Variables& found) {
  if (expression.kind == Expression::Kind::node && !expression.node.term) found.insert(expression.node.variable);
  for (const Expression& argument : expression.arguments) add_free_variables(argument, found);
}

}  // namespace

Query parse_query(const std::shared_ptr<const Source>& source, const std::string& base,
                  std::span<const rdf::Namespace> predeclared) {
  return Parser(source, base, predeclared).parse();
}

Parser::Parser(const std::shared_ptr<const Source>& source, const std::string& base,
               std::span<const rdf::Namespace> predeclared)
    : source_(source), tokens_(tokenize(source)), predeclared_(predeclared) {
  query_.base = base;
}

void Parser::Nesting::deepen() {
  constexpr std::size_t deepest = 200;
  if (++parser_.depth_ > deepest) {
    parser_.fail(parser_.peek().offset, fmt::format("the query is nested too deeply: the limit is {}", deepest));
  }
}

bool Parser::accept(std::string_view symbol) {
  if (!at(symbol)) return false;
  take();
  return true;
}

void Parser::expect(std::string_view symbol) {
  if (!accept(symbol)) expected(fmt::format("'{}'", symbol));
}

void Parser::expected(std::string_view what) const {
  fail(peek().offset, fmt::format("expected {}{}", what, at(TokenKind::end) ? ", but the query ends" : ""));
}

void Parser::fail(std::size_t offset, std::string_view cause) const { throw Error({source_, offset}, cause); }

rdf::Term Parser::iri() {
  if (!at_iri()) expected("an IRI");
  const Token& token = take();
  std::string text;
  if (token.kind == TokenKind::iri) {
    text = rdf::resolve_iri(token.text, query_.base);
  } else {
    const std::string prefix = token.text.substr(0, token.text.find(':'));
    if (!prefixes_.contains(prefix)) {
      const auto known = std::ranges::find(predeclared_, prefix, &rdf::Namespace::prefix);
      if (known == predeclared_.end()) fail(token.offset, fmt::format("the prefix '{}:' is not declared", prefix));
      prefixes_[prefix] = known->iri;
      query_.portable_text += fmt::format("PREFIX {}: <{}> ", prefix, known->iri);
    }
    text = prefixes_[prefix] + token.text.substr(prefix.size() + 1);
  }
  if (!rdf::has_scheme(text)) fail(token.offset, "a relative IRI needs a BASE");
  rdf::repair_iri(text);  // As the reader does with the data.
  return rdf::Term::iri(std::move(text));
}

rdf::Term Parser::literal() {
  const Token& token = take();
  if (token.kind == TokenKind::symbol) return rdf::Term::boolean(token.text == "TRUE");
  if (token.kind == TokenKind::integer) return rdf::Term::typed(token.text, rdf::xsd("integer"));
  if (token.kind == TokenKind::decimal) return rdf::Term::typed(token.text, rdf::xsd("decimal"));
  if (token.kind == TokenKind::double_number) return rdf::Term::typed(token.text, rdf::xsd("double"));
  if (at(TokenKind::language)) {
    if (!rdf::is_language_tag(peek().text)) expected("a language tag");
    return rdf::Term::tagged(token.text, to_lower(take().text));
  }
  const rdf::Term datatype = accept("^^") ? iri() : rdf::xsd("string");
  return datatype == rdf::xsd("string") ? rdf::Term::string(token.text) : rdf::Term::typed(token.text, datatype);
}

Variable Parser::variable() {
  if (!at(TokenKind::variable)) expected("a variable");
  const auto [entry, is_new] = variables_.try_emplace(take().text, query_.variables.size());
  if (is_new) query_.variables.push_back(entry->first);
  return entry->second;
}

Variable Parser::unnamed_variable() {
  query_.variables.emplace_back();
  return query_.variables.size() - 1;
}

Node Parser::variable_or_iri() {
  if (at(TokenKind::variable)) return {{}, variable()};
  if (!at_iri()) expected("a variable or an IRI");
  return {iri()};
}

Query Parser::parse() && {
  prologue();
  if (at("SELECT")) {
    query_.select = select(false);
  } else if (accept("ASK")) {
    query_.form = Query::Form::ask;
    dataset_clauses();
    where_and_modifiers(query_.select);
  } else if (accept("CONSTRUCT")) {
    construct_query();
  } else if (accept("DESCRIBE")) {
    describe_query();
  } else if (at("INSERT") || at("DELETE") || at("LOAD") || at("CLEAR") || at("DROP") || at("WITH")) {
    fail(peek().offset, "this is SPARQL Update, and only queries are answered");
  } else {
    expected("SELECT, ASK, CONSTRUCT or DESCRIBE");
  }
  if (!at(TokenKind::end)) expected("the end of the query");
  for (const rdf::Namespace& names : predeclared_) prefixes_.emplace(names.prefix, names.iri);
  query_.prefixes.assign(prefixes_.begin(), prefixes_.end());
  query_.portable_text += source_->text;
  return std::move(query_);
}

void Parser::prologue() {
  const auto reference = [&] {
    if (!at(TokenKind::iri)) expected("an IRI in angle brackets");
    return rdf::resolve_iri(take().text, query_.base);
  };
  while (true) {
    if (accept("BASE")) {
      query_.base = reference();
    } else if (accept("PREFIX")) {
      if (!at(TokenKind::prefixed_name) || peek().text.find(':') + 1 != peek().text.size())
        expected("a prefix and a colon");
      const std::string& name = take().text;
      prefixes_[name.substr(0, name.size() - 1)] = reference();
    } else {
      return;
    }
  }
}

std::string Parser::declarations() const {
  std::string text;
  // A local path is nothing to tell another store.
  if (!query_.base.empty() && !query_.base.starts_with("file:")) text = fmt::format("BASE <{}> ", query_.base);
  for (const auto& [prefix, names] : prefixes_) text += fmt::format("PREFIX {}: <{}> ", prefix, names);
  return text;
}

void Parser::construct_query() {
  query_.form = Query::Form::construct;
  if (at("{")) {
    triples_template(Block::construct_template, query_.construct);
    dataset_clauses();
    where_and_modifiers(query_.select);
  } else {
    dataset_clauses();
    expect("WHERE");
    triples_template(Block::construct_where, query_.construct);
    query_.select.where.parts = query_.construct;
    modifiers(query_.select);
  }
  Variables used;
  for (const Pattern& triple : query_.construct) used += possible_variables(triple);
  query_.select.projection.assign(used.begin(), used.end());
}

void Parser::describe_query() {
  query_.form = Query::Form::describe;
  const bool all = accept("*");
  while (!all && (query_.describe.empty() || at(TokenKind::variable) || at_iri()))
    query_.describe.push_back(variable_or_iri());
  dataset_clauses();
  if (at("WHERE") || at("{")) {
    where_and_modifiers(query_.select);
  } else {
    modifiers(query_.select);
  }
  if (all) project_all(query_.select);
  for (const Node& node : query_.describe) {
    if (!node.term) query_.select.projection.push_back(node.variable);
  }
}

void Parser::dataset_clauses() {
  while (accept("FROM")) {
    std::vector<rdf::Term>& graphs = accept("NAMED") ? query_.from_named : query_.from;
    graphs.push_back(iri());
  }
}

Select Parser::select(bool is_subquery) {
  Select select;
  expect("SELECT");
  select.distinct = accept("DISTINCT") || accept("REDUCED");
  const std::size_t offset = peek().offset;
  const bool all = accept("*");
  std::vector<Selected> selected;
  Select* const outer = std::exchange(aggregating_, &select);
  while (!all && (selected.empty() || at(TokenKind::variable) || at("("))) {
    std::optional<Expression> value;
    if (accept("(")) {
      value = expression();
      expect("AS");
    } else if (!at(TokenKind::variable)) {
      expected("'*', a variable or (expression AS ?variable)");
    }
    const std::size_t place = peek().offset;
    const Selected& item = selected.emplace_back(Selected{variable(), std::move(value), place});
    if (item.expression) expect(")");
    count_element();
  }
  aggregating_ = outer;
  if (!is_subquery) dataset_clauses();
  where_and_modifiers(select);
  if (all && select.is_grouped()) fail(offset, "a query with GROUP BY must list what it selects");
  if (all) project_all(select);
  project(select, selected);
  return select;
}

void Parser::project(Select& select, std::span<Selected> selected) {
  Variables visible = select.is_grouped() ? Variables() : possible_variables(select.where);
  for (const GroupKey& key : select.group_by) visible.insert(key.variable);
  for (const Aggregate& aggregate : select.aggregates) visible.insert(aggregate.variable);
  for (const Pattern& later : select.steps) visible += possible_variables(later);
  for (auto& [variable, expression, offset] : selected) {
    Variables used;
    add_free_variables(expression.value_or(Expression{Expression::Kind::node, {{}, variable}, {}, {}, {}}), used);
    for (const Variable missing : used - visible) {
      const std::string& name = query_.variables[missing];
      if (select.is_grouped()) fail(offset, fmt::format("?{} is neither in GROUP BY nor inside an aggregate", name));
      query_.warnings.push_back(fmt::format("{}: nothing binds ?{}", Position{source_, offset}.place(), name));
    }
    const bool is_listed = std::ranges::count(select.projection, variable) > 0;
    if (!is_listed) select.projection.push_back(variable);
    if (!expression) continue;
    if (is_listed || !visible.insert(variable).second) {
      fail(offset, fmt::format("?{} is in use already", query_.variables[variable]));
    }
    select.steps.push_back(step(Pattern::Kind::bind, std::move(*expression)));
    select.steps.back().nodes.push_back({{}, variable});
  }
}

void Parser::project_all(Select& select) const {
  for (const Variable variable : possible_variables(select.where)) {
    if (!query_.variables[variable].empty()) select.projection.push_back(variable);
  }
}

void Parser::where_and_modifiers(Select& select) {
  accept("WHERE");
  select.where = group();
  modifiers(select);
}

void Parser::modifiers(Select& select) {
  Select* const outer = std::exchange(aggregating_, nullptr);
  if (accept("GROUP")) {
    expect("BY");
    while (select.group_by.empty() || at(TokenKind::variable) || at_constraint())
      select.group_by.push_back(group_key());
  }
  aggregating_ = &select;
  if (accept("HAVING")) {
    for (; select.steps.empty() || at_constraint(); count_element())
      select.steps.push_back(step(Pattern::Kind::filter, constraint()));
  }
  if (accept("ORDER")) {
    expect("BY");
    while (select.order_by.empty() || at("ASC") || at("DESC") || at(TokenKind::variable) || at_constraint()) {
      const bool descending = at("DESC");
      if (accept("ASC") || accept("DESC")) {
        select.order_by.push_back({bracketed(), descending});
      } else {
        select.order_by.push_back({at(TokenKind::variable) ? primary() : constraint(), false});
      }
    }
  }
  aggregating_ = outer;
  const bool limit_first = accept("LIMIT");
  if (limit_first) select.limit = count();
  if (accept("OFFSET")) select.offset = count();
  if (!limit_first && accept("LIMIT")) select.limit = count();
  if (!accept("VALUES")) return;
  if (select.is_grouped()) {
    select.steps.push_back(values());
  } else {
    // As a join, the values can go into the pattern.
    Pattern inner = std::exchange(select.where, {});
    select.where.parts.push_back(values());
    select.where.parts.push_back(std::move(inner));
  }
}

GroupKey Parser::group_key() {
  const bool in_brackets = accept("(");
  GroupKey key;
  if (in_brackets) {
    key.expression = expression();
  } else {
    key.expression = at(TokenKind::variable) ? primary() : constraint();
  }
  if (in_brackets && accept("AS")) {
    key.variable = variable();
  } else {
    const bool is_variable = key.expression.kind == Expression::Kind::node && !key.expression.node.term;
    key.variable = is_variable ? key.expression.node.variable : unnamed_variable();
  }
  if (in_brackets) expect(")");
  return key;
}

std::size_t Parser::count() {
  if (!at(TokenKind::integer) || peek().text.starts_with('+') || peek().text.starts_with('-'))
    expected("a whole number");
  const std::string& digits = take().text;
  std::size_t number = std::numeric_limits<std::size_t>::max();  // Stays, if the digits are too many.
  std::from_chars(digits.data(), digits.data() + digits.size(), number);
  return number;
}

}  // namespace situate::sparql
