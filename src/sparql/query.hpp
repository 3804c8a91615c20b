#pragma once

// A parsed query. It depends on no data, and any number of threads may evaluate it at once.

#include <cstdint>
#include <limits>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "rdf/term.hpp"

namespace situate::sparql {

/// A place in Query::variables.
using Variable = std::uint32_t;

/// A term, or else a variable. A pattern's blank nodes are variables without a name.
struct Node {
  std::optional<rdf::Term> term;
  Variable variable = 0;
};

struct Path {
  enum class Kind : std::uint8_t {
    link,
    inverse,
    sequence,
    alternative,
    zero_or_one,
    zero_or_more,
    one_or_more,
    negated
  };

  Kind kind = Kind::link;
  std::vector<rdf::Term> iris;  ///< The one of a link, or those that a negated set leaves out.
  std::vector<Path> parts;
};

struct Function;
struct Pattern;
struct Select;

struct Expression {
  /// A call evaluates all its arguments first, and fails if one does. The kinds after it do not.
  enum class Kind : std::uint8_t { node, call, any, all, conditional, coalesce, bound, in, exists };

  Kind kind = Kind::node;
  Node node;
  const Function* function = nullptr;
  std::vector<Expression> arguments;
  std::shared_ptr<const Pattern> pattern;
};

/// A group, or one element of a group.
struct Pattern {
  enum class Kind : std::uint8_t {
    triple,        ///< nodes: subject, predicate, object
    path,          ///< nodes: subject, object; path
    group,         ///< parts: its elements
    alternatives,  ///< parts: the groups of a UNION
    graph,         ///< nodes: the name, and an unnamed variable for the active graph; parts: the group
    values,        ///< nodes: the variables; rows
    subquery,      ///< select
    service,       ///< nodes: the address; parts: the group; remote_query, silent
    optional,      ///< parts: the group
    minus,         ///< parts: the group
    bind,          ///< nodes: the variable; expression
    filter,        ///< expression
  };

  Kind kind = Kind::group;
  std::vector<Node> nodes;
  std::vector<Pattern> parts;
  Path path;
  Expression expression;
  std::vector<std::vector<std::optional<rdf::Term>>> rows;
  std::shared_ptr<const Select> select;
  std::string remote_query;
  bool silent = false;
};

/// An expression holds, in place of an aggregate, the unnamed variable that gets its value.
struct Aggregate {
  enum class Kind : std::uint8_t { count, sum, min, max, avg, sample, group_concat };

  Kind kind = Kind::count;
  bool distinct = false;
  std::optional<Expression> argument;  ///< None for COUNT(*).
  std::string separator = " ";
  Variable variable = 0;
};

struct GroupKey {
  Expression expression;
  Variable variable = 0;
};

struct OrderKey {
  Expression expression;
  bool descending = false;
};

/// A pattern with its solution modifiers, in the order in which they apply.
struct Select {
  Pattern where;
  std::vector<GroupKey> group_by;
  std::vector<Aggregate> aggregates;
  std::vector<Pattern> steps;  ///< HAVING as filters, VALUES after grouping, and the (... AS ?x) as binds.
  std::vector<OrderKey> order_by;
  std::vector<Variable> projection;
  bool distinct = false;
  std::size_t offset = 0;
  std::size_t limit = std::numeric_limits<std::size_t>::max();

  [[nodiscard]] bool is_grouped() const { return !group_by.empty() || !aggregates.empty(); }
};

struct Query {
  enum class Form : std::uint8_t { select, ask, construct, describe };

  Form form = Form::select;
  Select select;
  std::vector<Pattern> construct;  ///< Triples. Their blank nodes are terms, made anew for each solution.
  std::vector<Node> describe;
  std::vector<rdf::Term> from;
  std::vector<rdf::Term> from_named;
  std::vector<std::string> variables;  ///< Names without the '?'. Empty for those that the query's text does not have.
  std::string base;
  /// The query's own prefixes and the predeclared ones, each with its IRI.
  std::vector<std::pair<std::string, std::string>> prefixes;
  /// The text, with the predeclared prefixes that it uses declared, as another store needs it.
  std::string portable_text;
  /// What is legal but is likely a mistake, each with its place.
  std::vector<std::string> warnings;

  [[nodiscard]] bool gives_graph() const { return form == Form::construct || form == Form::describe; }
};

}  // namespace situate::sparql
