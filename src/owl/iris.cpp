#include "owl/iris.hpp"

#include <array>
#include <charconv>
#include <utility>

namespace situate {

using rdf::owl;
using rdf::rdfs;

Iris::Iris()
    : type(symbol(rdf::rdf, "type")),
      first(symbol(rdf::rdf, "first")),
      rest(symbol(rdf::rdf, "rest")),
      nil(symbol(rdf::rdf, "nil")),
      property(symbol(rdf::rdf, "Property")),
      label(symbol(rdfs, "label")),
      comment(symbol(rdfs, "comment")),
      sub_class_of(symbol(rdfs, "subClassOf")),
      sub_property_of(symbol(rdfs, "subPropertyOf")),
      domain(symbol(rdfs, "domain")),
      range(symbol(rdfs, "range")),
      rdfs_class(symbol(rdfs, "Class")),
      resource(symbol(rdfs, "Resource")),
      datatype(symbol(rdfs, "Datatype")),
      ontology(symbol(owl, "Ontology")),
      imports(symbol(owl, "imports")),
      version_iri(symbol(owl, "versionIRI")),
      deprecated(symbol(owl, "deprecated")),
      owl_class(symbol(owl, "Class")),
      thing(symbol(owl, "Thing")),
      nothing(symbol(owl, "Nothing")),
      restriction(symbol(owl, "Restriction")),
      named_individual(symbol(owl, "NamedIndividual")),
      object_property(symbol(owl, "ObjectProperty")),
      datatype_property(symbol(owl, "DatatypeProperty")),
      annotation_property(symbol(owl, "AnnotationProperty")),
      top_object_property(symbol(owl, "topObjectProperty")),
      intersection_of(symbol(owl, "intersectionOf")),
      union_of(symbol(owl, "unionOf")),
      complement_of(symbol(owl, "complementOf")),
      one_of(symbol(owl, "oneOf")),
      on_property(symbol(owl, "onProperty")),
      some_values_from(symbol(owl, "someValuesFrom")),
      all_values_from(symbol(owl, "allValuesFrom")),
      has_value(symbol(owl, "hasValue")),
      has_self(symbol(owl, "hasSelf")),
      on_class(symbol(owl, "onClass")),
      on_data_range(symbol(owl, "onDataRange")),
      on_datatype(symbol(owl, "onDatatype")),
      with_restrictions(symbol(owl, "withRestrictions")),
      datatype_complement_of(symbol(owl, "datatypeComplementOf")),
      min_cardinality(symbol(owl, "minCardinality")),
      max_cardinality(symbol(owl, "maxCardinality")),
      cardinality(symbol(owl, "cardinality")),
      min_qualified(symbol(owl, "minQualifiedCardinality")),
      max_qualified(symbol(owl, "maxQualifiedCardinality")),
      qualified(symbol(owl, "qualifiedCardinality")),
      equivalent_class(symbol(owl, "equivalentClass")),
      disjoint_with(symbol(owl, "disjointWith")),
      disjoint_union_of(symbol(owl, "disjointUnionOf")),
      all_disjoint_classes(symbol(owl, "AllDisjointClasses")),
      members(symbol(owl, "members")),
      has_key(symbol(owl, "hasKey")),
      equivalent_property(symbol(owl, "equivalentProperty")),
      inverse_of(symbol(owl, "inverseOf")),
      property_chain(symbol(owl, "propertyChainAxiom")),
      property_disjoint_with(symbol(owl, "propertyDisjointWith")),
      all_disjoint_properties(symbol(owl, "AllDisjointProperties")),
      functional(symbol(owl, "FunctionalProperty")),
      inverse_functional(symbol(owl, "InverseFunctionalProperty")),
      transitive(symbol(owl, "TransitiveProperty")),
      symmetric(symbol(owl, "SymmetricProperty")),
      asymmetric(symbol(owl, "AsymmetricProperty")),
      reflexive(symbol(owl, "ReflexiveProperty")),
      irreflexive(symbol(owl, "IrreflexiveProperty")),
      same_as(symbol(owl, "sameAs")),
      different_from(symbol(owl, "differentFrom")),
      all_different(symbol(owl, "AllDifferent")),
      distinct_members(symbol(owl, "distinctMembers")),
      source_individual(symbol(owl, "sourceIndividual")),
      assertion_property(symbol(owl, "assertionProperty")),
      target_individual(symbol(owl, "targetIndividual")),
      target_value(symbol(owl, "targetValue")),
      skos_concept(symbol(skos, "Concept")),
      concept_scheme(symbol(skos, "ConceptScheme")),
      broader(symbol(skos, "broader")),
      narrower(symbol(skos, "narrower")),
      pref_label(symbol(skos, "prefLabel")),
      swrl_rule(symbol(swrl, "Imp")) {}

const Iris& iris() {
  static const Iris made;
  return made;
}

Vocabulary vocabulary_of(Symbol iri) {
  static constexpr auto namespaces = std::to_array<std::pair<std::string_view, Vocabulary>>({
      {rdf::rdf.iri, Vocabulary::built_in},
      {rdfs.iri, Vocabulary::built_in},
      {owl.iri, Vocabulary::built_in},
      {rdf::xsd.iri, Vocabulary::built_in},
      {"http://www.w3.org/2003/11/swrl", Vocabulary::built_in},
      {skos.iri, Vocabulary::thesaurus},
      {skosxl.iri, Vocabulary::metadata},
      {"http://www.w3.org/ns/lemon/", Vocabulary::lexicon},
      {"http://www.lexinfo.net/ontology/", Vocabulary::lexicon},
      {obo_in_owl.iri, Vocabulary::metadata},
      {"http://purl.org/dc/", Vocabulary::metadata},
      {"http://purl.org/vocab/vann/", Vocabulary::metadata},
      {"http://creativecommons.org/ns#", Vocabulary::metadata},
  });
  const std::string& text = iri.text();
  for (const auto& [start, vocabulary] : namespaces) {
    if (text.starts_with(start)) return vocabulary;
  }
  return Vocabulary::other;
}

std::string_view local_name(std::string_view iri) { return iri.substr(iri.find_last_of("#/:") + 1); }

std::string percent_decode(std::string_view text) {
  std::string bytes;
  for (std::size_t at = 0; at < text.size(); ++at) {
    unsigned char byte = text[at];
    if (byte == '%' && at + 2 < text.size()) {
      const char* const digits = text.data() + at + 1;
      if (std::from_chars(digits, digits + 2, byte, 16).ptr == digits + 2) at += 2;
    }
    bytes += static_cast<char>(byte);
  }
  return bytes;
}

}  // namespace situate
