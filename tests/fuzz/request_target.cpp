#include <array>

#include "server/access.hpp"
#include "target.hpp"

namespace situate::fuzz {
namespace {

void read_request_parts(std::string_view bytes) {
  constexpr std::array<std::string_view, 2> offers{"text/turtle", "application/json"};
  const std::string text(bytes);
  const server::Request request{"POST", "/", {{"host", text}, {"content-type", text}}, server::read_form(bytes), {}};
  std::ignore = request.charset();
  std::ignore = request.number("from", 0, 100);
  server::negotiate(text + ",*/*;q=0.1", offers);
  server::Access().check(request);
}

const bool fuzzes_requests = add_target(
    "request",
    {read_request_parts, {"query=ASK+%7B%7D&from=3", "text/*;q=0.5, text/plain; charset=\"utf-8\"", "[::1]:8000"}});

}  // namespace
}  // namespace situate::fuzz
