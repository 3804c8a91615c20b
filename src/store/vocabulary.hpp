#pragma once

#include "rdf/term.hpp"

namespace situate::store {

/// Stores need few of Situate's terms: those that tell which graphs are documents, and so are replaced as a whole.
inline constexpr rdf::Namespace sit{"sit", "https://w3id.org/situate/ns#"};

}  // namespace situate::store
