#include "owl/translation.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "owl/iris.hpp"

namespace situate {

using OwlKind = OwlExpression::Kind;

Axiom Translation::describe(const Triple& triple) const {
  std::string text;
  try {
    if (const std::optional<OwlAxiom> axiom = read_axiom(graph_, triple)) {
      text = to_string(*axiom, graph_);
    } else if (triple.predicate == iris().type && triple.object.is_blank()) {
      text = to_string({OwlExpression::named(individual_name(triple.subject)), triple.predicate,
                        read_owl_expression(graph_, triple.object)},
                       graph_);
    }
  } catch (const Error&) {
    text.clear();  // Its main triple is all that can be shown of a broken axiom.
  }
  return {text.empty() ? to_string(triple, graph_) : text, graph_.position(triple)};
}

const Axiom* Translation::axiom() {
  if (axiom_ == nullptr) {
    Axiom described = describe(*triple_);
    axiom_ = terminology_.add_axiom(std::move(described.text), std::move(described.position));
  }
  return axiom_;
}

void Translation::add(const Triple& triple) {
  triple_ = &triple;
  axiom_ = nullptr;
  approximated_.clear();
  left_out_ = {};
  try {
    if (const std::optional<OwlAxiom> axiom = read_axiom(graph_, triple)) {
      add_axiom(*axiom);
    } else if (!triple.object.iri.empty() && is_loose_selection(triple.predicate, "domainIncludes")) {
      add_loose_selection(triple, false);
    } else if (!triple.object.iri.empty() && is_loose_selection(triple.predicate, "rangeIncludes")) {
      add_loose_selection(triple, true);
    } else {
      add_assertion(triple);
    }
  } catch (const Error& error) {
    constexpr std::string_view kind = "malformed axiom";
    constexpr std::size_t most_warnings = 10;
    leave_out(kind);
    if (report_.left_out[std::string(kind)].size() < most_warnings) {
      report_.warnings.push_back(fmt::format("{}: {}, so this is left out: {}", graph_.position(triple).place(),
                                             error.what(), to_string(triple, graph_)));
    }
  }
  record();
}

void Translation::record() {
  if (!left_out_.empty()) {
    report_.left_out[std::string(left_out_)].push_back(describe(*triple_));
    return;
  }
  if (axiom_ != nullptr && (assertions.empty() || assertions.back().triple != triple_)) ++report_.axioms;
  for (const std::string_view kind : approximated_)
    report_.approximated[std::string(kind)].push_back(describe(*triple_));
}

void Translation::finish() {
  place_helpers();
  const Iris& i = iris();
  if (terminology_.find(i.narrower) != nullptr) {
    add_clause({.kind = AxiomClause::Kind::inclusion,
                .roles = {named_role(i.narrower), named_role(i.broader).inverted()},
                .axiom = terminology_.add_axiom("skos:narrower owl:inverseOf skos:broader", {}),
                .of_helper = true});
  }
  terminology_.finish();
  add_transitivity();
}

void Translation::add_clause(AxiomClause clause) {
  if (clause.axiom == nullptr) clause.axiom = axiom();
  clauses.emplace_back(std::move(clause)).add_to(terminology_);
}

void Translation::add_axiom(const OwlAxiom& axiom) {
  const Iris& i = iris();
  const auto& [subject, predicate, object] = axiom;
  if (predicate == i.sub_class_of) {
    add_subclass(subject, concept_of(object));
  } else if (predicate == i.equivalent_class) {
    add_equivalence(subject, object);
  } else if (predicate == i.disjoint_with) {
    add_disjoint(std::vector{subject, object});
  } else if (predicate == i.disjoint_union_of) {
    add_equivalence(subject, {OwlKind::union_of, {}, object.parts});
    add_disjoint(object.parts);
  } else if (predicate == i.has_key) {
    leave_out("key");
  } else if (predicate == i.different_from) {
    add_difference(std::vector{subject, object});
  } else if (predicate == i.type && object.is(i.all_disjoint_classes)) {
    add_disjoint(subject.parts);
  } else if (predicate == i.type && object.is(i.all_different)) {
    add_difference(subject.parts);
  } else if (predicate == i.type && object.kind == OwlKind::complement) {
    assert_that(individual_of(subject), concept_of(object));
  } else {
    add_property_axiom(axiom);
  }
}

void Translation::add_subclass(const OwlExpression& subclass, const Concept& superclass) {
  if (subclass.kind == OwlKind::union_of) {
    for (const OwlExpression& part : subclass.parts) add_subclass(part, superclass);
  } else {
    add_implication(concept_of(subclass), superclass);
  }
}

void Translation::add_implication(const Concept& premise, const Concept& conclusion) {
  if (conclusion->is_anything() || premise->kind == Term::Kind::nothing) return;
  if (has_trigger(premise)) {
    add_clause({.left = premise, .right = conclusion});
    return;
  }
  // Ranges and functional properties are sometimes stated of owl:Thing.
  for (const Concept& part : conjuncts(conclusion)) {
    if (premise->is_anything() && part->kind == Term::Kind::all) {
      add_clause({.kind = AxiomClause::Kind::domain, .right = part->parts[0], .roles = {part->role.inverted()}});
    } else if (premise->is_anything() && part->kind == Term::Kind::at_most && part->count == 1) {
      add_clause({.kind = AxiomClause::Kind::functional, .roles = {part->role}});
    } else if (premise->is_anything() && part->kind == Term::Kind::nothing) {
      assert_that(Symbol("_:anything"), part);
    } else {
      approximate("condition that names no class and needs no filler");
    }
  }
}

void Translation::add_equivalence(const OwlExpression& left, const OwlExpression& right) {
  if (left.kind != OwlKind::name && right.kind == OwlKind::name) {
    add_equivalence(right, left);
    return;
  }
  if (signature_.is(left.name, Signature::datatype)) {
    leave_out("datatype definition");
    return;
  }
  const Concept name = concept_of(left);
  const Concept description = concept_of(right);
  if (name->kind == Term::Kind::name && description->kind != Term::Kind::name && has_trigger(description)) {
    add_clause({.kind = AxiomClause::Kind::definition, .left = name, .right = description});
  } else {
    add_implication(name, description);
    add_implication(description, name);
  }
}

void Translation::add_disjoint(std::span<const OwlExpression> classes) {
  std::vector<Concept> names;
  std::vector<Concept> others;
  std::set<Symbol> seen;
  for (const OwlExpression& expression : classes) {
    const Concept member = concept_of(expression);
    (member->kind == Term::Kind::name && seen.insert(member->name).second ? names : others).push_back(member);
  }
  if (names.size() > 1) add_clause({.kind = AxiomClause::Kind::disjoint, .left = Concept::conjunction(names)});
  for (const Concept& other : others) {
    for (const Concept& earlier : names) add_implication(earlier & other, Concept::nothing());
    names.push_back(other);
  }
}

void Translation::add_difference(std::span<const OwlExpression> individuals) {
  Difference difference{{}, triple_};
  for (const OwlExpression& individual : individuals) difference.names.push_back(individual_of(individual));
  std::ranges::sort(difference.names);
  differences.push_back(std::move(difference));
}

void Translation::assert_that(Symbol individual, const Concept& description) {
  assertions.push_back({{individual, description}, triple_});
}

void Translation::add_assertion(const Triple& triple) {
  const Iris& i = iris();
  const Symbol predicate = triple.predicate;
  const Symbol iri = triple.subject.iri;
  if (predicate == i.type && triple.object.iri == i.swrl_rule) leave_out("SWRL rule");
  if (predicate == i.same_as && signature_.is(iri, Signature::owl_class | Signature::property) &&
      !signature_.is(iri, Signature::individual)) {
    leave_out("owl:sameAs between classes or properties");
  }
  if (predicate != i.type && signature_.is_annotation_property(predicate)) return;
  if (signature_.is_bookkeeping(triple.subject)) return;
  const auto individual = [&](Resource resource) {
    return individual_of(OwlExpression::named(individual_name(resource)));
  };

  if (predicate == i.type) {
    const Symbol type = triple.object.iri;
    if (vocabulary_of(type) != Vocabulary::built_in || type == i.nothing || type == i.thing ||
        type == i.named_individual) {
      const Concept description =
          type == i.named_individual ? Concept() : concept_of(read_owl_expression(graph_, triple.object));
      assert_that(individual(triple.subject), description);
    }
    return;
  }
  // A class or a property is also an individual only where OWL's own kinds of property make it one.
  const bool is_entity = signature_.is(iri, Signature::owl_class | Signature::property | Signature::datatype);
  if (is_entity && !signature_.is(iri, Signature::individual) && !signature_.is(predicate, Signature::object_property))
    return;
  const Declaration* const of_grammar = signature_.in_grammar(predicate);
  if (of_grammar != nullptr && of_grammar->kind == Declaration::Kind::attribute) {
    const OwlExpression value{
        OwlKind::value, {}, {OwlExpression::named(predicate), read_owl_expression(graph_, triple.object)}};
    assert_that(individual(triple.subject), concept_of(value));
  } else if (triple.object.is_literal() || signature_.is_data_property(predicate)) {
    if (!signature_.is(predicate, Signature::property)) return;  // A note of some kind.
    approximate("data value");
    assert_that(individual(triple.subject), having_data(predicate));
  } else if (!signature_.is_bookkeeping(triple.object)) {
    const Role role = named_role(predicate);
    const Symbol filler = individual(triple.object);
    assert_that(individual(triple.subject), Concept::filled_by(role, filler));
  }
}

}  // namespace situate
