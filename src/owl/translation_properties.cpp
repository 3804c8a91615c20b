// How axioms about properties become clauses.

#include <fmt/core.h>

#include <algorithm>
#include <unordered_set>

#include "owl/iris.hpp"
#include "owl/translation.hpp"

namespace situate {

using OwlKind = OwlExpression::Kind;

Role Translation::named_role(Symbol iri) {
  const Symbol name = signature_.property_name(iri);
  if (terminology_.declare(name, Declaration::Kind::role).kind != Declaration::Kind::role) {
    throw Error(fmt::format("{} is not one of the grammar's roles", graph_.short_name(iri)));
  }
  signature_.mark(iri, Signature::property);
  return {name};
}

Role Translation::role_of(const OwlExpression& property) {
  if (property.kind == OwlKind::inverse) return role_of(property.parts[0]).inverted();
  if (property.kind != OwlKind::name) throw Error(fmt::format("{} is no property", to_string(property, graph_)));
  return named_role(property.name);
}

void Translation::add_property_axiom(const OwlAxiom& axiom) {
  const Iris& i = iris();
  const auto& [subject, predicate, object] = axiom;
  const bool relates_properties = predicate == i.sub_property_of || predicate == i.equivalent_property;
  if (signature_.is_annotation_property(subject.name)) return;
  if (relates_properties && signature_.is_annotation_property(object.name)) return;
  if (predicate == i.property_disjoint_with || object.is(i.all_disjoint_properties)) {
    leave_out("disjoint properties");
    return;
  }
  if (signature_.is_data_property(subject.name) || (relates_properties && signature_.is_data_property(object.name)) ||
      (predicate == i.range && signature_.is_datatype(object.name))) {
    add_data_property_axiom(axiom);
    return;
  }
  if (const Declaration* const own = signature_.in_grammar(subject.name);
      own != nullptr && own->kind == Declaration::Kind::attribute) {
    if (predicate == i.domain) {
      add_implication(Concept::values(own->name, ValueSet::present()), concept_of(object));
    } else if (predicate == i.range) {
      add_implication(Concept::values(own->name, ValueSet::present()),
                      concept_of({OwlKind::only, {}, {subject, object}}));
    } else if (!object.is(i.functional)) {
      leave_out("axiom that treats an attribute of the grammar as a role");
    }
    return;
  }

  const Role role = role_of(subject);
  const auto include = [&](std::vector<Role> roles) {
    add_clause({.kind = AxiomClause::Kind::inclusion, .roles = std::move(roles)});
  };
  if (predicate == i.type) {
    add_characteristic(role, object.name);
  } else if (predicate == i.domain || predicate == i.range) {
    add_domain(predicate == i.domain ? role : role.inverted(), object);
  } else if (predicate == i.property_chain) {
    if (object.parts.empty()) throw Error("a chain has no properties");
    std::vector<Role> roles;
    for (const OwlExpression& step : object.parts) roles.push_back(role_of(step));
    roles.push_back(role);
    if (roles == std::vector{role, role, role}) {
      add_characteristic(role, i.transitive);
    } else {
      include(std::move(roles));
    }
  } else {
    const Role other = predicate == i.inverse_of ? role_of(object).inverted() : role_of(object);
    include({role, other});
    if (predicate != i.sub_property_of) include({other, role});
  }
}

void Translation::add_data_property_axiom(const OwlAxiom& axiom) {
  const Iris& i = iris();
  const auto& [subject, predicate, object] = axiom;
  if (predicate == i.domain) {
    add_implication(having_data(subject.name), concept_of(object));
  } else if (predicate != i.sub_property_of && predicate != i.equivalent_property) {
    leave_out(predicate == i.range ? "range of a data property" : "characteristic of a data property");
  } else if (!signature_.is_data_property(subject.name) || !signature_.is_data_property(object.name)) {
    leave_out("axiom that relates an object property to a data property");
  } else {
    add_implication(having_data(subject.name), having_data(object.name));
    if (predicate == i.equivalent_property) add_implication(having_data(object.name), having_data(subject.name));
  }
}

void Translation::add_characteristic(Role role, Symbol type) {
  const Iris& i = iris();
  if (type == i.functional || type == i.inverse_functional) {
    add_clause({.kind = AxiomClause::Kind::functional, .roles = {type == i.functional ? role : role.inverted()}});
  } else if (type == i.symmetric) {
    add_clause({.kind = AxiomClause::Kind::inclusion, .roles = {role, role.inverted()}});
  } else if (type == i.transitive) {
    transitive_.push_back({.kind = AxiomClause::Kind::inclusion, .roles = {role, role, role}, .axiom = axiom()});
  } else {
    leave_out("reflexive, irreflexive or asymmetric property");
  }
}

void Translation::add_domain(Role role, const OwlExpression& domain) {
  const Concept description = concept_of(domain);
  if (description->is_anything()) return;
  add_clause({.kind = AxiomClause::Kind::domain, .right = description, .roles = {role}});
  Selection selection{role.name, role.inverse, {}, axiom()};
  for (const OwlExpression& alternative : domain.kind == OwlKind::union_of ? domain.parts : std::vector{domain}) {
    selection.alternatives.push_back(concept_of(alternative));
  }
  selections.push_back(std::move(selection));
}

/// All of a property's triples with this predicate make one selection, and imply nothing.
void Translation::add_loose_selection(const Triple& triple, bool of_object) {
  const std::vector<Resource> classes = graph_.objects(triple.subject, triple.predicate);
  if (triple.object != classes.front() || triple.subject.is_blank() || signature_.is_data_property(triple.subject.iri))
    return;
  Selection selection{named_role(triple.subject.iri).name, of_object, {}, nullptr};
  std::string text = to_string(triple, graph_);
  for (const Resource& alternative : classes) {
    if (alternative.iri.empty()) continue;
    if (alternative != triple.object) text += ", " + graph_.short_name(alternative.iri);
    if (!signature_.is_datatype(alternative.iri)) selection.alternatives.push_back(named_class(alternative.iri));
  }
  if (selection.alternatives.empty()) return;
  selection.axiom = axiom_ = terminology_.add_axiom(std::move(text), graph_.position(triple));
  selections.push_back(std::move(selection));
}

/// A situation holds every pair of a transitive role, and there can be quadratically many.
bool Translation::has_small_closure(Role role) const {
  constexpr std::size_t most_pairs = 100'000;
  constexpr std::size_t most_paths = 2'000'000;
  std::unordered_map<Symbol, std::vector<Symbol>> next;
  for (const StatedAssertion& stated : assertions) {
    const Term& term = *stated.assertion.description;
    if (term.kind != Term::Kind::filled_by) continue;
    if (terminology_.is_subrole(term.role, role)) next[stated.assertion.object].push_back(term.name);
    if (terminology_.is_subrole(term.role.inverted(), role)) next[term.name].push_back(stated.assertion.object);
  }
  std::size_t pairs = 0;
  std::unordered_map<Symbol, std::pair<std::size_t, std::size_t>> degrees;
  for (const auto& [start, targets] : next) {
    std::unordered_set<Symbol> reached;
    for (std::vector<Symbol> open = targets; !open.empty();) {
      const Symbol name = open.back();
      open.pop_back();
      if (!reached.insert(name).second) continue;
      if (++pairs > most_pairs) return false;
      ++degrees[start].first;
      ++degrees[name].second;
      if (const auto found = next.find(name); found != next.end())
        open.insert(open.end(), found->second.begin(), found->second.end());
    }
  }
  // The rule looks at each path of two steps.
  std::size_t paths = 0;
  for (const auto& [name, degree] : degrees) paths += degree.first * degree.second;
  return paths <= most_paths;
}

void Translation::add_transitivity() {
  for (const AxiomClause& clause : transitive_) {
    if (has_small_closure(clause.roles.front())) {
      add_clause(clause);
    } else {
      --report_.axioms;
      report_.left_out["transitivity with too large a closure"].push_back(*clause.axiom);
    }
  }
}

}  // namespace situate
