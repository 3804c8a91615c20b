#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "logic/statement.hpp"

namespace situate::patterns {

/// A regular expression as it was written.
struct Regex {
  enum class Kind : std::uint8_t { word, span, reference, sequence, choice, repeat, capture, negation, start, end };
  static constexpr unsigned unbounded = ~0U;

  Kind kind = Kind::sequence;
  Position position = {};
  std::string text = {};        ///< A word as written, or the name of a reference or capture.
  Expression description = {};  ///< Of a word; of a span, its type.
  unsigned least = 0;
  unsigned most = 0;
  std::vector<Regex> parts = {};
};

/// `name :> regex -> output as [entry].` Without an output it only names the regular expression.
struct WrittenPattern {
  std::string name;
  Position position;
  Regex regex;
  std::optional<Expression> output;
  std::optional<Expression> entry;
};

/// A pattern, or else a statement in the logic's syntax.
struct PatternStatement {
  std::optional<WrittenPattern> pattern;
  Statement statement;
};

/// Reads pattern files with the files that they include, each once.
class PatternReader {
 public:
  static constexpr int max_nesting = 50;

  std::vector<PatternStatement> read(const std::filesystem::path& file, const Position& named_at = {});
  std::vector<PatternStatement> read(const std::shared_ptr<const Source>& source);
  [[nodiscard]] const std::set<std::filesystem::path>& files() const { return seen_; }

 private:
  std::set<std::filesystem::path> seen_;
};

/// The expression that a text holds, as if it stood at a place in a file.
Expression expression_at(const Position& position, std::string_view text);

/// The file that an argument names, relative to the file in which it stands.
std::filesystem::path path_in(const Expression& argument);

}  // namespace situate::patterns
