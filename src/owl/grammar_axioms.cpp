#include "owl/grammar_axioms.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <set>

#include "logic/resolver.hpp"
#include "owl/iris.hpp"

namespace situate {
namespace {

using OwlKind = OwlExpression::Kind;
using Shape = Expression::Kind;

std::string text_of(const OwlExpression& expression) {
  if (expression.parts.empty()) return fmt::format("<{}>", expression.name.text());
  std::vector<std::string> parts;
  for (const OwlExpression& part : expression.parts) parts.push_back(text_of(part));
  if (expression.kind == OwlKind::intersection || expression.kind == OwlKind::union_of ||
      expression.kind == OwlKind::one_of) {
    std::ranges::sort(parts);
  }
  return fmt::format("{}:{}({})", static_cast<int>(expression.kind), expression.count, fmt::join(parts, " "));
}

OwlExpression thing() { return OwlExpression::named(iris().thing); }

/// OWL wants two or more different operands.
OwlExpression intersection(std::vector<OwlExpression> parts) {
  OwlExpression result{OwlKind::intersection};
  std::set<std::string> seen;
  for (OwlExpression& part : parts) {
    if (!part.is(iris().thing) && seen.insert(text_of(part)).second) result.parts.push_back(std::move(part));
  }
  if (result.parts.size() > 1) return result;
  return result.parts.empty() ? thing() : result.parts.front();
}

/// Whether OWL can say all of it.
bool is_exact(const Concept& description) {
  return description->kind != Term::Kind::same && description->kind != Term::Kind::inclusion &&
         std::ranges::all_of(description->parts, is_exact);
}

class AxiomMaker {
 public:
  AxiomMaker(const Terminology& terminology, GrammarVocabulary& vocabulary)
      : terminology_(terminology), resolver_(terminology), vocabulary_(vocabulary) {}

  void add(const Statement& statement, std::size_t index) {
    statement_ = index;
    conjunct_.reset();
    const Expression& left = statement.left;
    if (statement.kind == Statement::Kind::directive && left.is_call("disjoint")) add_disjoint(left);
    if (statement.kind > Statement::Kind::rule) return;
    const Declaration* const subject = left.kind == Shape::name ? terminology_.find(Symbol(left.text)) : nullptr;
    const bool is_property = subject != nullptr && subject->kind != Declaration::Kind::concept_name;
    // A chain would make its role one that OWL 2 DL allows in no number restriction.
    if (left.kind == Shape::chain || left.is_call("inv")) return;
    const Concept premise = is_property ? Concept() : resolver_.concept_of(left);
    if (!is_exact(premise)) return;
    if (statement.kind == Statement::Kind::definition && !is_property) {
      if (const Concept body = resolver_.concept_of(statement.right); is_exact(body)) {
        state(class_of(premise), i_.equivalent_class, class_of(body));
        return;
      }
    }
    const Expression& right = statement.right;
    conjunct_ = 0;
    for (const Expression& part : right.kind == Shape::conjunction ? std::span(right.parts) : std::span(&right, 1)) {
      if (is_property) {
        add_property_part(*subject, part);
      } else if (OwlExpression conclusion = class_of(resolver_.concept_of(part)); !conclusion.is(i_.thing)) {
        state(class_of(premise), i_.sub_class_of, std::move(conclusion));
      }
      ++*conjunct_;
    }
  }

  std::vector<GrammarAxiom> axioms;

 private:
  void state(OwlExpression subject, Symbol predicate, OwlExpression object) {
    axioms.push_back({{std::move(subject), predicate, std::move(object)}, statement_, conjunct_});
  }

  OwlExpression named(GrammarTerm::Kind kind, Symbol name) {
    return OwlExpression::named(Symbol(vocabulary_.term(kind, name).text()));
  }

  OwlExpression property_of(Role role) {
    OwlExpression property = named(GrammarTerm::Kind::role, role.name);
    return role.inverse ? OwlExpression{OwlKind::inverse, {}, {property}} : property;
  }

  OwlExpression enumeration(std::vector<Symbol> values) {
    std::ranges::sort(values, alphabetical);
    OwlExpression result{OwlKind::one_of};
    for (const Symbol value : values) result.parts.push_back(named(GrammarTerm::Kind::value, value));
    return result;
  }

  void add_disjoint(const Expression& call) {
    OwlExpression members{OwlKind::list};
    for (const Expression& part : call.parts) members.parts.push_back(class_of(resolver_.concept_of(part)));
    if (members.parts.size() == 2) {
      state(members.parts[0], i_.disjoint_with, members.parts[1]);
    } else {
      state(std::move(members), i_.type, OwlExpression::named(i_.all_disjoint_classes));
    }
  }

  void add_property_part(const Declaration& subject, const Expression& part) {
    const bool is_attribute = subject.kind == Declaration::Kind::attribute;
    const OwlExpression property =
        named(is_attribute ? GrammarTerm::Kind::attribute : GrammarTerm::Kind::role, subject.name);
    if (part.is_word("feat")) {
      state(property, i_.type, OwlExpression::named(i_.functional));
    } else if (part.is_call("range") && is_attribute) {
      std::vector<Symbol> values;
      for (const Expression& value : part.parts[0].parts) values.emplace_back(value.name());
      if (!values.empty()) state(property, i_.range, enumeration(ValueSet::one_of(std::move(values)).values));
    } else if (part.is_call("domain") || part.is_call("range")) {
      OwlExpression description = class_of(resolver_.concept_of(part.parts[0]));
      if (!description.is(i_.thing))
        state(property, part.is_call("domain") ? i_.domain : i_.range, std::move(description));
    } else if (!part.is_word("role")) {
      const Path parent = resolver_.path_of(part);
      if (parent.roles.size() == 1) state(property, i_.sub_property_of, property_of(parent.roles.front()));
    }
  }

  /// The description less its role-value maps. The logic has no negation, so that is more general.
  OwlExpression class_of(const Concept& description) {
    const Term& term = *description;
    const auto restriction = [&](OwlKind kind, OwlExpression filler, unsigned count = 0) {
      return OwlExpression{kind, {}, {property_of(term.role), std::move(filler)}, count};
    };
    switch (term.kind) {
      case Term::Kind::conjunction: {
        std::vector<OwlExpression> parts;
        for (const Concept& part : term.parts) parts.push_back(class_of(part));
        return intersection(std::move(parts));
      }
      case Term::Kind::nothing:
        return OwlExpression::named(i_.nothing);
      case Term::Kind::name:
        return named(GrammarTerm::Kind::concept_name, term.name);
      case Term::Kind::all: {
        OwlExpression filler = class_of(term.parts[0]);
        return filler.is(i_.thing) ? filler : restriction(OwlKind::only, std::move(filler));
      }
      case Term::Kind::some:
      case Term::Kind::the: {
        OwlExpression some = restriction(OwlKind::some, class_of(term.parts[0]));
        if (term.kind == Term::Kind::some || terminology_[term.role].functional) return some;
        return intersection({std::move(some), restriction(OwlKind::at_most, thing(), 1)});
      }
      case Term::Kind::at_least:
        return restriction(OwlKind::at_least, thing(), term.count);
      case Term::Kind::at_most:
        return restriction(OwlKind::at_most, thing(), term.count);
      case Term::Kind::filled_by:
        return restriction(OwlKind::value, named(GrammarTerm::Kind::value, term.name));
      case Term::Kind::values:
        return class_of(term.name, term.values);
      case Term::Kind::same:
      case Term::Kind::inclusion:
        break;
    }
    return thing();
  }

  OwlExpression class_of(Symbol name, const ValueSet& set) {
    const OwlExpression attribute = named(GrammarTerm::Kind::attribute, name);
    if (set.any_value) return set.may_be_absent ? thing() : OwlExpression{OwlKind::some, {}, {attribute, thing()}};
    if (set.is_absent()) return {OwlKind::at_most, {}, {attribute, thing()}, 0};
    const OwlExpression values = enumeration(set.values);
    if (set.is_single()) return {OwlKind::value, {}, {attribute, values.parts.front()}};
    return {set.may_be_absent ? OwlKind::only : OwlKind::some, {}, {attribute, values}};
  }

  const Iris& i_ = iris();
  const Terminology& terminology_;
  Resolver resolver_;
  GrammarVocabulary& vocabulary_;
  std::size_t statement_ = 0;
  std::optional<std::size_t> conjunct_;
};

std::string to_string(const Expression& expression) {
  const auto joined = [&](std::string_view joint) {
    std::vector<std::string> parts;
    for (const Expression& part : expression.parts) {
      const bool in_brackets = part.kind == Shape::conjunction && joint != ", ";
      parts.push_back(in_brackets ? '(' + to_string(part) + ')' : to_string(part));
    }
    return fmt::format("{}", fmt::join(parts, joint));
  };
  switch (expression.kind) {
    case Shape::name: {
      const std::string text = expression.quoted ? quoted_text(expression.text) : expression.text;
      return expression.quoted && text == expression.text ? '\'' + text + '\'' : text;
    }
    case Shape::call:
      return fmt::format("{}({})", expression.text, joined(", "));
    case Shape::conjunction:
      return joined(" & ");
    case Shape::chain:
      return joined(".");
    case Shape::filler:
      return joined(":");
    case Shape::equation:
      return joined(" = ");
    case Shape::set:
      break;
  }
  return fmt::format("{{{}}}", joined(", "));
}

}  // namespace

std::vector<GrammarAxiom> grammar_axioms(std::span<const Statement> statements, const Terminology& terminology,
                                         GrammarVocabulary& vocabulary) {
  AxiomMaker maker(terminology, vocabulary);
  for (std::size_t index = 0; index < statements.size(); ++index) maker.add(statements[index], index);
  return std::move(maker.axioms);
}

std::string canonical_text(const OwlAxiom& axiom) {
  const Iris& i = iris();
  if (axiom.predicate == i.disjoint_with)
    return "disjoint " + text_of({OwlKind::union_of, {}, {axiom.subject, axiom.object}});
  if (axiom.object.is(i.all_disjoint_classes))
    return "disjoint " + text_of({OwlKind::union_of, {}, axiom.subject.parts});
  const OwlKind pair = axiom.predicate == i.equivalent_class ? OwlKind::union_of : OwlKind::list;
  return axiom.predicate.text() + ' ' + text_of({pair, {}, {axiom.subject, axiom.object}});
}

std::string to_string(const Statement& statement) {
  constexpr std::array connectives{":<", ":=", "=>", "~>", "::", "?:", "?<"};
  if (statement.kind == Statement::Kind::directive) return to_string(statement.left);
  return fmt::format("{} {}{} {}", to_string(statement.left), connectives.at(static_cast<std::size_t>(statement.kind)),
                     statement.kind == Statement::Kind::weighted_default ? format_cost(statement.weight) : "",
                     to_string(statement.right));
}

}  // namespace situate
