// Turtle, RDF/XML and OWL/XML, catalogs, OntoLex, and the import of what they say.

#include "fuzz/target.hpp"
#include "meaning/domain.hpp"
#include "owl/import.hpp"

namespace situate::fuzz {
namespace {

void import_ontology(std::string_view bytes) {
  static const Cues cues({});
  refuse_devices(bytes);
  Terminology terminology;
  const std::array files{as_folder(bytes, {"ontology", "catalog-v001.xml", "part.ttl"}) / "ontology"};
  ImportedOntology imported = import_ontologies(files, terminology, {}, "de");
  const Domain domain(std::move(imported.ontology), FactRules({}, terminology, nullptr), "de", nullptr, cues);
}

const std::string prefixes =
    "@prefix : <http://www.w3.org/2002/07/owl#> .\n@prefix s: <http://www.w3.org/2000/01/rdf-schema#> .\n"
    "@prefix r: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .\n@prefix k: <http://www.w3.org/2004/02/skos/core#> .\n"
    "@prefix x: <x:> .\n";

// NOLINTBEGIN(bugprone-suspicious-missing-comma)
const bool has_ontology = add_target(
    "ontology",
    {{"owl/iris.cpp", "owl/owl_xml.cpp", "owl/lexical_entries.cpp", "owl/ontology_files.cpp"},
     {{import_ontology,
       {project_lines("ontologies/farm.ttl"), project_lines("mappings/farm-frames.ttl"),
        prefixes + "x:A :equivalentClass [ :unionOf (x:B [ :onProperty [ :inverseOf x:p ] ; :maxCardinality 1 ] "
                   "[ :oneOf (x:i) ]) ] .\nx:p :propertyChainAxiom (x:p x:q) .\nx:i a x:A ; x:p x:j .\n",
        prefixes +
            "x:A s:subClassOf x:B , [ :onProperty x:p ; :someValuesFrom _:c ] ; s:label 'ein A'@de .\n"
            "_:c :intersectionOf _:l .\n_:l r:first x:B ; r:rest r:nil .\nx:B :disjointWith x:C .\n"
            "x:p a :FunctionalProperty ; s:domain x:A ; s:range x:C ; s:subPropertyOf x:q .\nx:D k:broader x:E .\n",
        prefixes + "x:o :imports <http://x/part> .\n==> catalog-v001.xml <==\n<catalog><group xml:base='./'>"
                   "<uri name='http://x/part' uri='part.ttl'/></group></catalog>\n==> part.ttl <==\n<x:A> a <x:B> .\n",
        "<!DOCTYPE r [<!ENTITY o 'http://www.w3.org/2002/07/owl#'>]><r:RDF xmlns='&o;' "
        "xmlns:r='http://www.w3.org/1999/02/22-rdf-syntax-ns#'><Class r:about='x:A'><disjointWith r:resource='x:B'/>"
        "</Class></r:RDF>",
        "<Ontology xmlns='http://www.w3.org/2002/07/owl#' xml:base='x:/'>\n<Prefix name='a' IRI='x:'/>\n<SubClassOf>\n"
        "<Class IRI='#A'/>\n<ObjectMinCardinality cardinality='2'>\n<ObjectProperty abbreviatedIRI='a:p'/>\n"
        "<ObjectComplementOf><Class IRI='#B'/></ObjectComplementOf>\n</ObjectMinCardinality>\n</SubClassOf>\n"
        "<DataPropertyAssertion>\n<DataProperty IRI='#d'/>\n<NamedIndividual IRI='#i'/>\n"
        "<Literal xml:lang='de'>a</Literal>\n</DataPropertyAssertion>\n</Ontology>"}}}});
// NOLINTEND(bugprone-suspicious-missing-comma)

}  // namespace
}  // namespace situate::fuzz
