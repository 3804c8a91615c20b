#include "sparql/regex.hpp"

#include <unicode/regex.h>

#include "sparql/context.hpp"

namespace situate::sparql {
namespace {

/// Rewrites what ICU reads differently: '$' before a last line break, '.', the flag x, and [a-z-[aeiou]].
std::string to_icu(std::string_view pattern, std::string_view flags) {
  const auto has = [&](char flag) { return flags.find(flag) != std::string_view::npos; };
  std::string result;
  int classes = 0;
  for (std::size_t at = 0; at < pattern.size(); ++at) {
    const char next = pattern[at];
    if (next == '\\') {
      result += pattern.substr(at++, 2);
    } else if (classes > 0 || next == '[') {
      if (next == '[') ++classes;
      if (next == ']') --classes;
      if (pattern.substr(at).starts_with("-[")) result += '-';
      if (next == '&' || (next == ':' && result.ends_with('['))) result += '\\';
      result += next;
    } else if (next == '$' && !has('m')) {
      result += "\\z";
    } else if (next == '.' && !has('s')) {
      result += "[^\\n\\r]";
    } else if (!has('x') || std::string_view(" \t\r\n").find(next) == std::string_view::npos) {
      result += next;
    }
  }
  return result;
}

}  // namespace

struct Regex::Matcher {
  Context& context;
  bool is_literal = false;
  std::unique_ptr<icu::RegexMatcher> icu;
  icu::UnicodeString text;

  bool find() const {
    UErrorCode status = U_ZERO_ERROR;
    const bool found = icu->find(status) != 0;
    if (U_SUCCESS(status) != 0) return found;
    context.check_limits();
    throw Error("a regular expression needs too much memory");
  }

  void reset(std::string_view utf8) {
    text = icu::UnicodeString::fromUTF8(utf8);
    icu->reset(text);
  }
};

Regex::Regex(std::unique_ptr<Matcher> matcher) : matcher_(std::move(matcher)) {}

Regex::~Regex() = default;

std::unique_ptr<Regex> Regex::compile(std::string_view pattern, std::string_view flags, Context& context) {
  std::uint32_t options = UREGEX_UNIX_LINES | UREGEX_ERROR_ON_UNKNOWN_ESCAPES;
  for (const char flag : flags) {
    if (flag == 'i') options |= UREGEX_CASE_INSENSITIVE;
    if (flag == 's') options |= UREGEX_DOTALL;
    if (flag == 'm') options |= UREGEX_MULTILINE;
  }
  if (flags.find_first_not_of("ismxq") != std::string_view::npos) return nullptr;
  const bool is_literal = flags.find('q') != std::string_view::npos && !pattern.empty();
  if (is_literal) options |= UREGEX_LITERAL;
  const std::string source = is_literal ? std::string(pattern) : to_icu(pattern, flags);
  UErrorCode status = U_ZERO_ERROR;
  auto icu = std::make_unique<icu::RegexMatcher>(icu::UnicodeString::fromUTF8(source.empty() ? "(?:)" : source),
                                                 options, status);
  const auto go_on = [](const void* running, std::int32_t) -> UBool {
    return static_cast<const Context*>(running)->must_stop() ? 0 : 1;
  };
  icu->setMatchCallback(go_on, &context, status);
  if (U_FAILURE(status) != 0) return nullptr;
  return std::unique_ptr<Regex>(new Regex(std::make_unique<Matcher>(Matcher{context, is_literal, std::move(icu), {}})));
}

bool Regex::occurs_in(std::string_view text) {
  matcher_->reset(text);
  return matcher_->find();
}

std::optional<std::string> Regex::replace(std::string_view text, std::string_view replacement) {
  if (occurs_in("")) return std::nullopt;
  matcher_->reset(text);
  const icu::RegexMatcher& match = *matcher_->icu;
  UErrorCode status = U_ZERO_ERROR;
  std::string result;
  std::int32_t done = 0;
  const auto digit_at = [&](std::size_t at) {
    return at < replacement.size() && replacement[at] >= '0' && replacement[at] <= '9' ? replacement[at] - '0' : -1;
  };
  for (; matcher_->find(); done = match.end(status)) {
    matcher_->text.tempSubStringBetween(done, match.start(status)).toUTF8String(result);
    for (std::size_t at = 0; at < replacement.size(); ++at) {
      if (matcher_->is_literal || (replacement[at] != '\\' && replacement[at] != '$')) {
        result += replacement[at];
      } else if (replacement[at] == '\\') {
        if (++at == replacement.size() || (replacement[at] != '\\' && replacement[at] != '$')) return std::nullopt;
        result += replacement[at];
      } else {
        int group = digit_at(++at);
        if (group < 0) return std::nullopt;
        while (digit_at(at + 1) >= 0 && group * 10 + digit_at(at + 1) <= match.groupCount())
          group = group * 10 + digit_at(++at);
        if (group <= match.groupCount()) match.group(group, status).toUTF8String(result);
      }
    }
    matcher_->context.check_room(result.size());
  }
  matcher_->text.tempSubStringBetween(done).toUTF8String(result);
  return result;
}

}  // namespace situate::sparql
