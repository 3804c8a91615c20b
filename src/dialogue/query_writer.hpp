#pragma once

#include <string>
#include <vector>

#include "dialogue/request.hpp"

namespace situate {
class Cues;
}

namespace situate::dialogue {

/// A request in SPARQL 1.1. It needs no inference, and declares its prefixes.
struct WrittenQuery {
  std::string text;      ///< It gives the answer.
  std::string evidence;  ///< The same pattern, with all its variables.
  std::string answer;    ///< The variable of the root.
  Strings variables;     ///< Of each node; empty where the query has the node's one name instead.
};

WrittenQuery write_query(const Vocabulary& vocabulary, const Cues& cues, const Request& request);

}  // namespace situate::dialogue
