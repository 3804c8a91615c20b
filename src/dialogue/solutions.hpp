#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "dialogue/dialogue.hpp"
#include "dialogue/query_writer.hpp"

namespace situate::dialogue {

/// What the data has for a request.
struct Solutions {
  using Row = Ids;  ///< A term for each node, or 0.

  std::string sparql;
  std::size_t total = 0;
  Ids answers;                         ///< The first ten thousand.
  std::vector<std::vector<Row>> rows;  ///< A few for each of them.
};

/// Throws sparql::Stopped at a limit.
Solutions solve(const Vocabulary& vocabulary, const Cues& cues, const Request& request, const Limits& limits);

/// In alphabetical order, and numbers by size. Entities of a text that are called alike are one item.
std::vector<Item> items_of(const Vocabulary& vocabulary, const Request& request, const Solutions& solutions,
                           const Limits& limits);

}  // namespace situate::dialogue
