#include "syntax/grammar.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "base/hash.hpp"
#include "logic/definitions.hpp"
#include "logic/resolver.hpp"

namespace situate {
namespace {

std::vector<Statement> read_all(const std::filesystem::path& first, std::span<const std::filesystem::path> rest) {
  std::vector<std::filesystem::path> files{first};
  files.insert(files.end(), rest.begin(), rest.end());
  return read_statements(files);
}

/// A conjunct `{a, b}` stands for either, so one statement can give a family of schemata.
std::vector<Concept> alternatives(const Expression& expression, const Resolver& resolver) {
  std::vector<Concept> result;
  if (expression.kind == Expression::Kind::set) {
    for (const Expression& part : expression.parts) {
      const std::vector<Concept> some = alternatives(part, resolver);
      result.insert(result.end(), some.begin(), some.end());
    }
  } else if (expression.kind == Expression::Kind::conjunction) {
    result.emplace_back();
    for (const Expression& part : expression.parts) {
      std::vector<Concept> longer;
      for (const Concept& start : result) {
        for (const Concept& next : alternatives(part, resolver)) longer.push_back(start & next);
      }
      if (longer.size() > 10'000) throw Error(part.position, "more than 10000 alternatives in one statement");
      result = std::move(longer);
    }
  } else {
    result.push_back(resolver.concept_of(expression));
  }
  return result;
}

/// Empty if the description is consistent.
std::string why_impossible(const Terminology& terminology, const Assertion& assertion) {
  const std::optional<Inconsistency> failure = Situation(terminology).why_not({&assertion, 1});
  return failure ? to_string(*failure) : std::string();
}

}  // namespace

Grammar::Grammar(const std::filesystem::path& grammar_file, std::span<const std::filesystem::path> mapping_files)
    : Grammar(read_all(grammar_file, mapping_files), grammar_file.string()) {}

Grammar::Grammar(std::vector<Statement> statements, const std::string& name) {
  for (const Statement& statement : define_terms(terminology, std::move(statements))) {
    if (statement.kind != Statement::Kind::directive) {
      throw Error(statement.left.position, "a grammar holds no tells or queries; run them with `situate reason`");
    }
    read(statement.left);
  }
  own_names_ = terminology.declarations().size();
  if (schemata.empty()) throw Error(name + ": the grammar has no id_schema statement");
  if (roots.empty()) throw Error(name + ": the grammar has no root statement");
  for (Schema& schema : schemata) complete(schema);
  if (robust_root) complete(*robust_root);
  if (glue) complete(*glue);
  // A sign lists its daughters apart from its other roles.
  for (const Schema& schema : schemata) {
    for (const Role daughter : schema.daughters) {
      for (const Role ancestor : terminology[daughter].ancestors) hide(ancestor.name);
    }
  }
}

void Grammar::read(const Expression& call) {
  const Resolver resolver(terminology);
  const auto only_schema = [&](std::size_t daughters) {
    call.require_arguments(daughters + 1, daughters + 1);
    return read_schemata(call).front();
  };
  if (mapping.add(call, resolver)) return;
  if (call.is_call("id_schema") || call.is_call("robust_schema")) {
    for (Schema& schema : read_schemata(call)) schemata.push_back(std::move(schema));
  } else if (call.is_call("robust_root")) {
    robust_root = only_schema(1);
  } else if (call.is_call("glue")) {
    glue = only_schema(2);
  } else if (call.is_call("root")) {
    for (const Expression& part : call.parts) roots.push_back(resolver.concept_of(part));
  } else if (call.is_call("head_daughter")) {
    for (const Expression& part : call.parts) head_roles_.push_back(resolver.role_of(part));
  } else if (call.is_call("restrictor")) {
    for (const Expression& part : call.parts) restrictor.add(resolver.declaration_of(part, "name"));
  } else if (call.is_call("approximation_restrictor")) {
    if (!approximation_restrictor) approximation_restrictor.emplace();
    for (const Expression& part : call.parts) approximation_restrictor->add(resolver.declaration_of(part, "name"));
  } else if (call.is_call("internal")) {
    for (const Expression& part : call.parts) hide(resolver.declaration_of(part, "name").name);
  } else if (call.is_call("tag")) {
    for (const Expression& part : call.parts) tag_attributes.push_back(resolver.attribute_of(part));
  } else if (call.is_call("template")) {
    templates.add(call, resolver);
  } else if (call.is_call("empty_sign")) {
    call.require_arguments(2, 2);
    empty_signs.push_back({resolver.concept_of(call.parts[0]), resolver.role_of(call.parts[1])});
  } else if (call.is_call("functor")) {
    call.require_arguments(2, 2);
    functor = Functor{resolver.concept_of(call.parts[0]), resolver.role_of(call.parts[1])};
  } else if (call.is_call("lexical_default")) {
    call.require_arguments(2, 2);
    lexical_defaults.emplace_back(resolver.concept_of(call.parts[0]), resolver.concept_of(call.parts[1]));
  } else {
    throw Error(call.position, fmt::format("'{}' is no statement of a grammar or a mapping", call.text));
  }
}

std::vector<Schema> Grammar::read_schemata(const Expression& call) const {
  call.require_arguments(2, 9);
  const Resolver resolver(terminology);
  Schema schema;
  schema.robust = !call.is_call("id_schema");
  for (const Expression& part : std::span(call.parts).subspan(1)) {
    const Role role = resolver.role_of(part);
    if (!terminology[role].functional) throw Error(part.position, "a daughter must be a feature");
    if (std::ranges::count(schema.daughters, role) > 0) throw Error(part.position, "this daughter is listed twice");
    schema.daughters.push_back(role);
  }
  std::vector<Schema> result;
  for (const Concept& description : alternatives(call.parts[0], resolver)) {
    const std::vector<Concept> parts = conjuncts(description);
    if (parts.empty() || parts.front()->kind != Term::Kind::name) {
      throw Error(call.parts[0].position, "a schema starts with its name");
    }
    schema.name = parts.front()->name;
    schema.description = description;
    schema.text = to_string(description);
    for (const Role daughter : schema.daughters) {
      schema.description = schema.description & Concept::some(daughter);
      schema.text += ", " + to_string(daughter);
    }
    schema.key = hash_text(schema.text);
    schema.position = call.position;
    result.push_back(schema);
  }
  return result;
}

void Grammar::complete(Schema& schema) const {
  for (const Role role : head_roles_) {
    const auto found = std::ranges::find(schema.daughters, role);
    if (found != schema.daughters.end() && !schema.head) schema.head = found - schema.daughters.begin();
  }
  Situation situation(terminology);
  if (!situation.tell(schema.name, schema.description)) {
    std::vector<Concept> stated = conjuncts(schema.description);
    stated.resize(stated.size() - schema.daughters.size());
    throw Error(schema.position, fmt::format("no phrase can be {}: {}", to_string(Concept::conjunction(stated)),
                                             why_impossible(terminology, {schema.name, schema.description})));
  }
  if (schema.daughters.size() > 1) {
    schema.relation = universal_relation(first_term(mapping.relations, situation, schema.name));
  }
  schema.relation_key = hash_text((schema.relation.empty() ? schema.name : schema.relation).text());
}

void Grammar::hide(Symbol name) {
  hidden_.resize(std::max<std::size_t>(hidden_.size(), name.id() + 1));
  hidden_[name.id()] = true;
}

Concept Grammar::lexical_description(Symbol entry) const {
  static const Symbol word("word");
  Concept description = Resolver(terminology).concept_of(entry.text(), "lexicon entry");
  Situation situation(terminology);
  if (!situation.tell(word, description)) {
    throw Error(fmt::format("the lexicon entry '{}' contradicts the grammar: {}", entry.text(),
                            why_impossible(terminology, {word, description})));
  }
  for (const auto& [premise, conclusion] : lexical_defaults) {
    if (situation.ask(word, premise) && situation.tell(word, conclusion)) description = description & conclusion;
  }
  return description;
}

WordAnalysis Grammar::analysis_of(Symbol entry) const {
  static const Symbol word("word");
  Situation situation(terminology);
  std::ignore = situation.tell(word, lexical_description(entry));
  return {{}, {}, first_term(mapping.upos, situation, word), all_terms(mapping.features, situation, word), 0, {}};
}

std::vector<GrammarTerm> Grammar::terms() const {
  std::vector<GrammarTerm> result;
  std::set<std::string> values;
  for (std::size_t index = 0; index < own_names_; ++index) {
    const Declaration& declaration = terminology.declarations()[index];
    GrammarTerm term{GrammarTerm::Kind::concept_name, declaration.name, declaration.comment, declaration.parents};
    if (declaration.kind == Declaration::Kind::attribute) term.kind = GrammarTerm::Kind::attribute;
    if (declaration.kind == Declaration::Kind::role) term.kind = GrammarTerm::Kind::role;
    for (const Role parent : declaration.forward.parents) {
      if (!parent.inverse) term.parents.push_back(parent.name);
    }
    for (const Symbol value : declaration.range.values) values.insert(value.text());
    result.push_back(std::move(term));
  }
  for (const std::string& value : values) result.push_back({GrammarTerm::Kind::value, Symbol(value), {}, {}});
  return result;
}

}  // namespace situate
