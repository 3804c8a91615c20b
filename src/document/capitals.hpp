#pragma once

#include <span>

#include "document/document.hpp"

namespace situate {

/// Whether the words are all in capitals, as in a headline, so that their case tells nothing.
bool is_in_capitals(std::span<const Word> words);

}  // namespace situate
