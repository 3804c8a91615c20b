#include "base/error.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/unicode.hpp"

namespace situate {
namespace {

std::string_view text_before(const Position& position) {
  return std::string_view(position.source->text).substr(0, position.offset);
}

std::string_view line_before(const Position& position) {
  const std::string_view before = text_before(position);
  return before.substr(before.find_last_of('\n') + 1);
}

/// A control character in a quoted line would be a command to the terminal.
std::string printable(std::string_view line) {
  std::string shown(line);
  std::ranges::replace_if(
      shown, [](unsigned char byte) { return byte < ' ' && byte != '\t'; }, '?');
  return shown;
}

std::string with_caret(const Position& position, std::string_view cause) {
  if (!position.source) return std::string(cause);
  if (position.stated_line != 0) return fmt::format("{}: {}", position.place(), cause);
  // A query or a record may be one line of megabytes.
  constexpr std::size_t reach = 160;
  const std::string before = printable(last_code_points(line_before(position), reach));
  const std::string_view rest =
      first_code_points(std::string_view(position.source->text).substr(text_before(position).size()), reach);
  std::string indent;
  for (const char byte : before) {
    if (starts_code_point(byte)) indent += byte == '\t' ? '\t' : ' ';
  }
  return fmt::format("{}: {}\n  {}{}\n  {}^", position.place(), cause, before,
                     printable(rest.substr(0, rest.find_first_of("\r\n"))), indent);
}

}  // namespace

std::size_t Position::line() const {
  if (!source || stated_line != 0) return stated_line;
  return source->quoted_from != 0 ? source->quoted_from : 1 + std::ranges::count(text_before(*this), '\n');
}

std::string Position::place() const {
  if (!source) return {};
  if (stated_line != 0 || source->quoted_from != 0) return fmt::format("{}:{}", source->name, line());
  return fmt::format("{}:{}:{}", source->name, line(),
                     1 + std::ranges::count_if(line_before(*this), starts_code_point));
}

Error::Error(const Position& position, std::string_view cause) : std::runtime_error(with_caret(position, cause)) {}

}  // namespace situate
