#pragma once

#include <vector>

#include "entities/defaults.hpp"
#include "entities/story.hpp"

namespace situate::entities {

/// The characters of a story that has ended, the most prominent first. With `explain`, the reason of each ends with all
/// its attributes. `taxonomy` can be null.
std::vector<EntityNews> choose_cast(const Story& story, const DefaultTable& defaults, Taxonomy* taxonomy, bool explain);

}  // namespace situate::entities
