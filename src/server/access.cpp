#include "server/access.hpp"

#include <arpa/inet.h>
#include <fmt/core.h>

#include <algorithm>

#include "base/unicode.hpp"

namespace situate::server {
namespace {

/// A tunnel or a proxy changes the port, so only the name counts.
std::string without_port(const std::string& host) {
  const std::size_t last = host.find_last_not_of("0123456789");
  return last != std::string::npos && host[last] == ':' ? host.substr(0, last) : host;
}

bool is_numeric_address(const std::string& name) {
  in6_addr address{};
  if (name.starts_with('[') && name.ends_with(']'))
    return inet_pton(AF_INET6, name.substr(1, name.size() - 2).c_str(), &address) == 1;
  return inet_pton(AF_INET, name.c_str(), &address) == 1;
}

bool is_listed(const std::vector<std::string>& list, const std::string& name) {
  return std::ranges::any_of(list, [&](const std::string& listed) { return to_lower(listed) == name; });
}

}  // namespace

bool Access::is_invited(const Request& request) const { return is_listed(origins, to_lower(request.header("origin"))); }

void Access::check(const Request& request) const {
  const std::string host = to_lower(request.header("host"));
  const std::string name = without_port(host);
  if (name.empty()) throw Refusal(Status::bad_request, "the request has no Host header");
  if (name != "localhost" && !is_numeric_address(name) && !is_listed(hosts, name))
    throw Refusal(Status::forbidden, fmt::format("this server is not '{}'; --allow-host adds a name", name));
  if (is_invited(request)) return;

  // A browser names no origin for an image or a link, but it says whether another site has asked.
  const std::string origin = to_lower(request.header("origin"));
  const std::string site = request.header("sec-fetch-site");
  const bool is_foreign = origin.empty() ? request.path != "/" && (site == "cross-site" || site == "same-site")
                                         : origin != "http://" + host && origin != "https://" + host;
  if (is_foreign) throw Refusal(Status::forbidden, "pages of other sites may not ask; --allow-origin admits one");
}

}  // namespace situate::server
