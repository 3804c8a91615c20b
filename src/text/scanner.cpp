#include "text/scanner.hpp"

#include <algorithm>
#include <charconv>
#include <utility>

#include "base/ascii.hpp"
#include "base/unicode.hpp"

namespace situate {
namespace {

using Kind = Span::Kind;

constexpr char32_t zero_width_joiner = 0x200D;

bool is_one_of(char32_t code_point, std::u32string_view set) {
  return set.find(code_point) != std::u32string_view::npos;
}
bool is_alphanumeric(char32_t code_point) { return is_letter(code_point) || is_digit(code_point); }
bool is_apostrophe(char32_t code_point) { return is_one_of(code_point, U"'’´`"); }
bool is_hyphen(char32_t code_point) { return is_one_of(code_point, U"-\u2010\u2011"); }
/// At a line's end, that is. Scanned books have the last two.
bool is_hyphenation_mark(char32_t code_point) {
  return is_hyphen(code_point) || is_one_of(code_point, U"\u00AD¬\u2E17");
}
bool is_final_mark(char32_t code_point) { return is_one_of(code_point, U".!?…"); }
bool is_flag_letter(char32_t code_point) { return code_point >= 0x1F1E6 && code_point <= 0x1F1FF; }

char32_t peek(std::string_view text, std::size_t offset) {
  if (offset >= text.size()) return U' ';
  const auto byte = static_cast<unsigned char>(text[offset]);
  return byte < 0x80U ? byte : next_code_point(text, offset);
}

bool is_address_byte(char byte) {
  return is_ascii_letter(byte) || is_ascii_digit(byte) || byte == '.' || byte == '-' || byte == '_' || byte == '+';
}

/// Skips white space and returns the number of line breaks in it.
unsigned skip_space(std::string_view text, std::size_t& offset) {
  unsigned breaks = 0;
  while (offset < text.size()) {
    if (text[offset] == ' ') {
      ++offset;
      continue;
    }
    if (is_ascii_letter(text[offset])) break;
    std::size_t next = offset;
    const char32_t code_point = next_code_point(text, next);
    if (!is_space(code_point) && !is_invisible(code_point)) break;
    if (is_line_break(code_point) && !text.substr(offset).starts_with("\r\n")) breaks += code_point == 0x2029 ? 2 : 1;
    offset = next;
  }
  return breaks;
}

class Scanner {
 public:
  Scanner(std::string_view text, const TokenRules& rules, bool joins_lines)
      : whole_(text), rules_(rules), joins_lines_(joins_lines) {}

  std::vector<Span> scan() && {
    std::size_t offset = 0;
    while (true) {
      breaks_ = skip_space(whole_, offset);
      if (offset == whole_.size()) return std::move(spans_);
      if (breaks_ > 1) in_single_quotes_ = false;
      if (!scan_plain_word(offset)) {
        text_ = whole_.substr(0, offset + max_token_bytes);
        if (text_.size() < whole_.size()) text_.remove_suffix(last_code_points(text_, 1).size());
        numbers_item_ = (breaks_ > 0 || spans_.empty()) && numbers_item(offset);
        scan_token(offset);
      }
      offset = spans_.back().end;
    }
  }

 private:
  /// Most tokens are letters of ASCII before a space or a comma, and no rule bears on those.
  bool scan_plain_word(std::size_t begin) {
    std::size_t end = begin;
    while (end < whole_.size() && end - begin < max_token_bytes - 1 && is_ascii_letter(whole_[end])) ++end;
    if (end == begin || end == whole_.size() || (whole_[end] != ' ' && whole_[end] != ',')) return false;
    add(begin, end, Kind::word);
    return true;
  }

  /// Whether the "2." or "b)" at the start of a line numbers an item. In wrapped text, a date may stand there.
  bool numbers_item(std::size_t begin) {
    const std::size_t end = is_digit(at(begin)) ? skip(begin, is_digit) : begin + 1;
    if (end - begin > 3 || !is_one_of(at(end), U".)") || !is_one_of(at(end + 1), U" \t\u00A0")) return false;
    if (!is_digit(at(begin))) return is_lower(at(begin)) && at(end) == ')';
    unsigned number = 0;
    std::from_chars(&text_[begin], &text_[end], number);
    const bool after_word = !spans_.empty() && breaks_ == 1 && spans_.back().kind == Kind::word;
    if (after_word && rules_.before_ordinal.contains(previous_word())) return false;
    const bool continues = number == last_item_ + 1 && number > 1;
    const bool starts =
        number == 1 && (!after_word || text_.find(std::string("\n2") + text_[end], end) != std::string::npos);
    if (!continues && !starts && (breaks_ == 1 || number == 0)) return false;
    last_item_ = number;
    return true;
  }

  [[nodiscard]] std::string previous_word() const {
    return to_lower(normal_form(slice(spans_.back().begin, spans_.back().end)));
  }

  /// Whether the next word, or else the one before, is in capitals.
  [[nodiscard]] bool among_capitals(std::size_t end) const {
    skip_space(text_, end);
    const std::string_view next = slice(end, skip(end, is_letter));
    if (count_code_points(next) > 1 || spans_.empty()) return is_all_capitals(next);
    return is_all_capitals(slice(spans_.back().begin, spans_.back().end));
  }

  [[nodiscard]] char32_t at(std::size_t offset) const { return peek(text_, offset); }

  [[nodiscard]] std::size_t after(std::size_t offset) const {
    if (offset < text_.size()) next_code_point(text_, offset);
    return offset;
  }

  template <typename Predicate>
  [[nodiscard]] std::size_t skip(std::size_t offset, Predicate holds) const {
    while (offset < text_.size() && holds(at(offset))) offset = after(offset);
    return offset;
  }

  [[nodiscard]] std::string_view slice(std::size_t begin, std::size_t end) const {
    return text_.substr(begin, end - begin);
  }

  [[nodiscard]] std::string word_at(std::size_t begin) const {
    const auto in_word = [](char32_t next) { return is_letter(next) || is_combining(next) || is_invisible(next); };
    return to_lower(normal_form(slice(begin, skip(begin, in_word))));
  }

  void add(std::size_t begin, std::size_t end, Kind kind) {
    spans_.push_back({begin, end, kind, std::exchange(breaks_, 0), std::exchange(numbers_item_, false)});
  }

  void scan_token(std::size_t begin) {
    if (const std::size_t end = address_end(begin); end > begin) return add(begin, end, Kind::word);
    if (is_alphanumeric(at(begin))) return scan_word(begin);
    if (const std::size_t end = emoticon_end(begin); end > begin) return add(begin, end, Kind::mark);
    const char32_t first = at(begin);
    const std::size_t second = after(begin);
    if (is_final_mark(first)) return add(begin, skip(begin, is_final_mark), Kind::final_mark);
    if (is_one_of(first, U"#@") && is_letter(at(second))) return add(begin, word_end(second), Kind::word);
    if (is_apostrophe(first) && at(second) != first && !is_alphanumeric(at(skip(second, is_letter))) &&
        std::ranges::count(rules_.clitics, "'" + word_at(second)) > 0) {
      return add(begin, skip(second, is_letter), Kind::word);
    }
    std::size_t end = second;
    if (is_one_of(first, U"-'`*=_~§<>+")) end = skip(begin, [&](char32_t next) { return next == first; });
    if (is_flag_letter(first) && is_flag_letter(at(second))) end = after(second);
    if (end == second && is_one_of(first, U"'‚‘’")) in_single_quotes_ = is_alphanumeric(at(second));
    end = skip(end, is_combining);
    while (at(end) == zero_width_joiner && !is_space(at(after(end)))) end = skip(after(after(end)), is_combining);
    add(begin, end, Kind::mark);
  }

  /// The end of a web or mail address, or `begin`.
  [[nodiscard]] std::size_t address_end(std::size_t begin) const {
    if (!is_alphanumeric(at(begin))) return begin;
    constexpr std::size_t longest_head = 80;
    const std::string_view rest = text_.substr(begin, longest_head);
    const std::string_view head = rest.substr(0, std::ranges::find_if_not(rest, is_address_byte) - rest.begin());
    const std::string_view tail = rest.substr(head.size());
    const bool is_mail = tail.starts_with('@') && is_alphanumeric(at(begin + head.size() + 1));
    if (!is_mail && !tail.starts_with("://") && !head.starts_with("www.")) return begin;
    std::size_t end = skip(begin, [](char32_t next) { return !is_space(next) && !is_one_of(next, U"<>\"„“”«»‹›"); });
    const bool has_bracket = slice(begin, end).find('(') != std::string_view::npos;
    const std::string_view trailing = has_bracket ? ".,;:!?']" : ".,;:!?'])";
    while (trailing.find(text_[end - 1]) != std::string_view::npos) --end;
    return end;
  }

  [[nodiscard]] std::size_t emoticon_end(std::size_t begin) const {
    if (!is_one_of(at(begin), U":;")) return begin;
    const bool has_nose = at(begin + 1) == '-';
    const std::size_t mouth = begin + (has_nose ? 2 : 1);
    const bool stands_apart = spans_.empty() || spans_.back().end < begin;
    const std::size_t end = skip(mouth, [](char32_t next) { return is_one_of(next, U"()DP"); });
    return end > mouth && (has_nose || stands_apart) && !is_alphanumeric(at(end)) ? end : begin;
  }

  /// Where a word goes on after a hyphen at a line's end, or `hyphen`.
  [[nodiscard]] std::size_t hyphenation_end(std::size_t begin, std::size_t hyphen) const {
    std::size_t next = after(hyphen);
    if (!joins_lines_ || skip_space(text_, next) != 1) return hyphen;
    const bool in_capitals = is_all_capitals(slice(begin, hyphen)) && is_upper(at(next)) && is_upper(at(after(next)));
    if (!is_lower(at(next)) && !in_capitals) return hyphen;
    if (is_hyphen(at(hyphen)) && rules_.before_hyphen.contains(to_lower(slice(begin, hyphen)))) return hyphen;
    return rules_.after_truncation.contains(word_at(next)) ? hyphen : next;
  }

  /// Whether a mark between two characters of a word or number belongs to it.
  [[nodiscard]] bool is_inner_mark(std::size_t begin, char32_t previous, std::size_t offset) const {
    const char32_t mark = at(offset);
    const char32_t next = at(after(offset));
    if (is_digit(previous) && is_digit(next)) return is_one_of(mark, U".,:'’\u202F\u2009");
    if (!is_letter(previous) || !is_letter(next)) return false;
    if (is_hyphen(mark)) return rules_.hyphen_prefixes.contains(to_lower(slice(begin, offset)));
    return is_apostrophe(mark) || mark == '_' || (mark == '&' && is_upper(previous) && is_upper(next));
  }

  [[nodiscard]] std::size_t word_end(std::size_t begin) const {
    std::size_t end = begin;
    char32_t previous = 0;
    for (std::size_t offset = begin; offset < text_.size();) {
      const char32_t current = at(offset);
      if (is_ascii_letter(text_[offset])) {
        previous = current;
        end = ++offset;
        continue;
      }
      if (is_letter(previous) && is_hyphenation_mark(current)) {
        if (const std::size_t next = hyphenation_end(begin, offset); next > offset) {
          offset = next;
          continue;
        }
      }
      if (is_alphanumeric(current)) {
        previous = current;
        end = after(offset);
      } else if (is_combining(current) || is_one_of(current, U"²³")) {
        end = after(offset);
      } else if (!is_invisible(current) && !is_inner_mark(begin, previous, offset)) {
        break;
      }
      offset = after(offset);
    }
    return end;
  }

  /// Adds an abbreviation if one starts here: a listed one, an initial, or short parts with a full stop each.
  bool scan_abbreviation(std::size_t begin, std::size_t first_end) {
    std::size_t end = first_end + 1;
    if (count_code_points(slice(begin, first_end)) <= 2) {
      for (std::size_t part = skip(end, is_letter); part > end && part - end <= 3 && at(part) == '.';) {
        end = part + 1;
        part = skip(end, is_letter);
      }
    }
    const std::string form = normal_form(slice(begin, end));
    const auto is_in = [&](const StringSet& list) {
      return list.contains(form) || list.contains(to_lower(form)) ||
             (is_all_capitals(form) && (form.size() > 4 || among_capitals(end)) &&
              list.contains(capitalize(to_lower(form))));
    };
    if (is_in(rules_.abbreviations)) {
      add(begin, end, Kind::abbreviation);
    } else if (is_in(rules_.final_abbreviations) || end > first_end + 1 ||
               (count_code_points(form) == 2 && !rules_.letter_words.contains(slice(begin, first_end)))) {
      add(begin, end, Kind::final_abbreviation);
    } else {
      return false;
    }
    return true;
  }

  /// Whether the full stop at `end` makes an ordinal of the number before it.
  [[nodiscard]] bool is_ordinal(std::size_t begin, std::size_t end) const {
    if (rules_.before_ordinal.empty()) return false;
    if (numbers_item_) return true;
    const std::string_view number = slice(begin, end);
    if (number.size() > 20) return false;
    const std::string shape = word_shape(number);
    const bool is_roman = number.find_first_not_of("IVX") == std::string_view::npos;
    if (!is_roman && !(shape == "d" && number.size() <= 3) && !(shape == "d.d" && number.size() <= 5)) return false;
    std::size_t next = end + 1;
    const unsigned breaks = skip_space(text_, next);
    if (breaks > 1 || next == text_.size()) return false;
    if (is_lower(at(next)) || is_one_of(at(next), U",/-–")) return true;
    if (spans_.empty() || (breaks_ > 0 && spans_.back().kind != Kind::word) || breaks_ > 1) return true;
    const std::string following = word_at(next);
    if (rules_.after_ordinal.contains(following)) return true;
    if (rules_.sentence_openers.contains(following)) return false;
    return is_roman || spans_.back().kind == Kind::final_mark || rules_.before_ordinal.contains(previous_word());
  }

  /// Adds a date or a telephone number, or a number and the unit that touches it, if one starts here.
  bool scan_number(std::size_t begin, std::size_t end) {
    std::size_t last = skip(begin, [](char32_t next) { return is_digit(next) || is_one_of(next, U"-/"); });
    while (text_[last - 1] == '-' || text_[last - 1] == '/') --last;
    const std::string_view number = slice(begin, last);
    std::string digits(number);
    std::ranges::replace_if(digits, is_ascii_digit, 'd');
    if (rules_.number_shapes.contains(digits) || rules_.number_shapes.contains(word_shape(number))) {
      add(begin, last, Kind::word);
      return true;
    }
    const std::size_t unit = skip(begin, [](char32_t next) { return is_digit(next) || is_one_of(next, U".,:"); });
    if (unit >= end || !rules_.units.contains(to_lower(slice(unit, end)))) return false;
    add(begin, unit, Kind::word);
    return true;
  }

  void scan_word(std::size_t begin) {
    std::size_t end = word_end(begin);
    if (is_digit(at(begin)) && scan_number(begin, end)) return;
    if (at(end) == '.' && at(end + 1) != '.') {
      if (is_ordinal(begin, end)) return add(begin, end + 1, Kind::abbreviation);
      if (is_letter(at(begin)) && scan_abbreviation(begin, end)) return;
      // A host name or a file name: "example.org".
      const std::size_t extension = skip(end + 1, is_lower);
      if (rules_.extensions.contains(slice(end + 1, extension))) {
        return add(begin, extension, Kind::word);
      }
    }
    const std::string_view word = slice(begin, end);
    if (std::ranges::any_of(word, [](char byte) { return byte == '\'' || byte == '`' || (byte & 0x80) != 0; })) {
      for (const std::string& clitic : rules_.clitics) {
        const std::string_view tail = last_code_points(word, count_code_points(clitic));
        if (tail.size() < word.size() && to_lower(normal_form(tail)) == clitic) {
          add(begin, end - tail.size(), Kind::word);
          return add(end - tail.size(), end, Kind::word);
        }
      }
    }
    // Outside single quotes, an apostrophe after a word marks an elision or a genitive.
    if (is_letter(at(begin)) && is_one_of(at(end), U"'’") && !in_single_quotes_ && at(after(end)) != at(end) &&
        !rules_.lone_marks.contains("'")) {
      end = after(end);
    }
    add(begin, end, Kind::word);
  }

  std::string_view whole_;
  std::string_view text_;  ///< The text up to where the current token must end.
  const TokenRules& rules_;
  bool joins_lines_;
  std::vector<Span> spans_;
  unsigned breaks_ = 0;
  bool numbers_item_ = false;
  unsigned last_item_ = 0;
  bool in_single_quotes_ = false;
};

}  // namespace

bool is_line_break(char32_t code_point) { return is_one_of(code_point, U"\n\r\f\v\u0085\u2028\u2029"); }

std::vector<Span> scan_tokens(std::string_view text, const TokenRules& rules, bool joins_lines) {
  return Scanner(text, rules, joins_lines).scan();
}

std::vector<Span> scan_at_spaces(std::string_view text) {
  std::vector<Span> spans;
  std::size_t offset = 0;
  while (true) {
    const unsigned breaks = skip_space(text, offset);
    if (offset == text.size()) return spans;
    const std::size_t begin = offset;
    for (std::size_t next = offset; next < text.size() && !is_space(next_code_point(text, next));) offset = next;
    spans.push_back({begin, offset, Kind::word, breaks});
  }
}

std::string normal_form(std::string_view token) {
  if (std::ranges::all_of(token, [](char byte) { return byte > ' ' && byte <= '~' && byte != '`'; }))
    return std::string(token);
  std::string plain;
  const bool is_in_word = is_alphanumeric(peek(token, 0));
  for (std::size_t offset = 0; offset < token.size();) {
    char32_t code_point = next_code_point(token, offset);
    if (is_hyphenation_mark(code_point)) {
      std::size_t next = offset;
      if (skip_space(token, next) > 0) {
        offset = next;
        continue;
      }
    }
    if (is_hyphen(code_point)) code_point = '-';
    if (is_apostrophe(code_point) && (is_in_word || is_alphanumeric(peek(token, offset)))) code_point = '\'';
    append_code_point(plain, code_point);
  }
  std::string normal = normalize_spelling(plain);
  return normal.empty() ? plain : normal;
}

}  // namespace situate
