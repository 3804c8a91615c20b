#pragma once

#include <string>

#include "document/document.hpp"

namespace situate {

struct TreeStyle {
  bool explain = false;  ///< List each reading's exceptions.
  bool meaning = false;
  bool colour = false;
};

/// A sentence with its readings, drawn for a terminal: one sign a line, daughters indented under their mother.
std::string readings_as_trees(const Sentence& sentence, TreeStyle style);

}  // namespace situate
