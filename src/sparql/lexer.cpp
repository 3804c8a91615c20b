#include "sparql/lexer.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include "base/ascii.hpp"
#include "base/unicode.hpp"

namespace situate::sparql {
namespace {

using TokenKind = Token::Kind;

bool is_one_of(char c, std::string_view set) { return set.find(c) != std::string_view::npos; }

/// PN_CHARS_BASE of the SPARQL grammar.
bool is_name_start(char32_t c) {
  constexpr std::array<std::pair<char32_t, char32_t>, 12> ranges{{{0xC0, 0xD6},
                                                                  {0xD8, 0xF6},
                                                                  {0xF8, 0x2FF},
                                                                  {0x370, 0x37D},
                                                                  {0x37F, 0x1FFF},
                                                                  {0x200C, 0x200D},
                                                                  {0x2070, 0x218F},
                                                                  {0x2C00, 0x2FEF},
                                                                  {0x3001, 0xD7FF},
                                                                  {0xF900, 0xFDCF},
                                                                  {0xFDF0, 0xFFFD},
                                                                  {0x10000, 0xEFFFF}}};
  return is_ascii_letter(c) ||
         std::ranges::any_of(ranges, [&](auto range) { return c >= range.first && c <= range.second; });
}

class Lexer {
 public:
  explicit Lexer(const std::shared_ptr<const Source>& source) : source_(source), text_(source->text) {}

  std::vector<Token> run() {
    if (const std::size_t valid = valid_utf8_length(text_); valid < text_.size()) fail(valid, "the query is not UTF-8");
    std::vector<Token> tokens;
    std::size_t last_end = 0;
    for (skip_space(); at_ < text_.size(); skip_space()) {
      Token& token = tokens.emplace_back(Token{TokenKind::symbol, "", at_});
      token.kind = read(token.text);
      last_end = at_;
    }
    tokens.push_back({TokenKind::end, "", last_end});
    return tokens;
  }

 private:
  enum class Name : std::uint8_t { variable, prefix, blank, local };

  [[noreturn]] void fail(std::size_t offset, std::string_view cause) const { throw Error({source_, offset}, cause); }
  [[nodiscard]] char peek(std::size_t ahead = 0) const {
    return at_ + ahead < text_.size() ? text_[at_ + ahead] : '\0';
  }

  void skip_space() {
    while (at_ < text_.size()) {
      std::size_t after = at_;
      const char32_t next = next_code_point(text_, after);
      // Queries that are copied from web pages have no-break spaces.
      if (next != '#' && next != 0xFEFF && !is_space(next)) return;
      at_ = next == '#' ? std::min(text_.find_first_of("\r\n", at_), text_.size()) : after;
    }
  }

  /// Resolves \uXXXX and \UXXXXXXXX.
  char32_t read_character() {
    if (peek() != '\\' || !is_one_of(peek(1), "uU")) return next_code_point(text_, at_);
    const std::size_t length = peek(1) == 'u' ? 4 : 8;
    const std::string_view digits = text_.substr(at_ + 2, length);
    std::uint32_t code = 0;
    const auto read = std::from_chars(digits.data(), digits.data() + digits.size(), code, 16).ptr - digits.data();
    if (static_cast<std::size_t>(read) != length || code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF)) {
      fail(at_, "this escape names no character");
    }
    at_ += 2 + length;
    return code;
  }

  TokenKind read(std::string& text) {
    const char first = peek();
    if (first == '"' || first == '\'') return read_string(text);
    if (first == '<' && read_iri(text)) return TokenKind::iri;
    const std::size_t sign = first == '+' || first == '-' ? 1 : 0;
    if (is_ascii_digit(peek(sign)) || (peek(sign) == '.' && is_ascii_digit(peek(sign + 1)))) return read_number(text);
    if (first == '@' && is_ascii_letter(peek(1))) {
      for (++at_; is_ascii_letter(peek()) || is_ascii_digit(peek()) || peek() == '-'; ++at_) text += peek();
      return TokenKind::language;
    }
    if (first == '?' || first == '$') {
      ++at_;
      text = read_name(Name::variable);
      if (!text.empty()) return TokenKind::variable;
      --at_;
    }
    if (first == '_' && peek(1) == ':') {
      at_ += 2;
      text = read_name(Name::blank);
      if (text.empty()) fail(at_, "a blank node needs a label");
      return TokenKind::blank;
    }
    return read_word_or_symbol(text);
  }

  TokenKind read_word_or_symbol(std::string& text) {
    const std::size_t start = at_;
    text = read_name(Name::prefix);
    if (peek() == ':') {
      ++at_;
      text += ':' + read_name(Name::local);
      return TokenKind::prefixed_name;
    }
    if (!text.empty()) {
      if (const std::size_t end = text.find_first_of(".-"); end != std::string::npos) {
        text.resize(end);
        at_ = start + end;
      }
      if (text == "a") return TokenKind::symbol;
      for (char& c : text) c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
      return TokenKind::symbol;
    }
    for (const std::string_view pair : {"&&", "||", "!=", "<=", ">=", "^^"}) {
      if (text_.substr(at_).starts_with(pair)) text = pair;
    }
    if (text.empty() && is_one_of(peek(), "{}()[].,;*/+-!=<>^|?")) text = std::string(1, peek());
    if (text.empty()) fail(at_, "this character has no place here");
    at_ += text.size();
    return TokenKind::symbol;
  }

  std::string read_name(Name kind) {
    std::string name;
    std::size_t end = at_;  // A name does not end in a full stop.
    std::size_t size = 0;
    while (at_ < text_.size()) {
      if (kind == Name::local && peek() == '\\' && is_one_of(peek(1), "_~.-!$&'()*+,;=/?#@%")) {
        name += peek(1);
        at_ += 2;
      } else if (kind == Name::local &&
                 (peek() == ':' || (peek() == '%' && is_hex_digit(peek(1)) && is_hex_digit(peek(2))))) {
        name += text_[at_++];
      } else {
        const char32_t c = read_character();
        const bool starts =
            is_name_start(c) || ((c == '_' || is_ascii_digit(c)) && (kind != Name::prefix || !name.empty()));
        const bool continues = c == 0xB7 || (c >= 0x300 && c <= 0x36F) || c == 0x203F || c == 0x2040 ||
                               (kind != Name::variable && (c == '-' || c == '.'));
        if (!starts && (name.empty() || !continues)) break;
        append_code_point(name, c);
        if (c == '.') continue;
      }
      end = at_;
      size = name.size();
    }
    at_ = end;
    name.resize(size);
    return name;
  }

  /// False where the '<' is an operator.
  bool read_iri(std::string& text) {
    std::size_t length = 1;
    while (static_cast<unsigned char>(peek(length)) > ' ' && !is_one_of(peek(length), "<>\"{}|^`")) ++length;
    if (peek(length) != '>') return false;
    const std::size_t end = at_ + length;
    for (++at_; at_ < end;) append_code_point(text, read_character());
    ++at_;
    return true;
  }

  TokenKind read_string(std::string& text) {
    const std::size_t start = at_;
    const std::string quote(peek(1) == peek() && peek(2) == peek() ? 3 : 1, peek());
    for (at_ += quote.size(); !text_.substr(at_).starts_with(quote);) {
      if (at_ == text_.size() || (quote.size() == 1 && is_one_of(peek(), "\r\n")))
        fail(start, "this string does not end");
      if (peek() == '\\' && !is_one_of(peek(1), "uU")) {
        const std::size_t which = std::string_view("tbnrf\\\"'").find(peek(1));
        if (which == std::string_view::npos) fail(at_, R"(this is no escape. Write \\ for a backslash)");
        text += "\t\b\n\r\f\\\"'"[which];
        at_ += 2;
      } else {
        append_code_point(text, read_character());
      }
    }
    at_ += quote.size();
    return TokenKind::string;
  }

  TokenKind read_number(std::string& text) {
    const std::size_t start = at_;
    const auto skip_digits = [&] {
      while (is_ascii_digit(peek())) ++at_;
    };
    const auto exponent_at = [&](std::size_t ahead) {
      return is_one_of(peek(ahead), "eE") && is_ascii_digit(peek(ahead + (is_one_of(peek(ahead + 1), "+-") ? 2 : 1)));
    };
    TokenKind kind = TokenKind::integer;
    if (is_one_of(peek(), "+-")) ++at_;
    skip_digits();
    if (peek() == '.' && (is_ascii_digit(peek(1)) || exponent_at(1))) {
      kind = TokenKind::decimal;
      ++at_;
      skip_digits();
    }
    if (exponent_at(0)) {
      kind = TokenKind::double_number;
      at_ += 2;
      skip_digits();
    }
    text = text_.substr(start, at_ - start);
    return kind;
  }

  std::shared_ptr<const Source> source_;
  std::string_view text_;
  std::size_t at_ = 0;
};

}  // namespace

std::vector<Token> tokenize(const std::shared_ptr<const Source>& source) { return Lexer(source).run(); }

}  // namespace situate::sparql
