#include "logic/definitions.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <span>
#include <unordered_set>

#include "logic/resolver.hpp"

namespace situate {
namespace {

using Shape = Expression::Kind;

bool introduces(const Statement& statement) {
  return statement.kind == Statement::Kind::primitive || statement.kind == Statement::Kind::definition;
}

bool introduces_name(const Statement& statement) { return introduces(statement) && statement.left.kind == Shape::name; }

std::span<const Expression> conjuncts(const Expression& expression) {
  return expression.kind == Shape::conjunction ? std::span(expression.parts) : std::span(&expression, 1);
}

bool is_value_range(const Expression& part) {
  return part.is_call("range") && (part.parts[0].kind == Shape::set || part.parts[0].is_word("value"));
}

bool builds_role(const Expression& part) {
  return part.is_word("feat") || part.is_word("role") || part.is_call("domain") || part.is_call("range") ||
         part.is_call("inv") || part.kind == Shape::chain;
}

/// The syntax does not mark roles. A name is one if its introduction uses a role operator or another role.
std::unordered_set<std::string> role_names(const Terminology& terminology, const std::vector<Statement>& statements) {
  std::unordered_set<std::string> roles;
  const auto is_role = [&](const Expression& part) {
    if (part.kind != Shape::name || builds_role(part)) return builds_role(part);
    const Declaration* const earlier = terminology.find(Symbol(part.text));
    return roles.contains(part.text) || (earlier != nullptr && earlier->kind != Declaration::Kind::concept_name);
  };
  for (bool grew = true; grew;) {
    grew = false;
    for (const Statement& statement : statements) {
      if (introduces_name(statement) && std::ranges::any_of(conjuncts(statement.right), is_role)) {
        grew |= roles.insert(statement.left.text).second;
      }
    }
  }
  return roles;
}

void declare_attribute_range(Declaration& attribute, const Expression& range) {
  attribute.kind = Declaration::Kind::attribute;
  if (range.kind != Shape::set) return;
  std::vector<Symbol> values;
  values.reserve(range.parts.size());
  for (const Expression& value : range.parts) values.emplace_back(value.name());
  ValueSet allowed = ValueSet::one_of(std::move(values));
  allowed.may_be_absent = true;
  attribute.range = attribute.range.intersection(allowed);
}

void declare_names(Terminology& terminology, const std::vector<Statement>& statements) {
  static const std::set<std::string, std::less<>> reserved{"anything", "nothing", "feat", "role", "value"};
  const std::unordered_set<std::string> roles = role_names(terminology, statements);
  for (const Statement& statement : statements) {
    if (!introduces_name(statement)) continue;
    const std::string& name = statement.left.text;
    if (reserved.contains(name)) throw Error(statement.left.position, fmt::format("'{}' is a reserved word", name));
    Declaration& declaration = terminology.declare(
        Symbol(name), roles.contains(name) ? Declaration::Kind::role : Declaration::Kind::concept_name);
    if (declaration.comment.empty()) declaration.comment = statement.comment;
    for (const Expression& part : conjuncts(statement.right)) {
      if (is_value_range(part)) declare_attribute_range(declaration, part.parts[0]);
    }
  }
}

class Definer {
 public:
  explicit Definer(Terminology& terminology) : terminology_(&terminology), resolver_(terminology) {}

  /// False if the statement is not about the terminology.
  bool define(const Statement& statement) {
    const bool disjoint = statement.kind == Statement::Kind::directive && statement.left.is_call("disjoint");
    if (!disjoint && statement.kind > Statement::Kind::weighted_default) return false;
    axiom_ = terminology_->add_axiom(statement.text, statement.left.position);
    if (disjoint) {
      define_disjoint(statement.left);
    } else if (statement.kind == Statement::Kind::weighted_default) {
      const Resolver query(*terminology_, Resolver::Use::query);
      terminology_->add_default(
          {query.concept_of(statement.left), query.concept_of(statement.right), statement.weight, axiom_});
    } else if (introduces_name(statement)) {
      define_name(statement);
    } else if (statement.kind == Statement::Kind::definition) {
      throw Error(statement.left.position, "only a name can be defined");
    } else if (statement.kind == Statement::Kind::primitive && builds_role(statement.left)) {
      include({object_path(statement.left)}, {}, {}, object_path(statement.right));
    } else {
      const Concept premise = resolver_.concept_of(statement.left);
      terminology_->add_rule(premise, resolver_.concept_of(statement.right), axiom_);
    }
    return true;
  }

 private:
  void define_disjoint(const Expression& call) {
    call.require_arguments(2, SIZE_MAX);
    std::vector<Symbol> names;
    for (const Expression& part : call.parts) {
      const Concept member = resolver_.concept_of(part);
      if (member->kind != Term::Kind::name) {
        throw Error(part.position, "disjoint takes concept names; for others, write a & b => nothing");
      }
      names.push_back(member->name);
    }
    terminology_->add_disjoint(names, axiom_);
  }

  void define_name(const Statement& statement) {
    const Symbol name(statement.left.text);
    const bool defined = statement.kind == Statement::Kind::definition;
    const Declaration::Kind kind = (*terminology_)[name].kind;
    if (kind == Declaration::Kind::attribute) {
      if (defined) throw Error(statement.left.position, "an attribute is primitive: introduce it with :<");
      define_attribute(name, statement.right);
    } else if (kind == Declaration::Kind::role) {
      define_role({name}, statement.right, defined);
    } else if (defined) {
      terminology_->add_definition(name, resolver_.concept_of(statement.right), axiom_);
    } else {
      terminology_->add_necessary(name, resolver_.concept_of(statement.right), axiom_);
    }
  }

  void define_attribute(Symbol name, const Expression& body) {
    for (const Expression& part : conjuncts(body)) {
      if (part.is_call("domain")) {
        terminology_->add_rule(Concept::values(name, ValueSet::present()), argument_of(part), axiom_);
      } else if (!part.is_word("feat") && !is_value_range(part)) {
        throw Error(part.position, "an attribute takes feat, domain and a range of values, nothing else");
      }
    }
  }

  void define_role(Role role, const Expression& body, bool defined) {
    const Path own{{role}, {}};
    std::vector<Path> parents;
    Concept domain;
    Concept range;
    for (const Expression& part : conjuncts(body)) {
      if (part.is_word("feat")) {
        terminology_->make_functional(role);
      } else if (part.is_call("domain")) {
        domain = domain & argument_of(part);
      } else if (part.is_call("range")) {
        range = range & argument_of(part);
      } else if (!part.is_word("role")) {
        parents.push_back(object_path(part));
        include({own}, {}, {}, parents.back());
      }
    }
    if (!domain->is_anything()) terminology_->add_domain(role, domain, axiom_);
    if (!range->is_anything()) terminology_->add_domain(role.inverted(), range, axiom_);
    if (!defined) return;
    if (parents.empty()) throw Error(body.position, "a defined role needs a role or a chain to select from");
    include(parents, domain, range, own);
  }

  /// States that `to` holds wherever all of `from` lead from an object in `domain` to one in `range`.
  void include(const std::vector<Path>& from, const Concept& domain, const Concept& range, const Path& to) {
    const Role first = from.front().roles.front();
    if (from.size() == 1 && from.front().roles.size() == 1 && to.roles.size() == 1 && (domain & range)->is_anything()) {
      terminology_->add_super_role(first, to.roles.front());
    } else {
      terminology_->add_rule(Concept::some(first) & domain, Concept::inclusion(from, range, to), axiom_);
    }
  }

  [[nodiscard]] Concept argument_of(const Expression& call) const {
    call.require_arguments(1, 1);
    return resolver_.concept_of(call.parts[0]);
  }

  [[nodiscard]] Path object_path(const Expression& expression) const {
    Path path = resolver_.path_of(expression);
    if (!path.attribute.empty()) throw Error(expression.position, "an attribute cannot be part of a role hierarchy");
    return path;
  }

  Terminology* terminology_;
  Resolver resolver_;
  const Axiom* axiom_ = nullptr;
};

}  // namespace

std::vector<Statement> define_terms(Terminology& terminology, std::vector<Statement> statements) {
  declare_names(terminology, statements);
  Definer definer(terminology);
  std::vector<Statement> others;
  for (Statement& statement : statements) {
    if (!definer.define(statement)) others.push_back(std::move(statement));
  }
  terminology.finish();
  return others;
}

}  // namespace situate
