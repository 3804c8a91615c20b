#pragma once

#include "entities/candidates.hpp"
#include "entities/defaults.hpp"

namespace situate::entities {

/// If the defaults make a character of an entity that was just mentioned, the heaviest that says so. Else empty.
Symbol character_default(const Anaphor& anaphor, const Entity& entity, const Story& story, const DefaultTable& defaults,
                         OntologyView* ontology);

}  // namespace situate::entities
