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

// Each of these maximises the likelihood of the treebank's choices. Attachments and relations need tagged words.

Weights learn_entries(std::span<const Observed> examples);
Weights learn_attachments(std::span<const Observed> examples);
Weights learn_relations(std::span<const Observed> examples, const std::vector<Symbol>& names);

}  // namespace situate
