#pragma once

#include <cstddef>
#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>

namespace situate {

/// The text of a file that a user wrote, kept so that errors can quote it.
struct Source {
  std::string name;
  std::string text;
};

struct Position {
  std::shared_ptr<const Source> source;
  std::size_t offset = 0;  ///< In bytes.

  [[nodiscard]] std::size_t line() const;
  /// "file:line:column", with the column in code points.
  [[nodiscard]] std::string place() const;
};

/// Bad input. The message names the place and the cause, and is fit to show to a user.
class Error : public std::runtime_error {
 public:
  explicit Error(const std::string& message) : std::runtime_error(message) {}
  /// Quotes the line, with a caret under the position.
  Error(const Position& position, std::string_view cause);
};

}  // namespace situate
