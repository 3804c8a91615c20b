#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "base/symbol.hpp"
#include "rdf/term.hpp"

namespace situate {

inline constexpr rdf::Namespace skos{"skos", "http://www.w3.org/2004/02/skos/core#"};
inline constexpr rdf::Namespace skosxl{"skosxl", "http://www.w3.org/2008/05/skos-xl#"};
inline constexpr rdf::Namespace obo_in_owl{"oboInOwl", "http://www.geneontology.org/formats/oboInOwl#"};
inline constexpr rdf::Namespace ontolex{"ontolex", "http://www.w3.org/ns/lemon/ontolex#"};
inline constexpr rdf::Namespace synsem{"synsem", "http://www.w3.org/ns/lemon/synsem#"};
inline constexpr rdf::Namespace swrl{"swrl", "http://www.w3.org/2003/11/swrl#"};

inline Symbol symbol(const rdf::Namespace& names, std::string_view local) {
  return Symbol(std::string(names.iri).append(local));
}

/// The terms of RDF, RDFS, OWL and SKOS that the import and the export treat by name.
struct Iris {
  Iris();

  Symbol type, first, rest, nil, property;
  Symbol label, comment, sub_class_of, sub_property_of, domain, range, rdfs_class, resource, datatype;
  Symbol ontology, imports, version_iri, deprecated;
  Symbol owl_class, thing, nothing, restriction, named_individual;
  Symbol object_property, datatype_property, annotation_property, top_object_property;
  Symbol intersection_of, union_of, complement_of, one_of, on_property, some_values_from, all_values_from, has_value,
      has_self, on_class, on_data_range, on_datatype, with_restrictions, datatype_complement_of;
  Symbol min_cardinality, max_cardinality, cardinality, min_qualified, max_qualified, qualified;
  Symbol equivalent_class, disjoint_with, disjoint_union_of, all_disjoint_classes, members, has_key;
  Symbol equivalent_property, inverse_of, property_chain, property_disjoint_with, all_disjoint_properties;
  Symbol functional, inverse_functional, transitive, symmetric, asymmetric, reflexive, irreflexive;
  Symbol same_as, different_from, all_different, distinct_members, source_individual, assertion_property,
      target_individual, target_value;
  Symbol skos_concept, concept_scheme, broader, narrower, pref_label, swrl_rule;
};

const Iris& iris();

/// What a well-known namespace is for.
enum class Vocabulary : std::uint8_t {
  other,
  built_in,  ///< RDF, RDFS, OWL, XML Schema and SWRL.
  thesaurus,
  lexicon,   ///< OntoLex with its modules, and LexInfo.
  metadata,  ///< Dublin Core and the like.
};

Vocabulary vocabulary_of(Symbol iri);

/// What follows the last '#', '/' or ':'.
std::string_view local_name(std::string_view iri);
std::string percent_decode(std::string_view text);

}  // namespace situate
