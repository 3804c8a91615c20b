// How class expressions become concepts.

#include <fmt/core.h>

#include <algorithm>
#include <unordered_set>

#include "owl/iris.hpp"
#include "owl/translation.hpp"

namespace situate {
namespace {

using OwlKind = OwlExpression::Kind;

/// The names that the description is stated to imply, each once.
std::vector<Symbol> stated_ancestors(const Terminology& terminology, const Concept& description) {
  std::vector<Symbol> found;
  std::unordered_set<Symbol> seen;
  const auto add = [&](Symbol name) {
    if (seen.insert(name).second) found.push_back(name);
  };
  for (const Concept& part : conjuncts(description)) {
    if (part->kind == Term::Kind::name) add(part->name);
  }
  std::size_t next = 0;
  while (next < found.size()) std::ranges::for_each(terminology[found[next++]].parents, add);
  return found;
}

}  // namespace

Concept Translation::named_class(Symbol iri) {
  if (iri == iris().thing || iri == iris().resource) return {};
  if (iri == iris().nothing) return Concept::nothing();
  if (const auto known = classes_.find(iri); known != classes_.end()) return known->second;
  const Symbol name = signature_.class_name(iri);
  if (terminology_.declare(name, Declaration::Kind::concept_name).kind != Declaration::Kind::concept_name) {
    throw Error(fmt::format("{} is a property, but a class must stand here", graph_.short_name(iri)));
  }
  signature_.mark(iri, Signature::owl_class);
  return classes_.emplace(iri, Concept::named(name)).first->second;
}

Symbol Translation::individual_of(const OwlExpression& individual) {
  if (individual.kind != OwlKind::name) throw Error(fmt::format("{} is no individual", to_string(individual, graph_)));
  signature_.mark(individual.name, Signature::individual);
  return signature_.representative(individual.name);
}

Concept Translation::helper(const OwlExpression& expression, const std::function<void(const Concept&)>& define) {
  const Symbol name(to_string(expression, graph_));
  Concept result = Concept::named(name);
  if (terminology_.find(name) == nullptr) {
    terminology_.declare(name, Declaration::Kind::concept_name);
    define(result);
  }
  return result;
}

void Translation::add_helper_rule(const Concept& premise, const Concept& conclusion) {
  if (has_trigger(premise)) add_clause({.left = premise, .right = conclusion, .of_helper = true});
}

Concept Translation::concept_of(const OwlExpression& expression) {
  const auto parts = [&] {
    std::vector<Concept> result;
    for (const OwlExpression& part : expression.parts) result.push_back(concept_of(part));
    return result;
  };
  switch (expression.kind) {
    case OwlKind::name:
      return named_class(expression.name);
    case OwlKind::intersection:
      return Concept::conjunction(parts());
    case OwlKind::complement:
      return complement_of(expression.parts[0]);
    case OwlKind::union_of: {
      const std::vector<Concept> members = parts();
      if (members.size() < 2) return members.empty() ? Concept::nothing() : members.front();
      approximate("union");
      return helper(expression, [&](const Concept& name) {
        for (const Concept& member : members) add_helper_rule(member, name);
        unions_.push_back({name, members, axiom()});
      });
    }
    case OwlKind::one_of:
      approximate("enumeration");
      return helper(expression, [&](const Concept& name) {
        for (const OwlExpression& member : expression.parts) assertions.push_back({{individual_of(member), name}});
      });
    case OwlKind::literal:
    case OwlKind::list:
    case OwlKind::inverse:
    case OwlKind::facets:
      throw Error(fmt::format("{} is no class", to_string(expression, graph_)));
    default:
      return restriction(expression);
  }
}

Concept Translation::complement_of(const OwlExpression& expression) {
  if (expression.kind == OwlKind::complement) return concept_of(expression.parts[0]);
  if (expression.kind == OwlKind::union_of) {
    std::vector<Concept> parts;
    for (const OwlExpression& part : expression.parts) parts.push_back(complement_of(part));
    return Concept::conjunction(parts);
  }
  const Concept positive = concept_of(expression);
  if (positive->is_anything()) return Concept::nothing();
  if (positive->kind == Term::Kind::nothing) return {};
  if (positive->kind == Term::Kind::some && positive->parts[0]->is_anything())
    return Concept::at_most(0, positive->role);
  if (positive->kind == Term::Kind::some && expression.kind == OwlKind::some) {
    return Concept::all(positive->role, complement_of(expression.parts[1]));
  }
  if (positive->kind == Term::Kind::all && expression.kind == OwlKind::only) {
    return Concept::some(positive->role, complement_of(expression.parts[1]));
  }
  approximate("complement");
  return helper({OwlKind::complement, {}, {expression}}, [&](const Concept& name) {
    add_helper_rule(name & positive, Concept::nothing());
    complements_.push_back({name, {positive}, axiom()});
  });
}

Concept Translation::restriction(const OwlExpression& expression) {
  const OwlExpression& property = expression.parts[0];
  const OwlExpression& filler = expression.parts.back();
  const Declaration* const of_grammar = signature_.in_grammar(property.name);
  if (of_grammar != nullptr && of_grammar->kind == Declaration::Kind::attribute) {
    return attribute_restriction(expression, *of_grammar);
  }
  if (signature_.is_data_property(property.name) || filler.kind == OwlKind::literal || filler.kind == OwlKind::facets ||
      signature_.is_datatype(filler.name)) {
    return data_restriction(expression);
  }
  const Role role = role_of(property);
  switch (expression.kind) {
    case OwlKind::some:
      if (filler.kind == OwlKind::one_of && filler.parts.size() == 1)
        return Concept::filled_by(role, individual_of(filler.parts[0]));
      return Concept::some(role, concept_of(filler));
    case OwlKind::only:
      return filler.is(iris().nothing) ? Concept::at_most(0, role) : Concept::all(role, concept_of(filler));
    case OwlKind::value:
      return Concept::filled_by(role, individual_of(filler));
    case OwlKind::self:
      approximate("self restriction");
      return helper(expression, [&](const Concept& name) {
        add_helper_rule(name, Concept::some(role, name) & Concept::some(role.inverted(), name));
      });
    default:
      return counted(expression, role);
  }
}

Concept Translation::counted(const OwlExpression& expression, Role role) {
  const unsigned count = expression.count;
  if (expression.kind == OwlKind::exactly) {
    return counted({OwlKind::at_least, {}, expression.parts, count}, role) &
           counted({OwlKind::at_most, {}, expression.parts, count}, role);
  }
  const bool least = expression.kind == OwlKind::at_least;
  const Concept filler = concept_of(expression.parts[1]);
  if (filler->is_anything() || (least && count == 0))
    return least ? Concept::at_least(count, role) : Concept::at_most(count, role);
  if (least && count == 1) return Concept::some(role, filler);
  if (count == 0) return Concept::all(role, complement_of(expression.parts[1]));
  approximate("qualified cardinality");
  return helper(expression, [&](const Concept& name) {
    const Concept all_such = Concept::all(role, filler);
    if (least) {
      add_helper_rule(name, Concept::some(role, filler) & Concept::at_least(count, role));
      add_helper_rule(Concept::at_least(count, role) & all_such, name);
    } else {
      add_helper_rule(name & all_such, Concept::at_most(count, role));
    }
  });
}

/// The logic has no numbers or strings, so all that it knows of a data property is who has a value.
Concept Translation::having_data(Symbol property) {
  static const OwlExpression any_value = OwlExpression::named(symbol(rdf::rdfs, "Literal"));
  return helper({OwlKind::some, {}, {OwlExpression::named(property), any_value}}, [](const Concept&) {});
}

Concept Translation::data_restriction(const OwlExpression& expression) {
  approximate("data restriction");
  const Concept having = having_data(expression.parts[0].name);
  const bool needs_value = expression.kind == OwlKind::some || expression.kind == OwlKind::value ||
                           (expression.kind != OwlKind::at_most && expression.count > 0);
  return helper(expression, [&](const Concept& name) {
    if (needs_value) add_helper_rule(name, having);
  });
}

Concept Translation::attribute_restriction(const OwlExpression& expression, const Declaration& attribute) const {
  const auto values_of = [&](const OwlExpression& filler) {
    if (filler.is(iris().thing)) return ValueSet::present();
    if (filler.is(iris().nothing)) return ValueSet::one_of({});
    std::vector<Symbol> values;
    for (const OwlExpression& value : filler.kind == OwlKind::one_of ? filler.parts : std::vector{filler}) {
      values.push_back(signature_.name_in_grammar(value.name));
      const bool enumerated = filler.kind == OwlKind::one_of || expression.kind == OwlKind::value;
      if (!enumerated || values.back().empty() || !attribute.range.includes(ValueSet::one_of({values.back()}))) {
        throw Error(fmt::format("{} is no value of the attribute {}", to_string(value, graph_), attribute.name.text()));
      }
    }
    return ValueSet::one_of(std::move(values));
  };
  ValueSet values = values_of(expression.parts.back());
  const bool counts = expression.kind >= OwlKind::at_least;
  if (counts && expression.count == 0 && expression.kind != OwlKind::at_least) {
    if (!values.any_value) throw Error("an attribute's values cannot be ruled out by a number; list the others");
    values = ValueSet::absent();
  } else if (expression.kind == OwlKind::at_most || (counts && expression.count == 0)) {
    return {};
  } else if (expression.count > 1) {
    return Concept::nothing();
  }
  values.may_be_absent |= expression.kind == OwlKind::only;
  return values.is_absent() && !values.may_be_absent ? Concept::nothing() : Concept::values(attribute.name, values);
}

/// Puts a complement above the classes that are disjoint with its class, and a union below all that its members share.
void Translation::place_helpers() {
  std::unordered_map<const Axiom*, std::vector<Concept>> disjoint_sets;
  for (const AxiomClause& clause : clauses) {
    if (clause.kind == AxiomClause::Kind::disjoint) disjoint_sets.emplace(clause.axiom, clause.left->parts);
  }
  for (const Helper& complement : complements_) {
    for (const Symbol ancestor : stated_ancestors(terminology_, complement.parts[0])) {
      for (const Axiom* const disjointness : terminology_[ancestor].disjointness) {
        for (const Concept& other : disjoint_sets[disjointness]) {
          if (other->name == ancestor) continue;
          add_clause({.left = other, .right = complement.name, .axiom = disjointness});
        }
      }
    }
  }
  for (bool grew = true; grew;) {
    grew = false;
    for (const Helper& helper : unions_) {
      std::vector<Symbol> shared = stated_ancestors(terminology_, helper.parts.front());
      for (const Concept& member : std::span(helper.parts).subspan(1)) {
        const std::vector<Symbol> above = stated_ancestors(terminology_, member);
        std::erase_if(shared, [&](Symbol name) { return std::ranges::find(above, name) == above.end(); });
      }
      std::vector<Symbol> known = stated_ancestors(terminology_, helper.name);
      for (const Symbol name : shared) {
        if (std::ranges::find(known, name) != known.end()) continue;
        add_clause({.left = helper.name, .right = Concept::named(name), .axiom = helper.axiom, .of_helper = true});
        known = stated_ancestors(terminology_, helper.name);
        grew = true;
      }
    }
  }
}

}  // namespace situate
