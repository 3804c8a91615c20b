#pragma once

#include <string>
#include <vector>

#include "server/request.hpp"

namespace situate::server {

/// Keeps other sites' pages, which the user's browser runs, away from the user's data.
struct Access {
  /// Names that the server goes by, beside localhost and numeric addresses. Any other name could be one that a foreign
  /// site has pointed at this machine.
  std::vector<std::string> hosts;
  /// Sites whose pages may ask, such as "https://example.org".
  std::vector<std::string> origins;

  /// Throws a Refusal for an unknown Host, or for a request that a foreign page has made.
  void check(const Request& request) const;
  /// Whether the request comes from one of `origins`.
  [[nodiscard]] bool is_invited(const Request& request) const;
};

}  // namespace situate::server
