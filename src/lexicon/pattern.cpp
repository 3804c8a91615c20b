#include "lexicon/pattern.hpp"

#include <algorithm>

#include "base/rows.hpp"
#include "base/unicode.hpp"

namespace situate {
namespace {

bool glob_matches(std::string_view glob, std::string_view text) {
  if (glob.size() > 1 && (glob.front() == '^' || glob.front() == '_')) {
    return is_capitalized(text) == glob.starts_with('^') && glob_matches(glob.substr(1), text);
  }
  // Most globs are endings, and most texts fail on their last byte.
  if (!glob.empty() && glob.back() != '*' && glob.back() != '?' && !text.ends_with(glob.back())) return false;
  std::size_t in_glob = 0;
  std::size_t in_text = 0;
  std::size_t after_star = std::string_view::npos;
  std::size_t star_end = 0;
  while (in_text < text.size()) {
    const char wanted = in_glob < glob.size() ? glob[in_glob] : '\0';
    if (wanted == '*') {
      after_star = ++in_glob;
      star_end = in_text;
    } else if (wanted == '?') {
      ++in_glob;
      next_code_point(text, in_text);
    } else if (wanted == '\\' && glob.substr(in_glob + 1).starts_with(text[in_text])) {
      in_glob += 2;
      ++in_text;
    } else if (in_glob < glob.size() && wanted == text[in_text]) {
      ++in_glob;
      ++in_text;
    } else if (after_star != std::string_view::npos) {
      in_glob = after_star;
      next_code_point(text, star_end);
      in_text = star_end;
    } else {
      return false;
    }
  }
  return glob.find_first_not_of('*', in_glob) == std::string_view::npos;
}

}  // namespace

Pattern::Pattern(std::string_view alternatives) {
  for (const std::string_view glob : split_at(alternatives, " ")) {
    if (glob.starts_with('!')) {
      excluded_.emplace_back(glob.substr(1));
    } else {
      included_.emplace_back(glob);
    }
  }
}

bool Pattern::matches(std::string_view text) const {
  const auto fits = [&](const std::string& glob) { return glob_matches(glob, text); };
  return std::ranges::any_of(included_, fits) && std::ranges::none_of(excluded_, fits);
}

}  // namespace situate
