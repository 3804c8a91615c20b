#pragma once

#include <string>

#include "document/document.hpp"

namespace situate {

/// A sentence with its readings as one line of JSON, as docs/command-line.md describes it.
std::string readings_as_json(const Sentence& sentence);

}  // namespace situate
