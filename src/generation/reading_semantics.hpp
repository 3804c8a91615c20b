#pragma once

#include "document/document.hpp"
#include "generation/semantics.hpp"
#include "generation/usage.hpp"
#include "meaning/cues.hpp"

namespace situate::generation {

/// A reading's predications, with the properties that its features and function words give them.
Semantics semantics_of(const Sentence& sentence, const Reading& reading, const Cues& cues, const Usage& usage);

}  // namespace situate::generation
