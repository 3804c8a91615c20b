#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "base/hash.hpp"
#include "sparql/syntax.hpp"
#include "sparql/variables.hpp"

namespace situate::sparql {
namespace {

using PatternKind = Pattern::Kind;

Pattern of_kind(PatternKind kind) {
  Pattern pattern;
  pattern.kind = kind;
  return pattern;
}

Path around(Path::Kind kind, Path inner) {
  Path path{kind, {}, {}};
  path.parts.push_back(std::move(inner));
  return path;
}

}  // namespace

void Parser::count_element() {
  // Evaluation takes a few frames of the stack for each.
  constexpr std::size_t most = 2000;
  if (++elements_ > most)
    fail(peek().offset, fmt::format("a query can have at most {} patterns. VALUES has no limit", most));
}

Pattern Parser::group() {
  const Nesting nesting(*this);
  expect("{");
  Select* const outer = std::exchange(aggregating_, nullptr);
  basic_pattern_ = ++basic_patterns_;
  Pattern group;
  if (at("SELECT")) {
    group.parts.push_back(of_kind(PatternKind::subquery));
    group.parts.back().select = std::make_shared<Select>(select(true));
    if (!at("}")) expected("'}'");
  }
  for (bool triples_may_follow = true; !accept("}");) {
    if (at("{") || at("OPTIONAL") || at("MINUS") || at("GRAPH") || at("SERVICE") || at("FILTER") || at("BIND") ||
        at("VALUES")) {
      const std::size_t before = basic_pattern_;
      group.parts.push_back(element(group));
      basic_pattern_ = group.parts.back().kind == PatternKind::filter ? before : ++basic_patterns_;
      accept(".");
      triples_may_follow = true;
    } else {
      if (!triples_may_follow || at(Token::Kind::end)) expected(triples_may_follow ? "'}'" : "'.' or '}'");
      triples(Block::pattern, group.parts);
      triples_may_follow = accept(".");
    }
  }
  aggregating_ = outer;
  return group;
}

Pattern Parser::element(const Pattern& preceding) {
  count_element();
  if (accept("VALUES")) return values();
  if (accept("SERVICE")) return service();
  Pattern pattern;
  if (accept("FILTER")) {
    pattern.kind = PatternKind::filter;
    pattern.expression = constraint();
  } else if (accept("BIND")) {
    pattern.kind = PatternKind::bind;
    expect("(");
    pattern.expression = expression();
    expect("AS");
    const Token& name = peek();
    pattern.nodes.push_back({{}, variable()});
    if (possible_variables(preceding).contains(pattern.nodes[0].variable)) {
      fail(name.offset, fmt::format("?{} is in use already", name.text));
    }
    expect(")");
  } else if (accept("GRAPH")) {
    pattern.kind = PatternKind::graph;
    pattern.nodes.push_back(variable_or_iri());
    pattern.nodes.push_back({{}, unnamed_variable()});
    pattern.parts.push_back(group());
  } else if (at("OPTIONAL") || at("MINUS")) {
    pattern.kind = take().text == "MINUS" ? PatternKind::minus : PatternKind::optional;
    pattern.parts.push_back(group());
  } else {
    pattern.kind = PatternKind::alternatives;
    while (pattern.parts.empty() || accept("UNION")) pattern.parts.push_back(group());
    if (pattern.parts.size() == 1) return std::move(pattern.parts[0]);
  }
  return pattern;
}

Pattern Parser::service() {
  Pattern pattern = of_kind(PatternKind::service);
  pattern.silent = accept("SILENT");
  pattern.nodes.push_back(variable_or_iri());
  const std::size_t begin = peek().offset;
  pattern.parts.push_back(group());
  const std::size_t end = tokens_[at_ - 1].offset + 1;
  pattern.remote_query = declarations() + "SELECT * WHERE " + source_->text.substr(begin, end - begin);
  return pattern;
}

Pattern Parser::values() {
  Pattern pattern = of_kind(PatternKind::values);
  const bool in_brackets = accept("(");
  while (in_brackets ? !accept(")") : pattern.nodes.empty()) pattern.nodes.push_back({{}, variable()});
  expect("{");
  while (!accept("}")) {
    auto& row = pattern.rows.emplace_back();
    if (in_brackets) expect("(");
    while (row.size() < pattern.nodes.size()) {
      if (accept("UNDEF")) {
        row.emplace_back();
      } else {
        if (!at_iri() && !at_literal()) expected("an IRI, a literal or UNDEF");
        row.emplace_back(at_iri() ? iri() : literal());
      }
    }
    if (in_brackets) expect(")");
  }
  return pattern;
}

void Parser::triples_template(Block block, Elements& out) {
  expect("{");
  for (bool more = true; more && !at("}"); more = accept(".")) triples(block, out);
  expect("}");
}

void Parser::triples(Block block, Elements& out) {
  const std::size_t before = out.size();
  const Node subject = graph_node(block, out);
  // A list, or [ ] with properties inside, can stand alone.
  if (out.size() == before || at_verb()) property_list(subject, block, out);
}

bool Parser::at_verb() const {
  return at(Token::Kind::variable) || at_iri() || at("a") || at("^") || at("!") || at("(");
}

void Parser::property_list(const Node& subject, Block block, Elements& out) {
  for (bool more = true; more;) {
    if (!at_verb()) expected("a property");
    std::optional<Path> route;
    Node verb;
    if (at(Token::Kind::variable)) {
      verb.variable = variable();
    } else if (block == Block::pattern) {
      route = path();
    } else {
      verb.term = predicate();
    }
    do {
      const Node object = graph_node(block, out);
      if (route) {
        add_path(subject, *route, object, out);
      } else {
        add_triple(subject, verb, object, out);
      }
    } while (accept(","));
    for (more = false; accept(";");) more = at_verb();
  }
}

Node Parser::graph_node(Block block, Elements& out) {
  const Nesting nesting(*this);
  if (at(Token::Kind::variable) || at_iri()) return variable_or_iri();
  if (at_literal()) return {literal()};
  if (at(Token::Kind::blank)) {
    const Token& label = take();
    if (block == Block::construct_template) return {rdf::Term::blank(fmt::format("l{:x}", hash_text(label.text)))};
    if (!blanks_.contains(label.text)) blanks_[label.text] = {unnamed_variable(), basic_pattern_};
    const auto [node, owner] = blanks_[label.text];
    if (owner != basic_pattern_)
      fail(label.offset, "a blank node cannot occur in two basic graph patterns. Use a variable");
    return {{}, node};
  }
  if (accept("[")) {
    Node node = new_blank(block);
    if (!at("]")) property_list(node, block, out);
    expect("]");
    return node;
  }
  if (!accept("(")) expected("a variable, an IRI, a literal or a blank node");
  const auto next_cell = [&] { return accept(")") ? Node{rdf::rdf("nil")} : new_blank(block); };
  Node head = next_cell();
  for (Node cell = head; cell.term != rdf::rdf("nil");) {
    add_triple(cell, {rdf::rdf("first")}, graph_node(block, out), out);
    Node rest = next_cell();
    add_triple(cell, {rdf::rdf("rest")}, rest, out);
    cell = std::move(rest);
  }
  return head;
}

Node Parser::new_blank(Block block) {
  if (block == Block::construct_template) return {rdf::Term::blank(fmt::format("a{}", ++template_blanks_))};
  return {{}, unnamed_variable()};
}

void Parser::add_triple(Node subject, Node predicate, Node object, Elements& out) {
  count_element();
  out.emplace_back(of_kind(PatternKind::triple)).nodes = {std::move(subject), std::move(predicate), std::move(object)};
}

/// Sequences and inverses become plain triples, so that the planner can order them with the others.
void Parser::add_path(const Node& subject, const Path& path, const Node& object, Elements& out) {
  if (path.kind == Path::Kind::link) return add_triple(subject, {path.iris[0]}, object, out);
  if (path.kind == Path::Kind::inverse) return add_path(object, path.parts[0], subject, out);
  if (path.kind == Path::Kind::sequence) {
    Node from = subject;
    for (const Path& part : path.parts) {
      Node to = &part == &path.parts.back() ? object : Node{{}, unnamed_variable()};
      add_path(from, part, to, out);
      from = std::move(to);
    }
    return;
  }
  count_element();
  Pattern& pattern = out.emplace_back(of_kind(PatternKind::path));
  pattern.nodes = {subject, object};
  pattern.path = path;
}

Path Parser::path() {
  const Nesting nesting(*this);
  Path all{Path::Kind::alternative, {}, {}};
  while (all.parts.empty() || accept("|")) all.parts.push_back(path_sequence());
  return std::move(all.parts.size() == 1 ? all.parts[0] : all);
}

Path Parser::path_sequence() {
  Nesting nesting(*this);
  Path all{Path::Kind::sequence, {}, {}};
  for (; all.parts.empty() || accept("/"); nesting.deepen()) {
    all.parts.push_back(accept("^") ? around(Path::Kind::inverse, path_element()) : path_element());
  }
  return std::move(all.parts.size() == 1 ? all.parts[0] : all);
}

Path Parser::path_element() {
  Path primary;
  if (accept("!")) {
    primary = negated_set();
  } else if (accept("(")) {
    primary = path();
    expect(")");
  } else {
    primary.iris.push_back(predicate());
  }
  if (accept("?")) return around(Path::Kind::zero_or_one, std::move(primary));
  if (accept("*")) return around(Path::Kind::zero_or_more, std::move(primary));
  if (accept("+")) return around(Path::Kind::one_or_more, std::move(primary));
  return primary;
}

Path Parser::negated_set() {
  Path forward{Path::Kind::negated, {}, {}};
  Path backward = forward;
  const bool in_brackets = accept("(");
  for (bool more = !in_brackets || !at(")"); more; more = in_brackets && accept("|")) {
    Path& side = accept("^") ? backward : forward;
    side.iris.push_back(predicate());
  }
  if (in_brackets) expect(")");
  if (backward.iris.empty()) return forward;
  Path inverse = around(Path::Kind::inverse, std::move(backward));
  return forward.iris.empty() ? inverse : Path{Path::Kind::alternative, {}, {forward, inverse}};
}

rdf::Term Parser::predicate() { return accept("a") ? rdf::rdf("type") : iri(); }

}  // namespace situate::sparql
