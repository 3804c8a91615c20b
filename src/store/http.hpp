#pragma once

#include <chrono>
#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "base/error.hpp"

namespace situate::store {

struct Credentials {
  std::string user;
  std::string password;
};

struct Request {
  std::string method;
  std::string url;
  std::string content_type;
  std::string accept;  ///< Empty for a write.
  std::string body;
};

struct Response {
  std::string content_type;
  std::string body;
  bool cut_short = false;  ///< The store says that it reached its limit on rows or time.
};

struct HttpOptions {
  std::optional<Credentials> credentials;  ///< Sent by Basic or Digest, whichever the server asks for.
  std::size_t retries = 3;
  std::optional<std::chrono::milliseconds> timeout;  ///< For each try.
  std::function<void(const std::string&)> on_retry;
};

/// Speaks HTTP and HTTPS, and follows no redirect: data and passwords go only where the user said.
class HttpClient {
 public:
  explicit HttpClient(HttpOptions options);

  /// Tries again, after a growing pause, if the server is down or busy, so the request must be safe to repeat. Throws
  /// an Error with the cause unless the answer is a success.
  Response send(const Request& request);

 private:
  struct Failure {
    std::string cause;
    bool transient = false;
    std::chrono::seconds retry_after{};
  };
  std::optional<Failure> attempt(const Request& request, Response& response);

  HttpOptions options_;
  std::unique_ptr<void, void (*)(void*)> curl_;
};

/// Throws an Error unless the text is an http or https URL without a password.
void check_url(const std::string& url);

}  // namespace situate::store
