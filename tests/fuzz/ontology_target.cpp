// Turtle, RDF/XML and OWL/XML, and the import of what they say.

#include "owl/import.hpp"
#include "target.hpp"

namespace situate::fuzz {
namespace {

void parse_ontology(std::string_view bytes) {
  // It would read whatever file the input names.
  if (bytes.find("mport") != std::string_view::npos) return;
  Terminology terminology;
  const std::vector<std::filesystem::path> files{as_file(bytes, "ontology")};
  import_ontologies(files, terminology, {}, "de");
}

const bool has_ontology = add_target(
    "ontology",
    {parse_ontology,
     {project_file("ontologies/farm.ttl"),
      "@prefix : <http://www.w3.org/2002/07/owl#> . <x:A> :equivalentClass [ :unionOf (<x:B> [ :onProperty [ "
      ":inverseOf "
      "<x:p> ] ; :maxCardinality 1 ] [ :oneOf (<x:i>) ]) ] . <x:p> :propertyChainAxiom (<x:p> <x:q>) . <x:i> a <x:A> .",
      "<!DOCTYPE r [<!ENTITY o 'http://www.w3.org/2002/07/owl#'>]><r:RDF xmlns='&o;' "
      "xmlns:r='http://www.w3.org/1999/02/22-rdf-syntax-ns#'><Class r:about='x:A'><disjointWith "
      "r:resource='x:B'/></Class></r:RDF>",
      "<Ontology xmlns='http://www.w3.org/2002/07/owl#' xml:base='x:/'><Prefix name='a' IRI='x:'/><SubClassOf><Class "
      "IRI='#A'/>"
      "<ObjectMinCardinality cardinality='2'><ObjectProperty abbreviatedIRI='a:p'/><ObjectComplementOf><Class "
      "IRI='#B'/>"
      "</ObjectComplementOf></ObjectMinCardinality></SubClassOf><DataPropertyAssertion><DataProperty IRI='#d'/>"
      "<NamedIndividual IRI='#i'/><Literal xml:lang='de'>a</Literal></DataPropertyAssertion></Ontology>"}});

}  // namespace
}  // namespace situate::fuzz
