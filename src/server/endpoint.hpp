#pragma once

#include <span>

#include "server/limits.hpp"
#include "sparql/engine.hpp"

namespace situate::server {

/// The query operation of the SPARQL 1.1 Protocol. Threads share it.
class Endpoint {
 public:
  struct Data {
    store::Dataset stated;
    store::Dataset with_vocabulary;  ///< The same and Situate's own hierarchies, for inference.
    std::span<const rdf::Namespace> prefixes;
    bool infer = false;  ///< Unless a request says otherwise.
  };

  Endpoint(Data data, const Limits& limits);

  [[nodiscard]] const Data& data() const { return data_; }
  Response answer(Request& request) const;

  /// The request's query on the request's graphs. The fields of a form become parameters.
  sparql::Query read_query(Request& request) const;
  /// Within the limits. Throws sparql::Stopped at one.
  void evaluate(const sparql::Query& query, const Request& request, sparql::ResultSink& sink) const;

 private:
  Data data_;
  store::Inference inference_;
  Limits limits_;
  mutable Gate gate_;
};

}  // namespace situate::server
