#pragma once

#include <deque>
#include <set>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "meaning/ontology.hpp"
#include "owl/axiom.hpp"
#include "owl/clause.hpp"
#include "owl/import_report.hpp"
#include "owl/signature.hpp"

namespace situate {

/// What an ontology says of an individual, and where.
struct StatedAssertion {
  Assertion assertion;
  const Triple* triple = nullptr;  ///< None if it only says what a helper concept means.
};

/// A set of individuals that are stated to be different.
struct Difference {
  std::vector<Symbol> names;  ///< Sorted.
  const Triple* triple = nullptr;
};

/// Turns a graph's axioms into clauses and adds them to a terminology, and collects its assertions.
///
/// Each class expression becomes a concept with the same meaning. Where the logic has none, a helper concept stands
/// for it, and clauses say as much about that as they can. So whatever follows in the logic follows in OWL.
class Translation {
 public:
  Translation(const OntologyGraph& graph, Signature& signature, Terminology& terminology, ImportReport& report)
      : graph_(graph), signature_(signature), terminology_(terminology), report_(report) {}

  /// Translates the axiom or assertion whose main triple this is, if any. One with a missing part is a warning.
  void add(const Triple& triple);
  /// Adds what needs all axioms to be known, and finishes the terminology.
  void finish();

  /// Declares the name if it is new.
  Concept named_class(Symbol iri);
  Role named_role(Symbol iri);
  /// For messages.
  [[nodiscard]] Axiom describe(const Triple& triple) const;

  [[nodiscard]] const Signature& signature() const { return signature_; }

  std::deque<AxiomClause> clauses;
  std::vector<StatedAssertion> assertions;
  std::vector<Difference> differences;
  std::vector<Selection> selections;

 private:
  // translation.cpp: axioms about classes, and assertions.
  void add_axiom(const OwlAxiom& axiom);
  void add_subclass(const OwlExpression& subclass, const Concept& superclass);
  void add_implication(const Concept& premise, const Concept& conclusion);
  void add_equivalence(const OwlExpression& left, const OwlExpression& right);
  void add_disjoint(std::span<const OwlExpression> classes);
  void add_difference(std::span<const OwlExpression> individuals);
  void add_assertion(const Triple& triple);
  void add_clause(AxiomClause clause);
  void assert_that(Symbol individual, const Concept& description);
  void approximate(std::string_view kind) { approximated_.insert(kind); }
  void leave_out(std::string_view kind) { left_out_ = kind; }
  const Axiom* axiom();
  void record();

  // translation_properties.cpp: axioms about properties.
  void add_property_axiom(const OwlAxiom& axiom);
  void add_data_property_axiom(const OwlAxiom& axiom);
  void add_characteristic(Role role, Symbol type);
  void add_domain(Role role, const OwlExpression& domain);
  void add_loose_selection(const Triple& triple, bool of_object);
  void add_transitivity();
  [[nodiscard]] bool has_small_closure(Role role) const;
  Role role_of(const OwlExpression& property);

  // translation_classes.cpp: class expressions.
  Concept concept_of(const OwlExpression& expression);
  Concept complement_of(const OwlExpression& expression);
  Concept restriction(const OwlExpression& expression);
  Concept counted(const OwlExpression& expression, Role role);
  Concept data_restriction(const OwlExpression& expression);
  Concept having_data(Symbol property);
  [[nodiscard]] Concept attribute_restriction(const OwlExpression& expression, const Declaration& attribute) const;
  Symbol individual_of(const OwlExpression& individual);
  /// The helper concept for the expression. The first time, `define` is called with it.
  Concept helper(const OwlExpression& expression, const std::function<void(const Concept&)>& define);
  void add_helper_rule(const Concept& premise, const Concept& conclusion);
  void place_helpers();

  /// A helper concept that stands for a union of the parts, or for the complement of the only part.
  struct Helper {
    Concept name;
    std::vector<Concept> parts;
    const Axiom* axiom = nullptr;
  };

  const OntologyGraph& graph_;
  Signature& signature_;
  Terminology& terminology_;
  ImportReport& report_;
  std::vector<Helper> unions_;
  std::vector<Helper> complements_;
  std::vector<AxiomClause> transitive_;          ///< They wait until the assertions are known.
  std::unordered_map<Symbol, Concept> classes_;  ///< By IRI, so that a class with many instances has one term.

  // The axiom in hand.
  const Triple* triple_ = nullptr;
  const Axiom* axiom_ = nullptr;  ///< Made when a clause needs it.
  std::set<std::string_view> approximated_;
  std::string_view left_out_;
};

}  // namespace situate
