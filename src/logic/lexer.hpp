#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

#include "base/error.hpp"

namespace situate {

struct LogicToken {
  enum class Kind : std::uint8_t { name, quoted_name, mark, full_stop, end };

  Kind kind = Kind::end;
  std::string text;
  std::size_t offset = 0;
  std::string comment;  ///< The comment lines right above it.
};

/// Cuts the logic's text syntax into names and marks. A dot joins a chain if a name follows at once, and else ends a
/// statement.
class Lexer {
 public:
  explicit Lexer(std::shared_ptr<const Source> source) : source_(std::move(source)), text_(source_->text) {}

  LogicToken next();
  [[nodiscard]] Position position(std::size_t offset) const { return {source_, offset}; }

 private:
  std::string skip_space();
  std::string read_name();
  std::string read_quoted();

  std::shared_ptr<const Source> source_;
  std::string_view text_;
  std::size_t at_ = 0;
};

/// Whether the text is a name without quotes.
bool is_plain_name(std::string_view text);

}  // namespace situate
