#include "logic/lexer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "base/ascii.hpp"
#include "base/unicode.hpp"

namespace situate {
namespace {

/// The bytes of a no-break space, a byte-order mark or the like at the start of the text, as pasting leaves them.
std::size_t wide_space_length(std::string_view text) {
  std::size_t length = 0;
  if (text.empty() || static_cast<unsigned char>(text[0]) < 0x80U) return 0;
  const char32_t code_point = next_code_point(text, length);
  return is_space(code_point) || code_point == U'\uFEFF' || code_point == U'\u200B' ? length : 0;
}

// Longer marks stand before their prefixes.
constexpr std::array<std::string_view, 16> marks{":=>", ":<", ":=", "::", "=>", "~>", "?:", "?<",
                                                 ":",   "=",  "&",  "(",  ")",  "{",  "}",  ","};

bool is_name_byte(char byte) {
  return is_ascii_digit(byte) || byte == '_' || is_ascii_letter(byte) || static_cast<unsigned char>(byte) >= 0x80U;
}

}  // namespace

bool is_plain_name(std::string_view text) {
  if (text == "+" || text == "-") return true;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (!is_name_byte(text[at]) || wide_space_length(text.substr(at)) > 0) return false;
  }
  return !text.empty() && normalize_spelling(text) == text;
}

std::string Lexer::skip_space() {
  std::string comment;
  int line_breaks = at_ == 0 ? 1 : 0;
  while (at_ < text_.size()) {
    const char byte = text_[at_];
    if (byte == '%') {
      const std::size_t end = std::min(text_.find_first_of("\r\n", at_), text_.size());
      const std::size_t start = std::min(text_.find_first_not_of("% ", at_), end);
      // A comment at the end of a line belongs to that line.
      if (line_breaks > 0) comment.append(comment.empty() ? "" : " ").append(text_.substr(start, end - start));
      line_breaks = 0;
      at_ = end;
    } else if (const std::size_t length = wide_space_length(text_.substr(at_)); length > 0) {
      at_ += length;
    } else if (byte == ' ' || byte == '\t' || byte == '\r' || byte == '\n' || byte == '\f') {
      if (byte == '\n' && ++line_breaks > 1) comment.clear();
      ++at_;
    } else {
      break;
    }
  }
  return comment;
}

std::string Lexer::read_name() {
  const std::size_t start = at_;
  const auto take = [&] {
    while (at_ < text_.size() && is_name_byte(text_[at_]) && wide_space_length(text_.substr(at_)) == 0) ++at_;
  };
  take();
  const bool number = std::ranges::all_of(text_.substr(start, at_ - start), is_ascii_digit);
  if (number && at_ + 1 < text_.size() && text_[at_] == '.' && is_ascii_digit(text_[at_ + 1])) {
    ++at_;
    take();
  }
  // An umlaut is one name whether it is saved as one character or as two.
  std::string name = normalize_spelling(text_.substr(start, at_ - start));
  if (name.empty()) throw Error(position(start), "unexpected invisible character");
  return name;
}

std::string Lexer::read_quoted() {
  const std::size_t start = at_;
  const char quote = text_[at_++];
  std::string name;
  for (; at_ < text_.size() && text_[at_] != '\n'; ++at_) {
    if (text_[at_] == quote) {
      if (name.empty()) throw Error(position(start), "a name cannot be empty");
      ++at_;
      return name;
    }
    if (text_[at_] == '\\' && at_ + 1 < text_.size()) ++at_;
    name += text_[at_];
  }
  throw Error(position(start), "this quotation mark is not closed on its line");
}

LogicToken Lexer::next() {
  LogicToken lexeme;
  lexeme.comment = skip_space();
  lexeme.offset = at_;
  const auto as = [&](LogicToken::Kind kind, std::string text) {
    lexeme.kind = kind;
    lexeme.text = std::move(text);
    return std::move(lexeme);
  };
  if (at_ == text_.size()) return lexeme;
  const char byte = text_[at_];
  if (is_name_byte(byte)) return as(LogicToken::Kind::name, read_name());
  if (byte == '\'' || byte == '"') return as(LogicToken::Kind::quoted_name, read_quoted());
  if (byte == '+' || byte == '-') return as(LogicToken::Kind::name, std::string(1, text_[at_++]));
  if (byte == '.') {
    const bool joins = ++at_ < text_.size() && (is_name_byte(text_[at_]) || text_[at_] == '\'') &&
                       wide_space_length(text_.substr(at_)) == 0;
    return as(joins ? LogicToken::Kind::mark : LogicToken::Kind::full_stop, ".");
  }
  for (const std::string_view mark : marks) {
    if (text_.substr(at_).starts_with(mark)) {
      at_ += mark.size();
      return as(LogicToken::Kind::mark, std::string(mark));
    }
  }
  throw Error(position(at_), byte > ' ' && byte < '\x7F' ? fmt::format("unexpected '{}'", byte)
                                                         : fmt::format("unexpected control character {:#04x}", byte));
}

}  // namespace situate
