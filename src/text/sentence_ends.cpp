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
    if (is_one_of(mark, {")", "]"}) || (mark.size() > 1 && (mark[0] == ':' || mark[0] == ';'))) return true;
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
    return is_capitalized(token(index)) && rules_.sentence_openers.contains(to_lower(token(index)));
  }

  /// Whether the mark at `last`, with the closing marks after it, ends a sentence before `next`.
  [[nodiscard]] bool ends_at_mark(std::size_t last, std::size_t next) const {
    if (tokens_[last].kind == Kind::final_abbreviation) return is_opener(is_quote(token(next)) ? next + 1 : next);
    if (tokens_[last].kind != Kind::final_mark || last == start()) return false;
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
    return !is_enclosed && word == next && token(last) == "." && count_code_points(token(last - 1)) > 3;
  }

  [[nodiscard]] std::size_t line_length(std::size_t first) const {
    std::size_t last = first;
    while (last + 1 < tokens_.size() && last < first + max_sentence_tokens && tokens_[last + 1].breaks_before == 0) {
      ++last;
    }
    return tokens_[last].end - tokens_[first].begin;
  }

  /// A line break ends a heading or a list item, but not a line of wrapped text.
  [[nodiscard]] bool ends_at_line_break(std::size_t next) const {
    if (tokens_[next].breaks_before == 0) return false;
    const bool is_bullet = is_one_of(token(next), {"-", "–", "*", "•", "·"}) && !touches_previous(next + 1);
    const bool is_numbered = word_shape(token(next)) == "d." && tokens_[next - 1].kind != Kind::word;
    if (is_bullet || is_numbered) return true;
    if (tokens_[next - 1].kind != Kind::word || !is_capitalized(token(next))) return false;
    const std::size_t first = start();
    if (first > 0 && tokens_[first].breaks_before == 0) return false;
    const std::size_t length = tokens_[next - 1].end - tokens_[first].begin;
    return length == line_length(first) && (is_opener(next) || length * 5 < line_length(next) * 3);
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

}  // namespace situate
