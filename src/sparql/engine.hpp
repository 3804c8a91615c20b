#pragma once

// The query engine's door: parse_query (parser.hpp), then evaluate.

#include <atomic>
#include <chrono>
#include <functional>
#include <limits>
#include <optional>
#include <string>

#include "base/error.hpp"
#include "sparql/query.hpp"
#include "sparql/results.hpp"
#include "store/dataset.hpp"
#include "store/inference.hpp"

namespace situate::sparql {

/// A query was ended before its last result.
class Stopped : public Error {
 public:
  enum class Reason : std::uint8_t { cancelled, timeout, memory };

  Stopped(Reason why, const std::string& message) : Error(message), reason(why) {}
  Reason reason;
};

struct EvaluationOptions {
  /// Whether the default graph of a query without FROM is the merge of all graphs, or only the unnamed one.
  bool union_default_graph = true;
  /// Made for the same dataset.
  const store::Inference* inference = nullptr;

  /// Another thread, or a signal handler, sets it to stop the query.
  const std::atomic<bool>* cancel = nullptr;
  std::optional<std::chrono::steady_clock::time_point> deadline;
  /// Roughly, the bytes that sorting, grouping, DISTINCT, subqueries and computed terms may take.
  std::size_t memory_limit = std::numeric_limits<std::size_t>::max();

  /// Answers a SELECT query for SERVICE, or throws an Error. Without it, no service is allowed.
  std::function<void(const std::string& address, const std::string& query, ResultSink&)> service;
  /// Hears of what is likely a mistake, such as FROM with a graph that the data lacks.
  std::function<void(const std::string&)> warn;
};

/// Streams the results into the sink, on the calling thread. Any number of evaluations may share a query, a dataset
/// and an inference. Opens no file or address. Throws Stopped, or an Error from the sink, a service or a damaged index.
void evaluate(const Query& query, const store::Dataset& data, ResultSink& sink, const EvaluationOptions& options = {});

}  // namespace situate::sparql
