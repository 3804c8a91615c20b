#include "text/tokenizer.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "base/unicode.hpp"
#include "text/scanner.hpp"
#include "text/sentence_ends.hpp"
#include "text/token_rules.hpp"

namespace situate {
namespace {

/// Turns byte offsets, asked for in rising order, into offsets in code points.
class OffsetCounter {
 public:
  explicit OffsetCounter(std::string_view text) : text_(text) {}

  std::size_t at(std::size_t byte) {
    code_points_ += count_code_points(text_.substr(bytes_, byte - bytes_));
    bytes_ = byte;
    return code_points_;
  }

 private:
  std::string_view text_;
  std::size_t bytes_ = 0;
  std::size_t code_points_ = 0;
};

/// The token less each line break and the indentation around it.
std::string written_form(std::string_view token) {
  const auto may_break = [](char byte) { return (byte >= '\n' && byte <= '\r') || byte == '\xC2' || byte == '\xE2'; };
  if (std::ranges::none_of(token, may_break)) return std::string(token);
  std::string form;
  std::string spaces;
  bool broken = false;
  for (std::size_t offset = 0; offset < token.size();) {
    const char32_t code_point = next_code_point(token, offset);
    broken = broken || is_line_break(code_point);
    if (is_space(code_point)) {
      append_code_point(spaces, code_point);
      continue;
    }
    if (!broken) form += spaces;
    spaces.clear();
    append_code_point(form, code_point);
  }
  return form;
}

/// Adds the words of the sentence's last token.
void add_words(Sentence& sentence, const TokenRules& rules, bool in_capitals) {
  const std::size_t token = sentence.tokens.size() - 1;
  const std::string& text = sentence.tokens.back().text;
  std::string normal = normal_form(text);
  const auto contraction =
      normal.size() > rules.longest_contraction ? rules.contractions.end() : rules.contractions.find(to_lower(normal));
  // Among ordinary words, one in capitals is an acronym.
  if (contraction == rules.contractions.end() || (is_all_capitals(normal) && !in_capitals)) {
    sentence.words.push_back({token, written_form(text), std::move(normal), {}});
    return;
  }
  bool capital = is_capitalized(normal);
  // Parts that spell the token keep its capitals.
  const std::vector<std::string>& parts = contraction->second;
  const bool is_spelled = std::accumulate(parts.begin(), parts.end(), std::string()) == contraction->first;
  std::string_view rest = normal;
  for (const std::string& part : parts) {
    std::string form = capital ? capitalize(part) : part;
    if (is_spelled) {
      form = first_code_points(rest, count_code_points(part));
      rest.remove_prefix(form.size());
    }
    sentence.words.push_back({token, form, form, {}});
    capital = false;
  }
}

/// Each line is scanned on its own, and only CR and LF end one: not a form feed or the like that strayed into it.
std::vector<Span> scan_lines(std::string_view text, const TokenRules& rules, Layout layout) {
  std::vector<Span> spans;
  unsigned breaks = 0;
  for (std::size_t begin = 0, end = 0; begin < text.size(); begin = end + 1, ++breaks) {
    for (end = begin; end < text.size() && text[end] != '\n' && text[end] != '\r';) ++end;
    const std::string_view line = text.substr(begin, end - begin);
    for (const Span& span : layout == Layout::tokens ? scan_at_spaces(line) : scan_tokens(line, rules, false)) {
      spans.push_back({begin + span.begin, begin + span.end, span.kind, std::exchange(breaks, 0)});
    }
    if (text.substr(end).starts_with("\r\n")) ++end;
  }
  return spans;
}

std::vector<std::size_t> find_line_ends(std::span<const Span> spans) {
  std::vector<std::size_t> ends;
  for (std::size_t next = 1; next <= spans.size(); ++next) {
    if (next == spans.size() || spans[next].breaks_before > 0) ends.push_back(next);
  }
  return ends;
}

}  // namespace

Tokenizer::Tokenizer(const std::filesystem::path& words_folder)
    : rules_(std::make_shared<const TokenRules>(words_folder)) {}

std::vector<Sentence> Tokenizer::split(std::string_view text, Layout layout) const {
  const bool is_running = layout == Layout::text;
  const std::vector<Span> spans = is_running ? scan_tokens(text, *rules_, true) : scan_lines(text, *rules_, layout);
  std::vector<Sentence> sentences;
  OffsetCounter offsets(text);
  std::size_t first = 0;
  for (const std::size_t end : is_running ? find_sentence_ends(text, spans, *rules_) : find_line_ends(spans)) {
    Sentence& sentence = sentences.emplace_back();
    sentence.text = text.substr(spans[first].begin, spans[end - 1].end - spans[first].begin);
    sentence.opens_paragraph = first == 0 || spans[first].breaks_before > 1;
    sentence.is_heading = is_running && looks_like_heading(text, spans, first, end);
    const bool in_capitals = is_all_capitals(sentence.text);
    sentence.tokens.reserve(end - first);
    sentence.words.reserve(end - first + 2);
    for (std::size_t index = first; index < end; ++index) {
      const Span& span = spans[index];
      const bool space_after = index + 1 == spans.size() || spans[index + 1].begin > span.end;
      sentence.tokens.push_back({offsets.at(span.begin), offsets.at(span.end),
                                 std::string(text.substr(span.begin, span.end - span.begin)), space_after});
      add_words(sentence, *rules_, in_capitals);
    }
    sentence.begin = sentence.tokens.front().begin;
    sentence.end = sentence.tokens.back().end;
    first = end;
  }
  return sentences;
}

// It is a member so that callers need not change when a language's rules come to bear on given forms.
// NOLINTNEXTLINE(readability-convert-member-functions-to-static)
Sentence Tokenizer::sentence_of(std::span<const std::string> forms) const {
  Sentence sentence;
  for (const std::string& form : forms) {
    if (!sentence.tokens.empty()) {
      sentence.text += ' ';
      ++sentence.end;
    }
    const std::size_t begin = sentence.end;
    sentence.text += form;
    sentence.end += count_code_points(form);
    sentence.words.push_back({sentence.tokens.size(), form, normal_form(form), {}});
    sentence.tokens.push_back({begin, sentence.end, form, true});
  }
  return sentence;
}

}  // namespace situate
