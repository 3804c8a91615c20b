#pragma once

#include <vector>

#include "document/corefud.hpp"
#include "entities/describer.hpp"
#include "entities/speech.hpp"

namespace situate::entities {

/// The phrases of a sentence by their starts, the longer first, with the ties between them. If `given` is not null,
/// they have its spans.
std::vector<Phrase> find_phrases(const ClauseView& view, const Voices& voices, Describer& describer,
                                 const std::vector<GivenMention>* given);

}  // namespace situate::entities
