#pragma once

#include <span>
#include <vector>

#include "syntax/model.hpp"
#include "syntax/observations.hpp"
#include "training/example.hpp"

namespace situate {

/// An example with what the templates see of it.
struct Observed {
  const Example* example;
  Observations observations;
};

using Lessons = std::span<const Observed* const>;

// Each of these maximises the likelihood of the treebank's choices. Attachments and relations need tagged words.

Weights learn_entries(Lessons examples);
Weights learn_attachments(Lessons examples);
Weights learn_scouts(Lessons examples);
Weights learn_relations(Lessons examples, const std::vector<Symbol>& names);

}  // namespace situate
