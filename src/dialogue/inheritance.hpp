#pragma once

#include <cstddef>
#include <vector>

#include "dialogue/request.hpp"

namespace situate::dialogue {

/// What an old request must not hand on to a node of the new one, though nothing there contradicts it.
struct Barrier {
  std::size_t node = 0;
  bool stops_kind = false;  ///< Classes and words.
  bool stops_name = false;
  std::vector<Branch> branches = {};  ///< Of the old request.
};

/// The credulous default unifications of a new request with an old one, root with root. Both are put into the logic,
/// each edge as a feature and what describes a node as its attributes. Each result is seen from the node `asked`.
std::vector<Request> inherit(const Request& fresh, std::size_t asked, const std::vector<Barrier>& barriers,
                             const Request& old);

}  // namespace situate::dialogue
