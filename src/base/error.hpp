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
  std::size_t quoted_from = 0;  ///< If not 0, the text is no whole file but a string on this line of one.
};

struct Position {
  std::shared_ptr<const Source> source;
  std::size_t offset = 0;       ///< In bytes.
  std::size_t stated_line = 0;  ///< Stands in for the offset where a file is too large to keep its text.

  [[nodiscard]] std::size_t line() const;
  /// "file:line:column", with the column in code points, or "file:line" where the column is not known.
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
