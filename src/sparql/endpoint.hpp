#pragma once

#include <string>

#include "sparql/results.hpp"
#include "store/http.hpp"

namespace situate::sparql {

/// Asks another store by the SPARQL 1.1 Protocol. `form` is that of the query.
/// Throws an Error if the store does not answer; and after the rows that it gave, if it says that it left some out.
void ask_endpoint(store::HttpClient& client, const std::string& url, const std::string& query, Query::Form form,
                  ResultSink& sink);

}  // namespace situate::sparql
