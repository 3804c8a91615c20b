#pragma once

#include <array>

#include "owl/provenance_writer.hpp"
#include "owl/vocabulary.hpp"

namespace situate {

/// The prefixes that a query need not declare.
inline constexpr std::array query_prefixes{rdf::rdf,
                                           rdf::rdfs,
                                           rdf::owl,
                                           rdf::xsd,
                                           nif,
                                           olia,
                                           sit,
                                           ud,
                                           metadata_names,
                                           rdf::Namespace{"skos", "http://www.w3.org/2004/02/skos/core#"},
                                           itsrdf,
                                           rdf::Namespace{"de", "https://w3id.org/situate/grammar/de#"},
                                           rdf::Namespace{"en", "https://w3id.org/situate/grammar/en#"}};

}  // namespace situate
