#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "base/error.hpp"

namespace situate::server {

enum class Status : std::uint16_t {
  ok = 200,
  no_content = 204,
  bad_request = 400,
  forbidden = 403,
  not_found = 404,
  method_not_allowed = 405,
  not_acceptable = 406,
  too_large = 413,
  unsupported_type = 415,
  internal_error = 500,
  busy = 503,
  timeout = 504,
  out_of_room = 507,
};

/// Ends a request with a status. Any other Error is the client's mistake, and gives 400.
class Refusal : public Error {
 public:
  Refusal(Status why, const std::string& message) : Error(message), status(why) {}
  Status status;
};

/// Names with values, in their order. A name can stand more than once.
using Fields = std::vector<std::pair<std::string, std::string>>;

struct Request {
  std::string method;
  std::string path;
  Fields headers;  ///< The names are in lower case.
  Fields parameters;
  std::string body;
  const std::atomic<bool>* abandoned = nullptr;  ///< Set once the client has gone, or the server stops.

  /// Empty if there is none, like the next.
  [[nodiscard]] std::string header(std::string_view name) const;
  [[nodiscard]] std::string parameter(std::string_view name) const;
  [[nodiscard]] std::vector<std::string> all_parameters(std::string_view name) const;
  /// Throws an Error unless the parameter is absent or a number up to `most`.
  [[nodiscard]] std::size_t number(std::string_view name, std::size_t usual, std::size_t most) const;
  /// Throws an Error unless the parameter is absent, "true" or "false".
  [[nodiscard]] bool flag(std::string_view name, bool usual) const;
  /// The body's media type in lower case, without its parameters.
  [[nodiscard]] std::string media_type() const;
  /// The body's encoding in lower case, or empty.
  [[nodiscard]] std::string charset() const;
};

struct Response {
  Status status = Status::ok;
  std::string type;
  std::string body;
  Fields headers = {};

  static Response of(const Refusal& refusal);
};

constexpr std::string_view form_type = "application/x-www-form-urlencoded";

/// The fields of a body of that type. Throws an Error if there are more than 1,000.
Fields read_form(std::string_view body);

/// The place of the type that an Accept header likes best; among equals, the first. Throws a Refusal if it takes none.
std::size_t negotiate(std::string_view accept, std::span<const std::string_view> offers);

}  // namespace situate::server
