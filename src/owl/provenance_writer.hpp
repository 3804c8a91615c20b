#pragma once

#include "document/provenance.hpp"
#include "rdf/writer.hpp"

namespace situate {

/// Each field of a source is an annotation property here, under its own name.
inline constexpr rdf::Namespace metadata_names{"meta", "https://w3id.org/situate/metadata#"};

/// Writes a document's id and metadata, and the triples that its source came with.
void write_provenance(rdf::Writer& writer, const rdf::Term& document, const Provenance& provenance);

}  // namespace situate
