#include "logic/resolver.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

namespace situate {
namespace {

using Shape = Expression::Kind;
using Quantifier = Concept (*)(Role, Concept, bool);

/// Says of the end of the path what `inner` says of an object.
Concept along(const std::vector<Role>& roles, Quantifier quantifier, Concept inner, bool known) {
  for (std::size_t step = roles.size(); step-- > 0;) inner = quantifier(roles[step], std::move(inner), known);
  return inner;
}

unsigned number_of(const Expression& expression) {
  unsigned number = 0;
  const std::string& text = expression.name();
  const auto [stop, fault] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (fault != std::errc() || stop != text.data() + text.size() || number > 1'000'000'000) {
    throw Error(expression.position, "expected a whole number");
  }
  return number;
}

}  // namespace

const Declaration& Resolver::declaration_of(const Expression& expression, std::string_view wanted) const {
  if (expression.kind != Shape::name) throw Error(expression.position, fmt::format("expected a {}", wanted));
  const Declaration* const declaration = terminology_->find(Symbol(expression.text));
  if (declaration == nullptr) {
    throw Error(expression.position,
                fmt::format("unknown {} '{}': introduce it with :< or :=", wanted, expression.text));
  }
  return *declaration;
}

bool Resolver::is_known(const Expression& expression) const {
  if (!expression.is_call("k")) return false;
  if (use_ == Use::tell) throw Error(expression.position, "k can stand only in a query or a default");
  expression.require_arguments(1, 1);
  return true;
}

Path Resolver::path_of(const Expression& expression) const {
  Path path;
  if (expression.kind == Shape::chain) {
    for (const Expression& part : expression.parts) {
      if (!path.attribute.empty()) throw Error(part.position, "a chain cannot go on after an attribute");
      const Path rest = path_of(part);
      path.roles.insert(path.roles.end(), rest.roles.begin(), rest.roles.end());
      path.attribute = rest.attribute;
    }
  } else if (expression.is_call("inv")) {
    expression.require_arguments(1, 1);
    path = path_of(expression.parts[0]);
    if (!path.attribute.empty()) throw Error(expression.position, "an attribute has no inverse");
    std::ranges::reverse(path.roles);
    for (Role& role : path.roles) role = role.inverted();
  } else {
    const Declaration& declaration = declaration_of(expression, "role");
    if (declaration.kind == Declaration::Kind::concept_name) {
      throw Error(expression.position, fmt::format("'{}' is a concept, but a role must stand here", expression.text));
    }
    if (declaration.kind == Declaration::Kind::attribute) {
      path.attribute = declaration.name;
    } else {
      path.roles.push_back({declaration.name});
    }
  }
  return path;
}

Role Resolver::role_of(const Expression& expression) const {
  const Path path = path_of(expression);
  if (path.roles.size() != 1 || !path.attribute.empty()) {
    throw Error(expression.position, "expected one role between objects, not a chain or an attribute");
  }
  return path.roles.front();
}

Symbol Resolver::attribute_of(const Expression& expression) const {
  const Declaration& declaration = declaration_of(expression, "attribute");
  if (declaration.kind != Declaration::Kind::attribute) throw Error(expression.position, "expected an attribute");
  return declaration.name;
}

ValueSet Resolver::values_of(const Expression& expression, Symbol attribute) const {
  const ValueSet& range = (*terminology_)[attribute].range;
  std::vector<Symbol> values;
  for (const Expression& part : expression.kind == Shape::set ? expression.parts : std::vector{expression}) {
    values.emplace_back(part.name());
    if (!range.any_value && !std::ranges::binary_search(range.values, values.back())) {
      throw Error(part.position, fmt::format("'{}' is outside the range of its attribute: {}", part.text,
                                             to_string(Concept::values(attribute, ValueSet::one_of(range.values)))));
    }
  }
  return ValueSet::one_of(std::move(values));
}

Concept Resolver::named(const Expression& expression) const {
  if (expression.is_word("anything")) return {};
  if (expression.is_word("nothing")) return Concept::nothing();
  const Declaration& declaration = declaration_of(expression, "concept");
  if (declaration.kind != Declaration::Kind::concept_name) {
    throw Error(expression.position, fmt::format("'{}' is a role, but a concept must stand here", expression.text));
  }
  return Concept::named(declaration.name);
}

Concept Resolver::quantified(const Expression& expression) const {
  const bool none = expression.is_call("no");
  const bool all = expression.is_call("all");
  expression.require_arguments(none || expression.is_call("some") ? 1 : 2, none ? 1 : 2);
  const bool known = is_known(expression.parts[0]);
  Path path = path_of(known ? expression.parts[0].parts[0] : expression.parts[0]);
  const Expression* const filler = expression.parts.size() > 1 ? &expression.parts[1] : nullptr;

  Concept inner;
  if (!path.attribute.empty()) {
    if (known) throw Error(expression.parts[0].position, "k applies to roles between objects, not to attributes");
    ValueSet values = none ? ValueSet::absent() : ValueSet::present();
    if (filler != nullptr) values = values_of(*filler, path.attribute);
    values.may_be_absent |= all;
    inner = Concept::values(path.attribute, std::move(values));
  } else if (none) {
    inner = Concept::at_most(0, path.roles.back(), known);
    path.roles.pop_back();
  } else if (filler != nullptr) {
    inner = concept_of(*filler);
  }
  if (none || all) return along(path.roles, Concept::all, inner, known);
  return along(path.roles, expression.is_call("the") ? Concept::the : Quantifier{Concept::some}, inner, known);
}

Concept Resolver::counted(const Expression& expression) const {
  expression.require_arguments(2, 2);
  const unsigned count = number_of(expression.parts[0]);
  const bool known = is_known(expression.parts[1]);
  const Role role = role_of(known ? expression.parts[1].parts[0] : expression.parts[1]);
  return (expression.is_call("at_most") ? Concept() : Concept::at_least(count, role, known)) &
         (expression.is_call("at_least") ? Concept() : Concept::at_most(count, role, known));
}

Concept Resolver::call(const Expression& expression) const {
  const std::string& name = expression.text;
  if (name == "the" || name == "some" || name == "all" || name == "no") return quantified(expression);
  if (name == "exactly" || name == "at_least" || name == "at_most") return counted(expression);
  // A query asks what is known anyway, so k adds nothing to a concept.
  if (is_known(expression)) return concept_of(expression.parts[0]);
  throw Error(expression.position,
              fmt::format("'{}' builds no concept; the, some, all, no, exactly, at_least, at_most and k do", name));
}

Concept Resolver::filler(const Expression& expression) const {
  Path path = path_of(expression.parts[0]);
  const Expression& value = expression.parts[1];
  if (!path.attribute.empty()) {
    return along(path.roles, Concept::some, Concept::values(path.attribute, values_of(value, path.attribute)), false);
  }
  if (value.kind == Shape::set) {
    throw Error(value.position, "a value set needs an attribute: a feature with range({...}) or range(value)");
  }
  const Concept inner = Concept::filled_by(path.roles.back(), Symbol(value.name()));
  path.roles.pop_back();
  return along(path.roles, Concept::some, inner, false);
}

Concept Resolver::equation(const Expression& expression) const {
  Path left = path_of(expression.parts[0]);
  Path right = path_of(expression.parts[1]);
  if (left.attribute.empty() != right.attribute.empty()) {
    throw Error(expression.position, "one side leads to values and the other to objects");
  }
  return Concept::same(std::move(left), std::move(right));
}

Concept Resolver::concept_of(const Expression& expression) const {
  switch (expression.kind) {
    case Shape::name:
      return named(expression);
    case Shape::call:
      return call(expression);
    case Shape::filler:
      return filler(expression);
    case Shape::equation:
      return equation(expression);
    case Shape::conjunction: {
      std::vector<Concept> parts;
      parts.reserve(expression.parts.size());
      for (const Expression& part : expression.parts) parts.push_back(concept_of(part));
      return Concept::conjunction(parts);
    }
    case Shape::chain:
      throw Error(expression.position, "expected a concept, found a chain; is a space missing after a full stop?");
    case Shape::set:
      break;
  }
  throw Error(expression.position, "expected a concept, found a value set");
}

Concept Resolver::concept_of(std::string_view text, std::string origin) const {
  return concept_of(read_expression(std::make_shared<const Source>(Source{std::move(origin), std::string(text)})));
}

}  // namespace situate
