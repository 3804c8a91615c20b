#pragma once

#include <span>
#include <string>
#include <vector>

#include "document/document.hpp"

namespace situate::views {

/// Elements of SVG with the room that they take, in pixels. Colours and fonts are presentation attributes, so a page's
/// style sheet overrides them. What stands for a sign is a group with the sign's name as `data-sign`.
struct Picture {
  double width = 0;
  double height = 0;
  std::string elements;

  [[nodiscard]] std::string svg() const;
};

/// The phrases over the words, which stand on one line.
Picture phrase_tree(const Sentence& sentence, const Reading& reading);

/// An arc from each head to its dependent, in a group with the dependent's name as `data-arc`. Empty if the grammar has
/// no mapping to dependencies.
Picture dependency_arcs(const Sentence& sentence, const Reading& reading);

/// One file with each reading's tree, and perhaps its arcs, one under the other.
std::string readings_as_svg(std::span<const Sentence> sentences, bool with_arcs);

}  // namespace situate::views
