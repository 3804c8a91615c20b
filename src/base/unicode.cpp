#include "base/unicode.hpp"

#include <unicode/bytestream.h>
#include <unicode/locid.h>
#include <unicode/normalizer2.h>
#include <unicode/uchar.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>
#include <optional>

#include "base/ascii.hpp"
#include "base/error.hpp"

namespace situate {
namespace {

constexpr char32_t replacement_character = 0xFFFD;

UChar32 icu_char(char32_t code_point) { return static_cast<UChar32>(code_point); }

bool has_category(char32_t code_point, std::uint32_t mask) {
  return ((1U << static_cast<unsigned char>(u_charType(icu_char(code_point)))) & mask) != 0;
}

/// Moves the offset only if a valid sequence stands there.
std::optional<char32_t> decode(std::string_view text, std::size_t& offset) {
  const auto lead = static_cast<unsigned char>(text[offset]);
  if (lead < 0x80U) {
    ++offset;
    return lead;
  }
  if (lead < 0xC2U || lead > 0xF4U) return std::nullopt;
  std::size_t length = 2;
  if (lead >= 0xE0U) length = lead >= 0xF0U ? 4 : 3;
  if (offset + length > text.size()) return std::nullopt;
  char32_t value = lead & (0x7FU >> length);
  for (const char byte : text.substr(offset + 1, length - 1)) {
    if (starts_code_point(byte)) return std::nullopt;
    value = (value << 6U) | (static_cast<unsigned char>(byte) & 0x3FU);
  }
  constexpr std::array<char32_t, 5> smallest{0, 0, 0x80, 0x800, 0x10000};
  if (value < smallest[length] || value > 0x10FFFF || (value >= 0xD800 && value <= 0xDFFF)) return std::nullopt;
  offset += length;
  return value;
}

std::string icu_normalize(std::string_view text, bool compatibility) {
  UErrorCode status = U_ZERO_ERROR;
  const icu::Normalizer2* normalizer =
      compatibility ? icu::Normalizer2::getNFKCInstance(status) : icu::Normalizer2::getNFCInstance(status);
  if (normalizer == nullptr) throw Error(std::string("cannot load ICU's Unicode data: ") + u_errorName(status));
  std::string result;
  icu::StringByteSink<std::string> sink(&result);
  normalizer->normalizeUTF8(0, icu::StringPiece(text.data(), static_cast<std::int32_t>(text.size())), sink, nullptr,
                            status);
  return result;
}

}  // namespace

char32_t next_code_point(std::string_view text, std::size_t& offset) {
  if (const auto byte = static_cast<unsigned char>(text[offset]); byte < 0x80U) {
    ++offset;
    return byte;
  }
  if (const auto code_point = decode(text, offset)) return *code_point;
  ++offset;
  return replacement_character;
}

void append_code_point(std::string& text, char32_t code_point) {
  if (code_point < 0x80) {
    text += static_cast<char>(code_point);
    return;
  }
  unsigned trailing = 1;
  if (code_point >= 0x800) trailing = code_point >= 0x10000 ? 3 : 2;
  text += static_cast<char>((0xFF80U >> trailing) | (code_point >> (6 * trailing)));
  while (trailing-- > 0) text += static_cast<char>(0x80U | ((code_point >> (6 * trailing)) & 0x3FU));
}

std::size_t valid_utf8_length(std::string_view bytes) {
  std::size_t offset = 0;
  while (offset < bytes.size()) {
    // Most text is ASCII, which is quicker to see eight bytes at a time.
    if (std::uint64_t eight = 0; offset + sizeof eight <= bytes.size()) {
      std::memcpy(&eight, bytes.data() + offset, sizeof eight);
      if ((eight & 0x8080808080808080U) == 0) {
        offset += sizeof eight;
        continue;
      }
    }
    if (!decode(bytes, offset)) break;
  }
  return offset;
}

std::size_t count_code_points(std::string_view text) {
  return static_cast<std::size_t>(std::ranges::count_if(text, [](char byte) { return starts_code_point(byte); }));
}

std::string_view first_code_points(std::string_view text, std::size_t count) {
  std::size_t end = 0;
  for (; count > 0 && end < text.size(); --count) next_code_point(text, end);
  return text.substr(0, end);
}

std::string_view last_code_points(std::string_view text, std::size_t count) {
  std::size_t begin = text.size();
  while (count > 0 && begin > 0) {
    if (starts_code_point(text[--begin])) --count;
  }
  return text.substr(begin);
}

// A call into ICU costs many times as much as the answer for ASCII.

bool is_letter(char32_t code_point) {
  return code_point < 0x80 ? is_ascii_letter(code_point) : u_isalpha(icu_char(code_point)) != 0;
}

bool is_digit(char32_t code_point) {
  return code_point < 0x100 ? code_point >= '0' && code_point <= '9' : u_isdigit(icu_char(code_point)) != 0;
}

bool is_upper(char32_t code_point) {
  return code_point < 0x80 ? code_point >= 'A' && code_point <= 'Z' : u_isupper(icu_char(code_point)) != 0;
}

bool is_lower(char32_t code_point) {
  return code_point < 0x80 ? code_point >= 'a' && code_point <= 'z' : u_islower(icu_char(code_point)) != 0;
}

bool is_space(char32_t code_point) {
  if (code_point < 0x80) return code_point == ' ' || (code_point >= '\t' && code_point <= '\r');
  return u_isUWhiteSpace(icu_char(code_point)) != 0;
}

bool is_punctuation(char32_t code_point) { return u_ispunct(icu_char(code_point)) != 0; }

bool is_invisible(char32_t code_point) {
  if (code_point >= ' ' && code_point <= '~') return false;
  return has_category(code_point, (1U << U_FORMAT_CHAR) | (1U << U_CONTROL_CHAR)) && !is_space(code_point);
}

bool is_combining(char32_t code_point) {
  return code_point >= 0x300 && (u_hasBinaryProperty(icu_char(code_point), UCHAR_EMOJI_MODIFIER) != 0 ||
                                 has_category(code_point, (1U << U_NON_SPACING_MARK) | (1U << U_ENCLOSING_MARK) |
                                                              (1U << U_COMBINING_SPACING_MARK)));
}

std::string to_lower(std::string_view text) {
  std::string result(text);
  std::size_t offset = 0;
  for (; offset < text.size() && static_cast<unsigned char>(text[offset]) < 0x80U; ++offset) {
    if (text[offset] >= 'A' && text[offset] <= 'Z') result[offset] += 'a' - 'A';
  }
  result.resize(offset);
  while (offset < text.size()) {
    if (text[offset] >= 'a' && text[offset] <= 'z') {
      result += text[offset++];
    } else {
      append_code_point(result, static_cast<char32_t>(u_tolower(icu_char(next_code_point(text, offset)))));
    }
  }
  return result;
}

std::string to_upper(std::string_view text) {
  std::string result;
  return icu::UnicodeString::fromUTF8(text).toUpper(icu::Locale::getRoot()).toUTF8String(result);
}

std::string capitalize(std::string_view text) {
  std::string result;
  if (text.empty()) return result;
  std::size_t offset = 0;
  append_code_point(result, static_cast<char32_t>(u_toupper(icu_char(next_code_point(text, offset)))));
  return result.append(text.substr(offset));
}

bool is_capitalized(std::string_view text) {
  std::size_t offset = 0;
  return !text.empty() && is_upper(next_code_point(text, offset));
}

bool is_all_capitals(std::string_view text) {
  std::size_t capitals = 0;
  for (std::size_t offset = 0; offset < text.size();) {
    const char32_t code_point = next_code_point(text, offset);
    if (code_point >= 'a' && code_point <= 'z') return false;
    if (is_upper(code_point)) ++capitals;
    // A letter such as the sharp s has no simple capital, so it stays as it is among capitals.
    if (u_toupper(icu_char(code_point)) != icu_char(code_point)) return false;
  }
  return capitals >= 2;
}

std::string word_shape(std::string_view text) {
  std::string shape;
  char32_t previous = 0;
  for (std::size_t offset = 0; offset < text.size();) {
    char32_t kind = next_code_point(text, offset);
    if (is_letter(kind)) {
      kind = is_upper(kind) ? U'X' : U'x';
    } else if (is_digit(kind)) {
      kind = U'd';
    }
    if (kind != previous) append_code_point(shape, kind);
    previous = kind;
  }
  return shape;
}

std::string normalize_spelling(std::string_view text) {
  // Up to U+00FF, only controls and the soft hyphen would change.
  bool is_plain = true;
  for (std::size_t offset = 0; is_plain && offset < text.size();) {
    const char32_t code_point = next_code_point(text, offset);
    is_plain = (code_point >= ' ' && code_point <= '~') || (code_point > 0xAD && code_point <= 0xFF);
  }
  if (is_plain) return std::string(text);
  std::string visible;
  for (std::size_t offset = 0; offset < text.size();) {
    const std::size_t begin = offset;
    const char32_t code_point = next_code_point(text, offset);
    const std::string_view bytes = text.substr(begin, offset - begin);
    // Only ligatures and the long s: full compatibility mapping would also turn a superscript into a digit.
    if ((code_point >= 0xFB00 && code_point <= 0xFB06) || code_point == 0x17F) {
      visible += icu_normalize(bytes, true);
    } else if (!is_invisible(code_point)) {
      visible += bytes;
    }
  }
  return icu_normalize(visible, false);
}

}  // namespace situate
