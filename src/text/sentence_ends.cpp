#include "text/sentence_ends.hpp"

#include <algorithm>
#include <initializer_list>

#include "base/unicode.hpp"

namespace situate {
namespace {

using Kind = Span::Kind;

bool is_one_of(std::string_view token, std::initializer_list<std::string_view> set) {
  return std::ranges::find(set, token) != set.end();
}

bool is_quote(std::string_view token) {
  return is_one_of(token, {"\"", "'", "''", "``", "„", "“", "”", "‚", "‘", "’", "»", "«", "›", "‹"});
}

bool is_closing_bracket(std::string_view token) { return is_one_of(token, {")", "]"}); }
bool is_closer(std::string_view token) { return is_quote(token) || is_closing_bracket(token); }

bool is_bullet(std::string_view token) {
  // Word's bullet is in the private use area.
  return is_one_of(token, {"-", "–", "*", "•", "·", "◦", "▪", "■", "●", "‣", "\uF0B7"});
}

bool is_heading_mark(std::string_view token) { return token == "#"; }

class Segmenter {
 public:
  Segmenter(std::string_view text, std::span<const Span> tokens, const TokenRules& rules)
      : text_(text), tokens_(tokens), rules_(rules) {}

  std::vector<std::size_t> segment() && {
    std::size_t last = 0;  // The last token that is not a closing mark.
    for (std::size_t next = 1; next <= tokens_.size(); ++next) {
      if (next < tokens_.size() && tokens_[next].breaks_before < 2) {
        if (closes(next)) continue;
        if (!ends_at_mark(last, next) && !ends_at_line_break(next)) {
          last = next;
          continue;
        }
      }
      end_sentence(next);
      last = next;
    }
    return std::move(ends_);
  }

 private:
  [[nodiscard]] std::string_view token(std::size_t index) const {
    return index < tokens_.size() ? text_.substr(tokens_[index].begin, tokens_[index].end - tokens_[index].begin) : "";
  }

  [[nodiscard]] std::size_t start() const { return ends_.empty() ? 0 : ends_.back(); }

  [[nodiscard]] bool touches_previous(std::size_t index) const {
    return index < tokens_.size() && tokens_[index - 1].end == tokens_[index].begin;
  }

  /// Whether a token is a closing quotation mark, a closing bracket or an emoticon, which stay with what precedes.
  [[nodiscard]] bool closes(std::size_t index) const {
    const std::string_view mark = token(index);
    if (tokens_[index].kind != Kind::mark || tokens_[index].breaks_before > 0) return false;
    if (is_closing_bracket(mark) || (mark.size() > 1 && (mark[0] == ':' || mark[0] == ';'))) return true;
    if (!is_quote(mark)) return false;
    if (touches_previous(index)) return true;
    if (touches_previous(index + 1) || is_one_of(mark, {"``", "„", "‚"})) return false;
    // With space on both sides, a mark closes if one is open.
    std::size_t marks = 0;
    for (std::size_t i = index - std::min(index - start(), max_sentence_tokens); i < index; ++i) {
      if (is_quote(token(i))) ++marks;
    }
    return marks % 2 == 1 || mark == "''";
  }

  [[nodiscard]] bool is_opener(std::size_t index) const {
    return is_capitalized(token(index)) && rules_.sentence_openers.contains(to_lower(normal_form(token(index))));
  }

  /// Whether the mark at `last`, with the closing marks after it, ends a sentence before `next`.
  [[nodiscard]] bool ends_at_mark(std::size_t last, std::size_t next) const {
    if (tokens_[last].kind == Kind::final_abbreviation) {
      // Among capitals, a capital shows no new sentence.
      const std::size_t word = is_quote(token(next)) ? next + 1 : next;
      return is_opener(word) && !(is_all_capitals(token(word)) && is_all_capitals(token(word + 1)));
    }
    if (tokens_[last].kind != Kind::final_mark || last == start() || tokens_[last - 1].numbers_item) return false;
    if (is_one_of(token(next), {",", ";", ":"}) || tokens_[next].kind == Kind::final_mark) return false;
    if (is_one_of(token(last - 1), {"(", "["})) return false;
    std::size_t word = next;
    while (word < next + 3 && word < tokens_.size() && tokens_[word].kind == Kind::mark) ++word;
    std::size_t offset = 0;
    const bool goes_on_small = !token(word).empty() && is_lower(next_code_point(token(word), offset));
    const bool is_enclosed = next > last + 1;
    const bool is_ellipsis = token(last).ends_with("..") || token(last).ends_with("…");
    if (is_ellipsis) return is_opener(word) || (!goes_on_small && (is_enclosed || touches_previous(last)));
    if (touches_previous(next)) return is_opener(word);
    if (!is_enclosed && rules_.small_openers.contains(token(word))) return true;
    if (!goes_on_small) return token(last) == "." || token(next - 1) != ")" || is_opener(word);
    // Informal text starts sentences in lower case, but a short word before a full stop may be an abbreviation.
    return !is_enclosed && word == next && token(last) == "." && count_code_points(normal_form(token(last - 1))) > 3;
  }

  [[nodiscard]] std::size_t line_length(std::size_t first) const {
    std::size_t last = first;
    while (last + 1 < tokens_.size() && last < first + max_sentence_tokens && tokens_[last + 1].breaks_before == 0) {
      ++last;
    }
    return tokens_[last].end - tokens_[first].begin;
  }

  /// Markdown's "## ".
  [[nodiscard]] bool starts_with_heading_mark(std::size_t first) const {
    const bool starts_line = first == 0 || tokens_[first].breaks_before > 0;
    return starts_line && is_heading_mark(token(first)) &&
           (!touches_previous(first + 1) || is_heading_mark(token(first + 1)));
  }

  /// Whether the line before a dash or a number is so full that wrapping may have put that at the start of its own.
  [[nodiscard]] bool is_wrapped(std::size_t next) const {
    if (token(next - 1) == ":" || is_bullet(token(start())) || tokens_[start()].numbers_item) return false;
    std::size_t first = next - 1;
    while (first > 0 && tokens_[first].breaks_before == 0) --first;
    const std::size_t length = tokens_[next - 1].end - tokens_[first].begin;
    return length >= 55 && length <= 130 && length + 10 >= line_length(next);
  }

  /// A line break ends a heading or a list item, but not a line of wrapped text.
  [[nodiscard]] bool ends_at_line_break(std::size_t next) const {
    if (tokens_[next].breaks_before == 0) return false;
    if (tokens_[next].numbers_item || starts_with_heading_mark(next) || starts_with_heading_mark(start())) return true;
    const bool has_bullet = is_bullet(token(next)) && !touches_previous(next + 1);
    const bool is_numbered = word_shape(token(next)) == "d." && tokens_[next - 1].kind != Kind::word;
    if (has_bullet || is_numbered) return (has_bullet && !is_one_of(token(next), {"-", "–"})) || !is_wrapped(next);
    const std::size_t first = start();
    const bool ends_in_word = tokens_[next - 1].kind == Kind::word || is_closing_bracket(token(next - 1));
    if (!ends_in_word || (first > 0 && tokens_[first].breaks_before == 0)) return false;
    const std::size_t length = tokens_[next - 1].end - tokens_[first].begin;
    if (length != line_length(first)) return false;
    // A numbered line that is too short to have been wrapped.
    const bool has_number = tokens_[first].numbers_item || word_shape(token(first)) == "d.";
    if (has_number && length < 45 && is_capitalized(token(is_quote(token(next)) ? next + 1 : next))) return true;
    return is_capitalized(token(next)) && (is_opener(next) || length * 5 < line_length(next) * 3);
  }

  /// Where to cut a sentence that is too long: after the last of the strongest marks that leave a fair first part.
  [[nodiscard]] std::size_t cut_point(std::size_t end) const {
    constexpr std::size_t shortest = max_sentence_tokens / 10;
    const std::size_t latest = std::min(start() + max_sentence_tokens, end - shortest);
    for (const std::string_view mark : {";", ":", ","}) {
      for (std::size_t cut = latest; cut > start() + shortest; --cut) {
        if (token(cut - 1) == mark) return is_quote(token(cut)) && touches_previous(cut) ? cut + 1 : cut;
      }
    }
    return latest;
  }

  void end_sentence(std::size_t end) {
    while (end - start() > max_sentence_tokens) ends_.push_back(cut_point(end));
    ends_.push_back(end);
  }

  std::string_view text_;
  std::span<const Span> tokens_;
  const TokenRules& rules_;
  std::vector<std::size_t> ends_;
};

}  // namespace

std::vector<std::size_t> find_sentence_ends(std::string_view text, std::span<const Span> tokens,
                                            const TokenRules& rules) {
  return Segmenter(text, tokens, rules).segment();
}

bool looks_like_heading(std::string_view text, std::span<const Span> tokens, std::size_t first, std::size_t end) {
  constexpr std::size_t most_tokens = 16;
  if (end - first > most_tokens || end == tokens.size() || tokens[end].breaks_before == 0) return false;
  const auto between = [&](std::size_t from, std::size_t to) {
    return text.substr(tokens[from].begin, tokens[to].end - tokens[from].begin);
  };
  const bool starts_line = first == 0 || tokens[first].breaks_before > 0;
  if (starts_line && is_heading_mark(between(first, first))) return true;
  const std::string_view line = between(first, end - 1);
  const std::string shape = word_shape(line);
  const std::size_t letter = shape.find_first_of("Xx");
  // Some files have a paragraph a line, and no empty lines.
  const bool stands_apart =
      first == 0 || tokens[first].breaks_before > 1 ||
      (starts_line && (tokens[first - 1].kind == Kind::final_mark || is_closer(between(first - 1, first - 1))));
  if (!stands_apart || letter == std::string::npos || shape[letter] == 'x' ||
      line.find_first_of("\r\n") != std::string_view::npos || is_bullet(between(first, first))) {
    return false;
  }
  if (tokens[first].numbers_item && tokens[end].numbers_item) return false;
  return tokens[end - 1].kind == Kind::word || line.ends_with(')') || line.ends_with(']') ||
         (line.ends_with('.') && is_all_capitals(line) && tokens[end].breaks_before > 1);
}

}  // namespace situate
