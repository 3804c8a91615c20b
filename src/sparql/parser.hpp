#pragma once

#include <memory>
#include <span>
#include <string>

#include "base/error.hpp"
#include "sparql/query.hpp"

namespace situate::sparql {

/// Parses SPARQL 1.1 Query. Relative IRIs resolve against `base`, and the query may declare the predeclared prefixes
/// anew. Throws an Error with line and caret, also for a query that nests so deeply that it could exhaust the stack.
Query parse_query(const std::shared_ptr<const Source>& source, const std::string& base,
                  std::span<const rdf::Namespace> predeclared = {});

}  // namespace situate::sparql
