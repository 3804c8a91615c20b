#pragma once

#include "owl/ontology_graph.hpp"
#include "rdf/input_file.hpp"

namespace situate {

/// Adds the triples of an OWL/XML file, by OWL 2's mapping to RDF. Annotations of axioms are passed over.
void read_owl_xml(rdf::InputFile& file, OntologyGraph& graph);

}  // namespace situate
