#include "patterns/types.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "base/hash.hpp"
#include "base/unicode.hpp"
#include "logic/definitions.hpp"
#include "logic/resolver.hpp"
#include "logic/situation.hpp"
#include "patterns/numerals.hpp"

namespace situate::patterns {
namespace {

/// What a type's name is appended to, if no `class` statement gives it an IRI.
constexpr std::string_view own_types = "https://w3id.org/situate/type#";

std::string own_iri(std::string_view name) {
  std::string iri(own_types);
  for (const char byte : name) {
    const auto code = static_cast<unsigned char>(byte);
    iri +=
        std::isalnum(code) != 0 || byte == '_' || code >= 0x80U ? std::string(1, byte) : fmt::format("%{:02X}", code);
  }
  return iri;
}

/// The value of the last statement about one of the kind's concepts.
Symbol last_stated(const std::vector<std::pair<Symbol, Symbol>>& statements, const Kind& kind) {
  Symbol result;
  for (const auto& [type, value] : statements) {
    if (kind.is(type)) result = value;
  }
  return result;
}

Match::Field constant_field(Symbol name, const std::string& text, bool may_be_number) {
  return {name, text, may_be_number && plain_number(text) ? Symbol("decimal") : Symbol()};
}

}  // namespace

bool Kind::is(Symbol concept_name) const { return std::ranges::binary_search(concepts, concept_name); }

void Types::admit(const Expression& description) {
  for (const Expression& part : conjuncts_of(description)) {
    if (part.kind != Expression::Kind::name || part.is_word("nothing") || part.is_word("anything")) continue;
    if (terminology_.find(Symbol(part.text)) == nullptr) {
      terminology_.declare(Symbol(part.text), Declaration::Kind::concept_name);
    }
  }
}

void Types::alias(const Expression& expression) {
  for (const Expression& part : expression.parts) alias(part);
  if (expression.kind != Expression::Kind::name || expression.text.empty()) return;
  const Symbol name(expression.text);
  if (terminology_.find(name) != nullptr) return;
  for (const Declaration& declaration : terminology_.declarations()) {
    const std::string& iri = declaration.name.text();
    const std::size_t separator = iri.find_last_of("#/");
    if (declaration.kind != Declaration::Kind::concept_name || separator == std::string::npos ||
        std::string_view(iri).substr(separator + 1) != expression.text) {
      continue;
    }
    const Symbol owl_class = declaration.name;
    terminology_.declare(name, Declaration::Kind::concept_name);
    terminology_.add_definition(
        name, Concept::named(owl_class),
        terminology_.add_axiom(expression.text + " := " + quoted(owl_class), expression.position));
    return;
  }
}

void Types::define(std::vector<Statement> statements) {
  const std::vector<Statement> others = define_terms(terminology_, std::move(statements));
  if (!others.empty()) throw Error(others.front().left.position, "a pattern file holds no tells or queries");
}

bool Types::add(const Expression& call) {
  if (!call.is_call("label") && !call.is_call("class")) return false;
  call.require_arguments(2, 2);
  const std::string& value = call.parts[1].name();
  if (call.is_call("class") && !is_iri(value)) throw Error(call.parts[1].position, "expected an absolute IRI");
  (call.is_call("label") ? labels_ : classes_).emplace_back(type_of(call.parts[0]), Symbol(value));
  return true;
}

Symbol Types::type_of(const Expression& name) const {
  const Concept type = Resolver(terminology_).concept_of(name);
  if (type->kind != Term::Kind::name) throw Error(name.position, "expected the name of a type");
  return type->name;
}

Symbol Types::type_with_label(Symbol label) const {
  const auto found = std::ranges::find(labels_, label, &std::pair<Symbol, Symbol>::second);
  return found == labels_.end() ? Symbol() : found->first;
}

const Kind& Types::kind_of(std::span<const Expression> conjuncts, const Position& position) {
  static const Symbol object("match");
  Kind kind;
  Concept description;
  std::string undeclared;
  for (const Expression& part : conjuncts) {
    // An attribute needs no introduction. Without one, the logic has nothing to say about it.
    if (part.kind == Expression::Kind::filler && terminology_.find(Symbol(part.parts[0].name())) == nullptr) {
      const Expression& value = part.parts[1];
      kind.fields.push_back(constant_field(Symbol(part.parts[0].text), value.name(), !value.quoted));
      undeclared += fmt::format(" & {}:{}", quoted_text(part.parts[0].text), quoted_text(value.text));
      continue;
    }
    const Concept conjunct = Resolver(terminology_).concept_of(part);
    if (kind.type.empty() && conjunct->kind == Term::Kind::name) kind.type = conjunct->name;
    description = description & conjunct;
  }
  if (kind.type.empty()) throw Error(position, "expected the name of a type in this description");
  Situation situation(terminology_);
  if (!situation.tell(object, description)) {
    const Assertion assertion{object, description};
    throw Error(position,
                "nothing can meet this description: " + to_string(situation.why_not({&assertion, 1}).value()));
  }
  const NodeId node = situation.node(object);
  kind.concepts = situation.graph()[node].concepts;
  for (const Slot& slot : situation.graph()[node].slots) {
    const ValueSet& values = situation.graph().values(node, slot.attribute);
    if (values.is_single()) kind.fields.push_back(constant_field(slot.attribute, values.values.front().text(), true));
  }
  kind.number = kinds_.size();
  kind.description = Symbol(to_string(description) + undeclared);
  kind.is_clue = kind.is(Symbol("clue"));
  kind.label = last_stated(labels_, kind);
  kind.class_iri = is_iri(kind.type.text()) ? kind.type : last_stated(classes_, kind);
  if (kind.class_iri.empty()) kind.class_iri = Symbol(own_iri(kind.type.text()));
  kind.key = hash_text(kind.type.text());
  for (const Symbol name : kind.concepts) {
    if (name != kind.type && name.text() != "clue") kind.parents_key += hash_text(name.text());
  }
  return kinds_.emplace_back(std::move(kind));
}

const Kind& Types::kind_of(Symbol type) {
  const Expression name{Expression::Kind::name, type.text(), true, {}, {}};
  return kind_of({&name, 1}, {});
}

std::span<const Expression> conjuncts_of(const Expression& expression) {
  return expression.kind == Expression::Kind::conjunction ? std::span(expression.parts) : std::span(&expression, 1);
}

bool is_variable(const Expression& expression) {
  return expression.kind == Expression::Kind::name && !expression.quoted && is_capitalized(expression.text);
}

bool is_iri(std::string_view text) {
  const std::size_t colon = text.find_first_not_of("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789+-.");
  return colon != std::string_view::npos && text[colon] == ':' &&
         std::isalpha(static_cast<unsigned char>(text[0])) != 0 &&
         text.find_first_of("<>\"{}|\\^`\x7F") == std::string_view::npos &&
         std::ranges::none_of(text, [](unsigned char byte) { return byte <= ' '; });
}

}  // namespace situate::patterns
