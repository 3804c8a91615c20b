#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/cost.hpp"
#include "base/error.hpp"

namespace situate {

/// A term as it was written, before its names are known to be concepts, roles or values.
struct Expression {
  enum class Kind : std::uint8_t { name, call, conjunction, chain, filler, equation, set };

  Kind kind = Kind::name;
  std::string text;  ///< Of a name or a call.
  bool quoted = false;
  std::vector<Expression> parts;
  Position position;

  [[nodiscard]] bool is_word(std::string_view word) const { return kind == Kind::name && !quoted && text == word; }
  [[nodiscard]] bool is_call(std::string_view name) const { return kind == Kind::call && text == name; }
  /// The text of a name. Throws an Error for any other expression.
  [[nodiscard]] const std::string& name() const;
  /// Throws an Error unless this call has `least` to `most` arguments.
  void require_arguments(std::size_t least, std::size_t most) const;
};

struct Statement {
  enum class Kind : std::uint8_t { primitive, definition, rule, weighted_default, tell, query, subsumption, directive };

  Kind kind = Kind::directive;
  Expression left;  ///< The whole of a directive.
  Expression right;
  Cost weight = 0;
  std::optional<Expression> situation;
  std::optional<bool> expected;  ///< After `expect` or `expect not`.
  std::string text;              ///< As written, on one line and without comments.
  std::string comment;
};

/// The statements of the files, with `include` followed. A file that is included twice is read once.
std::vector<Statement> read_statements(std::span<const std::filesystem::path> files);
/// The statements of a text; its includes are relative to the folder in its name.
std::vector<Statement> read_statements(const std::shared_ptr<const Source>& source);
/// A text that is one expression.
Expression read_expression(const std::shared_ptr<const Source>& source);

}  // namespace situate
