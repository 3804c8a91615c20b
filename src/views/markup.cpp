#include "views/markup.hpp"

#include "base/unicode.hpp"

namespace situate::views {

std::string escaped(std::string_view text) {
  std::string result;
  for (std::size_t at = 0; at < text.size();) {
    const char32_t c = next_code_point(text, at);
    if (c == U'<' || c == U'>' || c == U'&' || c == U'"' || c == U'\'') {
      result.append("&#").append(std::to_string(c)) += ';';
    } else if (c < U' ' && c != U'\n' && c != U'\t' && c != U'\r') {
      append_code_point(result, is_space(c) ? U' ' : U'\uFFFD');
    } else {
      append_code_point(result, c == 0xFFFE || c == 0xFFFF ? U'\uFFFD' : c);
    }
  }
  return result;
}

bool is_web_address(std::string_view iri) {
  const std::string start = to_lower(iri.substr(0, 8));
  return start.starts_with("http://") || start.starts_with("https://");
}

}  // namespace situate::views
