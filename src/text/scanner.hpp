#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "text/token_rules.hpp"

namespace situate {

/// A token before it has a sentence.
struct Span {
  enum class Kind : std::uint8_t { word, abbreviation, final_abbreviation, final_mark, mark };

  std::size_t begin = 0;  ///< In bytes.
  std::size_t end = 0;
  Kind kind = Kind::word;
  unsigned breaks_before = 0;  ///< Line breaks since the previous token.
  bool numbers_item = false;   ///< It is the "2" or "b" that starts an item of a list.
};

/// No token is longer, in bytes: a longer run is cut.
constexpr std::size_t max_token_bytes = 2000;

/// The tokens of running text. Only with `joins_lines` does a hyphenated word reach over a line's end.
std::vector<Span> scan_tokens(std::string_view text, const TokenRules& rules, bool joins_lines);

/// The stretches between white space.
std::vector<Span> scan_at_spaces(std::string_view text);

/// A token's spelling as it is looked up: normalised, with plain apostrophes and hyphens, and without hyphenation.
std::string normal_form(std::string_view token);

bool is_line_break(char32_t code_point);

}  // namespace situate
