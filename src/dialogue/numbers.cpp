#include "dialogue/numbers.hpp"

#include <fmt/core.h>

#include <charconv>
#include <optional>

namespace situate::dialogue {
namespace {

constexpr std::size_t most_digits = 15;

/// The other of "." and "," may only part groups of three digits, so that "1.5" is never taken for 15.
std::optional<double> value_of(const QuestionWords& words, const std::string& token) {
  const QuestionWords::Line* const line = words.line(Use::number, token);
  const std::string& text = line != nullptr ? line->values.front() : token;
  if (text.size() > most_digits || text.find_first_not_of("0123456789.,-") != std::string::npos) return {};
  const std::string mark = words.text(Use::decimal_mark);
  std::string plain;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] != '.' && text[at] != ',') {
      plain += text[at];
    } else if (text.substr(at, 1) == mark) {
      plain += '.';
    } else if (std::min(text.find_first_of(".,", at + 1), text.size()) != at + 4) {
      return {};
    }
  }
  double value = 0;
  const auto result = std::from_chars(plain.data(), plain.data() + plain.size(), value);
  return result.ec == std::errc() && result.ptr == plain.data() + plain.size() ? std::optional(value) : std::nullopt;
}

Number read_value(const QuestionWords& words, const Strings& tokens, std::size_t start, bool after_comparison) {
  if (start >= tokens.size()) return {start};
  const std::string& token = tokens[start];
  const Bound date{Comparison::equal, token};
  if (date.is_date() && token[7] == '-' && token.find_first_not_of("0123456789-") == std::string::npos)
    return {start + 1, {date}};
  const auto factor_at = [&](std::size_t at) {
    const double factor =
        at < tokens.size() && words.has(Use::number, tokens[at]) ? value_of(words, tokens[at]).value_or(0) : 0;
    return factor >= 100 ? factor : 0;
  };
  const bool is_one = words.has(Use::one, token) && (after_comparison || factor_at(start + 1) > 0);
  const std::optional<double> value = is_one ? 1 : value_of(words, token);
  if (!value) return {start};
  const double factor = factor_at(start + 1);
  std::string text = fmt::format("{:.6f}", *value * std::max(factor, 1.0));
  text.erase(text.find_last_not_of('0') + 1);
  if (text.back() == '.') text.pop_back();
  return {start + (factor > 0 ? 2 : 1), {{Comparison::equal, text}}};
}

}  // namespace

Phrase match_phrase(const QuestionWords& words, Use use, const Strings& tokens, std::size_t start) {
  Phrase longest{start};
  for (const QuestionWords::Line& line : words.lines(use)) {
    for (const std::string& item : line.items) {
      const std::vector<std::string_view> parts = split_at(item, "_");
      const std::size_t end = start + parts.size();
      if (end > longest.end && end <= tokens.size() && std::equal(parts.begin(), parts.end(), &tokens[start]))
        longest = {end, &line};
    }
  }
  return longest;
}

Number read_number(const QuestionWords& words, const Strings& tokens, std::size_t start, bool as_range) {
  std::size_t at = start;
  Comparison comparison = Comparison::equal;
  for (const auto& [use, its_comparison] : {std::pair{Use::more, Comparison::more},
                                            {Use::less, Comparison::less},
                                            {Use::at_least, Comparison::at_least},
                                            {Use::at_most, Comparison::at_most},
                                            {Use::exactly, Comparison::equal}}) {
    const std::size_t end = match_phrase(words, use, tokens, start).end;
    if (end <= at) continue;
    at = end;
    comparison = its_comparison;
  }
  Number number = read_value(words, tokens, at, at > start);
  if (number.bounds.empty()) return {start};
  number.bounds.front().comparison = comparison;
  if (!as_range || number.end >= tokens.size() || !words.has(Use::conjunction, tokens[number.end])) return number;
  const Number upper = read_value(words, tokens, number.end + 1, false);
  if (upper.bounds.empty()) return number;
  return {upper.end,
          {{Comparison::at_least, number.bounds.front().value}, {Comparison::at_most, upper.bounds.front().value}}};
}

}  // namespace situate::dialogue
