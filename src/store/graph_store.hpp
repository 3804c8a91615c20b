#pragma once

#include <string>

#include "store/http.hpp"
#include "store/parcel.hpp"

namespace situate::store {

/// A server that speaks the SPARQL 1.1 Graph Store HTTP Protocol.
class GraphStore : public ExternalStore {
 public:
  GraphStore(std::string url, HttpOptions options);

  /// Servers limit the size of a request, so a large document is one PUT and then POSTs.
  void send(const Dataset& data, const Parcel& parcel) override;

 private:
  std::string url_;
  HttpClient client_;
};

}  // namespace situate::store
