#pragma once

#include <string>

#include "sparql/results.hpp"
#include "store/http.hpp"

namespace situate::sparql {

/// Asks another store by the SPARQL 1.1 Protocol. `gives_graph` says whether the query is CONSTRUCT or DESCRIBE.
/// Throws an Error if the store does not answer; and after the rows that it gave, if it says that it left some out.
void ask_endpoint(store::HttpClient& client, const std::string& url, const std::string& query, bool gives_graph,
                  ResultSink& sink);

}  // namespace situate::sparql
