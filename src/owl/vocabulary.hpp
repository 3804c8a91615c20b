#pragma once

#include <string_view>

#include "rdf/term.hpp"

namespace situate {

inline constexpr rdf::Namespace nif{"nif", "http://persistence.uni-leipzig.org/nlp2rdf/ontologies/nif-core#"};
inline constexpr rdf::Namespace itsrdf{"itsrdf", "http://www.w3.org/2005/11/its/rdf#"};
inline constexpr rdf::Namespace olia{"olia", "http://purl.org/olia/olia.owl#"};
/// Our vocabulary. ontologies/situate.ttl declares each of its terms.
inline constexpr rdf::Namespace sit{"sit", "https://w3id.org/situate/ns#"};
/// The relations of Universal Dependencies, as properties from a head to its dependent.
inline constexpr rdf::Namespace ud{"ud", "https://w3id.org/situate/ud#"};

/// A grammar's IRI is this and its name.
inline constexpr std::string_view grammar_base = "https://w3id.org/situate/grammar/";
/// A document's IRI is a base and its name.
inline constexpr std::string_view default_document_base = "https://w3id.org/situate/text/";

}  // namespace situate
