#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <string>

#include "server/request.hpp"

namespace situate::server {

struct ListenOptions {
  std::string host = "127.0.0.1";
  std::uint16_t port = 8000;  ///< 0 for any that is free.
  std::size_t largest_body = std::size_t{1} << 20U;
};

/// Speaks HTTP while it lives, with a thread for each connection. Its end abandons the requests that are under way.
class Listener {
 public:
  /// Called on many threads at once. It must not throw.
  using Handler = std::function<Response(Request&)>;

  /// Throws an Error if the address cannot be had.
  Listener(const ListenOptions& options, Handler handler);
  ~Listener();

  /// "http://127.0.0.1:8000/".
  [[nodiscard]] std::string address() const;
  [[nodiscard]] bool is_loopback() const;

 private:
  class Daemon;
  std::unique_ptr<Daemon> daemon_;
};

}  // namespace situate::server
