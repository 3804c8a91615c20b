#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace situate {

// All text is UTF-8. A byte that is not part of a valid sequence reads as U+FFFD.

constexpr bool starts_code_point(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) != 0x80U; }
/// The code point at a byte offset, which moves past it.
char32_t next_code_point(std::string_view text, std::size_t& offset);
void append_code_point(std::string& text, char32_t code_point);
/// The length in bytes of the longest prefix that is valid UTF-8.
std::size_t valid_utf8_length(std::string_view bytes);

std::size_t count_code_points(std::string_view text);
/// The whole text if it has fewer than `count`.
std::string_view first_code_points(std::string_view text, std::size_t count);
std::string_view last_code_points(std::string_view text, std::size_t count);

bool is_letter(char32_t code_point);
bool is_digit(char32_t code_point);
bool is_upper(char32_t code_point);
bool is_lower(char32_t code_point);
/// White space, no-break spaces included.
bool is_space(char32_t code_point);
/// A soft hyphen, a zero-width character or a control character that is not white space.
bool is_invisible(char32_t code_point);
/// A character that belongs to the one before it: an accent, a variation selector, an emoji's skin tone.
bool is_combining(char32_t code_point);
bool is_punctuation(char32_t code_point);

std::string to_lower(std::string_view text);
/// A letter may become two.
std::string to_upper(std::string_view text);
/// The text with its first letter in upper case, and the rest unchanged.
std::string capitalize(std::string_view text);
/// Whether the text starts with an upper-case letter.
bool is_capitalized(std::string_view text);
/// Whether the text has two or more upper-case letters and no lower-case one.
bool is_all_capitals(std::string_view text);
/// Capitals as X, other letters as x and digits as d, with runs collapsed: "Xx", "d.", "X".
std::string word_shape(std::string_view text);

/// The spelling to look up: composed (NFC), ligatures resolved, without invisible characters.
std::string normalize_spelling(std::string_view text);

}  // namespace situate
