#pragma once

#include <functional>
#include <span>
#include <string>

#include "syntax/model.hpp"
#include "syntax/rule_table.hpp"
#include "training/example.hpp"

namespace situate {

using Progress = std::function<void(const std::string&)>;

/// An example with a guide that was trained without it, and so errs on it as it would on new text.
struct Guided {
  const Example* example;
  Guide* guide;
};

/// Learns the phrase templates' weights by parsing: a derivation must be cheaper than any other by as much as it is
/// closer to the treebank. Which derivation the treebank means is left to the parser too.
Weights learn_phrases(std::span<const Guided> examples, RuleTable& table, const Model& model, const Progress& progress);

}  // namespace situate
