#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "owl/ontology_graph.hpp"

namespace situate {

/// A class, a property, an individual or a list of them, as OWL describes it.
struct OwlExpression {
  enum class Kind : std::uint8_t {
    name,     ///< An IRI, or "_:" and a number for an anonymous individual.
    literal,  ///< `name` is its text in quotes.
    list,
    inverse,
    intersection,
    union_of,
    complement,
    one_of,
    facets,  ///< A restricted datatype: the datatype, then each facet and its value.
    some,    ///< This and the rest restrict the property `parts[0]`, to `parts[1]` if there is one.
    only,
    value,
    self,
    at_least,
    at_most,
    exactly,
  };

  Kind kind = Kind::name;
  Symbol name = {};
  std::vector<OwlExpression> parts = {};
  unsigned count = 0;

  static OwlExpression named(Symbol iri) { return {Kind::name, iri}; }
  [[nodiscard]] bool is(Symbol iri) const { return kind == Kind::name && name == iri; }
};

/// An axiom in the shape of its main triple. One about a list has the list as subject: `(A B C) a owl:AllDifferent`.
struct OwlAxiom {
  OwlExpression subject;
  Symbol predicate;
  OwlExpression object;
};

/// The axiom about classes or properties whose main triple this is, if any. A difference of individuals and a negative
/// assertion count too. Throws an Error without a place if a part of it is missing.
std::optional<OwlAxiom> read_axiom(const OntologyGraph& graph, const Triple& triple);
/// Throws likewise.
OwlExpression read_owl_expression(const OntologyGraph& graph, Resource resource);
/// The name of an IRI or a blank node as an individual.
Symbol individual_name(Resource resource);

/// With the graph's prefixes, and class expressions as in Manchester syntax.
std::string to_string(const OwlExpression& expression, const OntologyGraph& graph);
std::string to_string(const OwlAxiom& axiom, const OntologyGraph& graph);
/// A long literal is cut.
std::string to_string(const Triple& triple, const OntologyGraph& graph);

}  // namespace situate
