#include "store/http.hpp"

#include <curl/curl.h>
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <thread>

#include "base/shared_library.hpp"
#include "base/unicode.hpp"

namespace situate::store {
namespace {

constexpr std::string_view curl_library = "libcurl-gnutls.so.4 libcurl.so.4";
SITUATE_LAZY(curl_library, curl_easy_cleanup);
SITUATE_LAZY(curl_library, curl_easy_getinfo);
SITUATE_LAZY(curl_library, curl_easy_header);
SITUATE_LAZY(curl_library, curl_easy_init);
SITUATE_LAZY(curl_library, curl_easy_perform);
SITUATE_LAZY(curl_library, curl_easy_setopt);
SITUATE_LAZY(curl_library, curl_easy_strerror);
SITUATE_LAZY(curl_library, curl_slist_append);
SITUATE_LAZY(curl_library, curl_slist_free_all);

std::size_t collect(const char* bytes, std::size_t, std::size_t size, void* body) noexcept {
  try {
    static_cast<std::string*>(body)->append(bytes, size);
    return size;
  } catch (const std::bad_alloc&) {
    return 0;
  }
}

/// The start of a server's message, fit for a terminal.
std::string excerpt(std::string_view body) {
  std::string text(first_code_points(body, 300));
  std::ranges::replace_if(
      text, [](char byte) { return (byte >= '\0' && byte < ' ') || byte == '\x7F'; }, ' ');
  text.erase(text.find_last_not_of(' ') + 1);
  return text.empty() ? text : ": " + text;
}

}  // namespace

void check_url(const std::string& url) {
  if (!url.starts_with("http://") && !url.starts_with("https://")) {
    throw Error(fmt::format("'{}' is not an http or https address", url));
  }
  if (url.find('@') < url.find_first_of("/?#", url.find("//") + 2)) {
    throw Error("the address holds a user or password. Put them in SITUATE_USER and SITUATE_PASSWORD");
  }
}

HttpClient::HttpClient(HttpOptions options) : options_(std::move(options)), curl_(curl_easy_init(), curl_easy_cleanup) {
  if (!curl_) throw Error("libcurl does not start");
  CURL* curl = curl_.get();
  curl_easy_setopt(curl, CURLOPT_NOSIGNAL, 1L);
  curl_easy_setopt(curl, CURLOPT_USERAGENT, "situate");
  curl_easy_setopt(curl, CURLOPT_ACCEPT_ENCODING, "");
  curl_easy_setopt(curl, CURLOPT_CONNECTTIMEOUT, 20L);
  curl_easy_setopt(curl, CURLOPT_TCP_KEEPALIVE, 1L);
  curl_easy_setopt(curl, CURLOPT_WRITEFUNCTION, collect);
  if (options_.timeout) curl_easy_setopt(curl, CURLOPT_TIMEOUT_MS, static_cast<long>(options_.timeout->count()));
  if (options_.credentials) {
    curl_easy_setopt(curl, CURLOPT_HTTPAUTH, CURLAUTH_BASIC | CURLAUTH_DIGEST);
    curl_easy_setopt(curl, CURLOPT_USERNAME, options_.credentials->user.c_str());
    curl_easy_setopt(curl, CURLOPT_PASSWORD, options_.credentials->password.c_str());
  }
}

Response HttpClient::send(const Request& request) {
  check_url(request.url);
  std::chrono::milliseconds pause{500};
  constexpr std::chrono::milliseconds longest_pause{60'000};
  for (std::size_t tries = 0;; ++tries, pause = std::min(2 * pause, longest_pause)) {
    Response response;
    const std::optional<Failure> failure = attempt(request, response);
    if (!failure) return response;
    const std::string message = fmt::format("{}: {}", request.url.substr(0, request.url.find('?')), failure->cause);
    if (!failure->transient || tries == options_.retries) throw Error(message);
    if (options_.on_retry) options_.on_retry(message + "; trying again");
    std::this_thread::sleep_for(std::clamp<std::chrono::milliseconds>(failure->retry_after, pause, longest_pause));
  }
}

std::optional<HttpClient::Failure> HttpClient::attempt(const Request& request, Response& response) {
  CURL* curl = curl_.get();
  std::unique_ptr<curl_slist, void (*)(curl_slist*)> headers(nullptr, curl_slist_free_all);
  headers.reset(curl_slist_append(nullptr, ("Content-Type: " + request.content_type).c_str()));
  if (!request.accept.empty()) curl_slist_append(headers.get(), ("Accept: " + request.accept).c_str());
  curl_easy_setopt(curl, CURLOPT_URL, request.url.c_str());
  curl_easy_setopt(curl, CURLOPT_CUSTOMREQUEST, request.method.c_str());
  curl_easy_setopt(curl, CURLOPT_HTTPHEADER, headers.get());
  curl_easy_setopt(curl, CURLOPT_POSTFIELDSIZE_LARGE, static_cast<curl_off_t>(request.body.size()));
  curl_easy_setopt(curl, CURLOPT_POSTFIELDS, request.body.data());
  curl_easy_setopt(curl, CURLOPT_WRITEDATA, &response.body);

  const CURLcode code = curl_easy_perform(curl);
  if (code != CURLE_OK) {
    constexpr std::array transient{CURLE_COULDNT_CONNECT, CURLE_OPERATION_TIMEDOUT, CURLE_SEND_ERROR,
                                   CURLE_RECV_ERROR,      CURLE_GOT_NOTHING,        CURLE_PARTIAL_FILE};
    return Failure{fmt::format("no answer: {}", curl_easy_strerror(code)), std::ranges::count(transient, code) > 0};
  }
  long status = 0;
  curl_easy_getinfo(curl, CURLINFO_RESPONSE_CODE, &status);
  const auto header = [&](const char* name) -> std::string {
    curl_header* found = nullptr;
    return curl_easy_header(curl, name, 0, CURLH_HEADER, -1, &found) == CURLHE_OK ? found->value : "";
  };
  if (status / 100 == 2) {
    response.content_type = header("Content-Type");
    // Virtuoso's marks.
    response.cut_short = !header("X-SPARQL-MaxRows").empty() || header("X-SQL-State") == "S1TAT";
    return std::nullopt;
  }
  if (status == 401 || status == 403) {
    return Failure{
        options_.credentials
            ? fmt::format("the store refuses the user '{}' or the password (HTTP {})", options_.credentials->user,
                          status)
            : fmt::format("the store wants a password (HTTP {}). Set SITUATE_USER and SITUATE_PASSWORD", status)};
  }
  if (status / 100 == 3)
    return Failure{fmt::format("the store has moved (HTTP {}){}", status, excerpt(header("Location")))};
  // Stores answer 500 to a query that they cannot run, but also to a write that met a deadlock.
  const bool is_write = request.accept.empty();
  curl_off_t retry_after = 0;
  curl_easy_getinfo(curl, CURLINFO_RETRY_AFTER, &retry_after);
  return Failure{fmt::format("HTTP {}{}", status, excerpt(response.body)),
                 status == 408 || status == 429 || (status >= 502 && status <= 504) || (status == 500 && is_write),
                 std::chrono::seconds(std::min<curl_off_t>(retry_after, 3600))};
}

}  // namespace situate::store
