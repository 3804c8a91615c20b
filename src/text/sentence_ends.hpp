#pragma once

#include <cstddef>
#include <span>
#include <string_view>
#include <vector>

#include "text/scanner.hpp"
#include "text/token_rules.hpp"

namespace situate {

/// In running text, a sentence with more tokens is cut, if possible after a semicolon, colon or comma.
constexpr std::size_t max_sentence_tokens = 150;

/// For each sentence of running text, the index after its last token.
std::vector<std::size_t> find_sentence_ends(std::string_view text, std::span<const Span> tokens,
                                            const TokenRules& rules);

/// Whether the sentence of the tokens from `first` to `end` looks like a heading: a short line above a text.
bool looks_like_heading(std::string_view text, std::span<const Span> tokens, std::size_t first, std::size_t end);

}  // namespace situate
