#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "base/function_ref.hpp"
#include "server/corpus.hpp"
#include "sparql/results.hpp"

namespace situate::server {

/// Some of a query's rows, each with the sentences that it comes from.
struct QueryHits {
  struct Value {
    rdf::Term::Kind kind;
    std::string text;
  };
  struct Row {
    std::vector<std::optional<Value>> cells;
    std::vector<Line> lines;
  };

  std::optional<bool> truth;  ///< Of an ASK query.
  std::vector<std::string> columns;
  std::vector<Row> rows;
  bool has_more = false;
  bool are_examples = false;  ///< A row stands for several solutions, and its sentences are those of the first.
};

using Evaluate = FunctionRef<void(const sparql::Query&, sparql::ResultSink&)>;

/// Most queries select lemmas and counts, which do not say where they stand. So the query is run with all its variables
/// selected, and the sentences are found from those that the user does not see.
QueryHits find_hits(sparql::Query query, const Corpus& corpus, std::size_t skipped, std::size_t most,
                    Evaluate evaluate);

}  // namespace situate::server
