#include "server/listener.hpp"

#include <fmt/core.h>
#include <microhttpd.h>
#include <netdb.h>
#include <poll.h>
#include <unistd.h>

#include <array>
#include <cstring>
#include <map>
#include <mutex>
#include <thread>
#include <utility>

#include "base/shared_library.hpp"
#include "base/unicode.hpp"

namespace situate::server {
namespace {

// It brings GnuTLS, which would slow the start of every command.
constexpr std::string_view http_library = "libmicrohttpd.so.12";
SITUATE_LAZY(http_library, MHD_start_daemon);
SITUATE_LAZY(http_library, MHD_stop_daemon);
SITUATE_LAZY(http_library, MHD_get_connection_info);
SITUATE_LAZY(http_library, MHD_get_connection_values_n);
SITUATE_LAZY(http_library, MHD_create_response_from_buffer_with_free_callback_cls);
SITUATE_LAZY(http_library, MHD_add_response_header);
SITUATE_LAZY(http_library, MHD_queue_response);
SITUATE_LAZY(http_library, MHD_destroy_response);

constexpr unsigned most_connections = 256;
constexpr unsigned idle_seconds = 60;
/// Holds a request's address and headers, so it is their limit.
constexpr std::size_t connection_memory = std::size_t{128} << 10U;
/// The parsers' limits on nesting assume the stack of a main thread.
constexpr std::size_t thread_stack = std::size_t{8} << 20U;
/// No answer can be sent in the middle of a body. So much of one that is too large is read in order to send it.
constexpr std::size_t most_discarded = std::size_t{64} << 20U;

int listening_socket(const ListenOptions& options) {
  const auto failure = [&](std::string_view cause) {
    return Error(fmt::format("cannot listen on {} port {}: {}", options.host, options.port, cause));
  };
  addrinfo wanted{};
  wanted.ai_socktype = SOCK_STREAM;
  addrinfo* found = nullptr;
  if (const int code = getaddrinfo(options.host.c_str(), std::to_string(options.port).c_str(), &wanted, &found);
      code != 0)
    throw failure(gai_strerror(code));
  const std::unique_ptr<addrinfo, decltype(&freeaddrinfo)> address(found, freeaddrinfo);
  const int number = socket(address->ai_family, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
  const int yes = 1;
  if (number >= 0 && setsockopt(number, SOL_SOCKET, SO_REUSEADDR, &yes, sizeof yes) == 0 &&
      bind(number, address->ai_addr, address->ai_addrlen) == 0 && listen(number, SOMAXCONN) == 0) {
    return number;
  }
  const int cause = errno;
  if (number >= 0) close(number);
  throw failure(cause == EADDRINUSE ? "it is in use; --port chooses another" : std::strerror(cause));
}

Fields fields_of(MHD_Connection* connection, MHD_ValueKind kind) {
  Fields fields;
  const auto add = [](void* list, MHD_ValueKind its_kind, const char* name, std::size_t name_size, const char* value,
                      std::size_t value_size) {
    const std::string key(name, name_size);
    static_cast<Fields*>(list)->emplace_back(its_kind == MHD_HEADER_KIND ? to_lower(key) : key,
                                             value ? std::string(value, value_size) : "");
    return MHD_YES;
  };
  MHD_get_connection_values_n(connection, kind, add, &fields);
  return fields;
}

MHD_Result send_response(MHD_Connection* connection, Response response) {
  auto body = std::make_unique<std::string>(std::move(response.body));
  const auto release = [](void* text) { delete static_cast<std::string*>(text); };
  MHD_Response* const made =
      MHD_create_response_from_buffer_with_free_callback_cls(body->size(), body->data(), release, body.get());
  if (made == nullptr) return MHD_NO;
  std::ignore = body.release();
  if (!response.type.empty()) MHD_add_response_header(made, "Content-Type", response.type.c_str());
  MHD_add_response_header(made, "X-Content-Type-Options", "nosniff");
  for (const auto& [name, value] : response.headers) MHD_add_response_header(made, name.c_str(), value.c_str());
  const MHD_Result result = MHD_queue_response(connection, static_cast<unsigned>(response.status), made);
  MHD_destroy_response(made);
  return result;
}

/// A request while its body comes in.
struct Upload {
  Request request;
  std::size_t size = 0;
};

}  // namespace

/// Sets a request's flag when its client hangs up, so that no work goes on for nobody.
class HangUps {
 public:
  class Watch {
   public:
    Watch(HangUps& all, int socket) : all_(all), socket_(socket) {
      const std::scoped_lock lock(all_.mutex_);
      gone = all_.stopping_;
      all_.flags_[socket_] = &gone;
    }
    Watch(const Watch&) = delete;
    Watch& operator=(const Watch&) = delete;
    ~Watch() {
      const std::scoped_lock lock(all_.mutex_);
      all_.flags_.erase(socket_);
    }

    std::atomic<bool> gone;

   private:
    HangUps& all_;
    int socket_;
  };

  void abandon_all() {
    const std::scoped_lock lock(mutex_);
    stopping_ = true;
    for (const auto& [socket, flag] : flags_) *flag = true;
  }

 private:
  void look() {
    const std::scoped_lock lock(mutex_);
    for (const auto& [socket, flag] : flags_) {
      pollfd state{socket, POLLRDHUP, 0};
      if (poll(&state, 1, 0) > 0) *flag = true;
    }
  }

  std::mutex mutex_;
  std::map<int, std::atomic<bool>*> flags_;
  bool stopping_ = false;
  std::jthread thread_{[this](const std::stop_token& stop) {
    for (; !stop.stop_requested(); std::this_thread::sleep_for(std::chrono::milliseconds(100))) look();
  }};
};

class Listener::Daemon {
 public:
  Daemon(const ListenOptions& options, Handler handler)
      : largest_body_(options.largest_body), handler_(std::move(handler)) {
    auto* const start = +MHD_start_daemon;  // Loads the library, before there is a socket to close.
    const int number = listening_socket(options);
    sockaddr_storage own{};
    socklen_t size = sizeof own;
    std::array<char, NI_MAXHOST> name{};
    std::array<char, NI_MAXSERV> service{};
    getsockname(number, reinterpret_cast<sockaddr*>(&own), &size);
    getnameinfo(reinterpret_cast<sockaddr*>(&own), size, name.data(), name.size(), service.data(), service.size(),
                NI_NUMERICHOST | NI_NUMERICSERV);
    host = own.ss_family == AF_INET6 ? fmt::format("[{}]", name.data()) : name.data();
    port = service.data();

    daemon_ = start(MHD_USE_POLL_INTERNAL_THREAD | MHD_USE_THREAD_PER_CONNECTION | MHD_USE_ITC, 0, nullptr, nullptr,
                    &on_data, this, MHD_OPTION_LISTEN_SOCKET, number, MHD_OPTION_CONNECTION_LIMIT, most_connections,
                    MHD_OPTION_CONNECTION_TIMEOUT, idle_seconds, MHD_OPTION_CONNECTION_MEMORY_LIMIT, connection_memory,
                    MHD_OPTION_THREAD_STACK_SIZE, thread_stack, MHD_OPTION_NOTIFY_COMPLETED, &on_end, nullptr,
                    MHD_OPTION_END);
    if (daemon_ == nullptr) throw Error("the HTTP server did not start");
  }
  Daemon(const Daemon&) = delete;
  Daemon& operator=(const Daemon&) = delete;
  ~Daemon() {
    hang_ups_.abandon_all();
    MHD_stop_daemon(daemon_);
  }

  std::string host;
  std::string port;

 private:
  /// Called once for the headers, once for each piece of the body, and once at its end.
  static MHD_Result on_data(void* daemon, MHD_Connection* connection, const char* path, const char* method,
                            const char* /*version*/, const char* data, std::size_t* size, void** state) noexcept {
    try {
      auto& self = *static_cast<Daemon*>(daemon);
      if (*state == nullptr) {
        auto* const upload = new Upload;
        *state = upload;
        upload->request.method = method;
        upload->request.path = path;
        return self.begin(connection, upload->request);
      }
      auto& upload = *static_cast<Upload*>(*state);
      return *size > 0 ? self.take(upload, {data, std::exchange(*size, 0)}) : self.answer(connection, upload);
    } catch (const std::exception&) {
      return MHD_NO;  // Out of memory: closes the connection.
    }
  }

  static void on_end(void* /*daemon*/, MHD_Connection* /*connection*/, void** state,
                     MHD_RequestTerminationCode /*why*/) {
    delete static_cast<Upload*>(std::exchange(*state, nullptr));
  }

  MHD_Result begin(MHD_Connection* connection, Request& request) const {
    request.headers = fields_of(connection, MHD_HEADER_KIND);
    request.parameters = fields_of(connection, MHD_GET_ARGUMENT_KIND);
    // A client that does not wait for a go-ahead sees the answer only if its body is read.
    const std::size_t announced = std::strtoull(request.header("content-length").c_str(), nullptr, 10);
    const std::size_t most = largest_body_ + (request.header("expect").empty() ? most_discarded : 0);
    return announced > most ? refuse_body(connection) : MHD_YES;
  }

  MHD_Result take(Upload& upload, std::string_view piece) const {
    upload.size += piece.size();
    if (upload.size <= largest_body_) upload.request.body += piece;
    return upload.size <= largest_body_ + most_discarded ? MHD_YES : MHD_NO;
  }

  MHD_Result answer(MHD_Connection* connection, Upload& upload) {
    if (upload.size > largest_body_) return refuse_body(connection);
    const HangUps::Watch watch(hang_ups_,
                               MHD_get_connection_info(connection, MHD_CONNECTION_INFO_CONNECTION_FD)->connect_fd);
    upload.request.abandoned = &watch.gone;
    return send_response(connection, handler_(upload.request));
  }

  MHD_Result refuse_body(MHD_Connection* connection) const {
    const std::string message = fmt::format("the request has more than {} bytes; see --max-request", largest_body_);
    return send_response(connection, Response::of(Refusal(Status::too_large, message)));
  }

  std::size_t largest_body_;
  Handler handler_;
  HangUps hang_ups_;
  MHD_Daemon* daemon_ = nullptr;
};

Listener::Listener(const ListenOptions& options, Handler handler)
    : daemon_(std::make_unique<Daemon>(options, std::move(handler))) {}

Listener::~Listener() = default;

std::string Listener::address() const { return fmt::format("http://{}:{}/", daemon_->host, daemon_->port); }

bool Listener::is_loopback() const { return daemon_->host.starts_with("127.") || daemon_->host == "[::1]"; }

}  // namespace situate::server
