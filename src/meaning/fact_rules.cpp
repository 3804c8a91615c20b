#include "meaning/fact_rules.hpp"

#include <fmt/core.h>

#include "base/unicode.hpp"
#include "logic/definitions.hpp"
#include "logic/resolver.hpp"

namespace situate {
namespace {

/// Turns 'ex:Cow' into its full IRI.
void expand(Expression& expression, const StringMap<std::string>& prefixes) {
  const std::size_t colon = expression.text.find(':');
  if (expression.quoted && colon != std::string::npos) {
    const auto prefix = prefixes.find(std::string_view(expression.text).substr(0, colon));
    if (prefix != prefixes.end()) expression.text.replace(0, colon + 1, prefix->second);
  }
  for (Expression& part : expression.parts) expand(part, prefixes);
}

void collect_predicates(const Expression& expression, StringSet& predicates) {
  if (expression.kind == Expression::Kind::filler && expression.parts[0].text == FactRules::predicate().text()) {
    predicates.insert(expression.parts[1].text);
    for (const Expression& value : expression.parts[1].parts) predicates.insert(value.text);
  }
  for (const Expression& part : expression.parts) collect_predicates(part, predicates);
}

void declare_role(Terminology& terminology, Symbol name, const Position& position) {
  if (terminology.declare(name, Declaration::Kind::role).kind != Declaration::Kind::role) {
    throw Error(position, fmt::format("the grammar has the name '{}' already", name.text()));
  }
}

}  // namespace

Symbol FactRules::predicate() { return Symbol("predicate"); }

Role FactRules::argument(int number) { return {Symbol(fmt::format("arg{}", number))}; }

FactRules::FactRules(std::vector<Statement> statements, Terminology& terminology, Mapping* mapping) {
  if (statements.empty()) return;
  const Position start = statements.front().left.position;
  if (terminology.declare(predicate(), Declaration::Kind::attribute).kind != Declaration::Kind::attribute) {
    throw Error(start, "the grammar has the name 'predicate' already");
  }
  for (const int number : {1, 2, 3}) declare_role(terminology, argument(number).name, start);
  StringMap<std::string> prefixes;
  for (Statement& statement : statements) {
    const Expression& call = statement.left;
    if (call.is_call("prefix")) {
      call.require_arguments(2, 2);
      prefixes[call.parts[0].name()] = call.parts[1].name();
    } else if (call.is_call("preposition_role")) {
      call.require_arguments(2, SIZE_MAX);
      const Role role{Symbol(call.parts[0].name())};
      declare_role(terminology, role.name, call.parts[0].position);
      for (const Expression& word : std::span(call.parts).subspan(1)) preposition_roles[to_lower(word.name())] = role;
    }
    for (Expression* const side : {&statement.left, &statement.right}) {
      expand(*side, prefixes);
      collect_predicates(*side, predicates);
    }
  }

  const Resolver resolver(terminology, Resolver::Use::query);
  for (const Statement& statement : define_terms(terminology, std::move(statements))) {
    const Expression& call = statement.left;
    if (statement.kind == Statement::Kind::directive && call.is_call("fact")) {
      call.require_arguments(4, 4);
      const Role property = resolver.role_of(call.parts[1]);
      FactRule rule{resolver.role_of(call.parts[0]), property.name, resolver.role_of(call.parts[2]),
                    resolver.concept_of(call.parts[3])};
      if (property.name.text().find(':') == std::string::npos) {
        throw Error(call.parts[1].position, "expected a property of an ontology");
      }
      if (property.inverse) std::swap(rule.from, rule.to);
      rules.push_back(std::move(rule));
    } else if (!call.is_call("prefix") && !call.is_call("preposition_role") &&
               (mapping == nullptr || !mapping->add(call, Resolver(terminology)))) {
      throw Error(call.position, "expected an axiom, or a prefix, preposition_role, fact or mapping statement");
    }
  }
}

}  // namespace situate
