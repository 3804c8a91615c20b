#include "rdf/iri.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <utility>

#include "base/ascii.hpp"
#include "rdf/term.hpp"

namespace situate::rdf {
namespace {

std::string remove_dot_segments(std::string_view path) {
  std::string result;
  while (!path.empty()) {
    const std::string_view segment = path.substr(0, path.find('/', 1));
    path.remove_prefix(segment.size());
    if (segment == "/..") result.erase(std::min(result.rfind('/'), result.size()));
    if (segment == "/." || segment == "/..") {
      if (path.empty()) result += '/';
    } else if (segment == "." || segment == "..") {
      path.remove_prefix(path.empty() ? 0 : 1);
    } else {
      result += segment;
    }
  }
  return result;
}

std::string_view before(std::string_view text, std::string_view stops, std::size_t start = 0) {
  return text.substr(0, text.find_first_of(stops, start));
}

constexpr std::array<bool, 256> suspects = [] {
  std::array<bool, 256> table{};
  for (int byte = 0; byte <= ' '; ++byte) table.at(byte) = true;
  for (const char byte : std::string_view("<>\"{}|^`\\\x7F#%")) table.at(byte) = true;
  return table;
}();

}  // namespace

bool has_scheme(std::string_view iri) {
  if (iri.empty() || !is_ascii_letter(iri.front())) return false;
  const auto end = std::ranges::find_if_not(
      iri, [&](char c) { return is_ascii_letter(c) || is_ascii_digit(c) || c == '+' || c == '-' || c == '.'; });
  return end != iri.end() && *end == ':';
}

std::string resolve_iri(std::string_view reference, std::string_view base) {
  if (has_scheme(reference) || !has_scheme(base)) return std::string(reference);
  if (reference.empty() || reference.starts_with('#')) return std::string(before(base, "#")).append(reference);
  base = before(base, "?#");
  if (reference.starts_with('?')) return std::string(base).append(reference);
  const std::string_view scheme = base.substr(0, base.find(':') + 1);
  if (reference.starts_with("//")) return std::string(scheme).append(reference);

  const bool has_authority = base.substr(scheme.size()).starts_with("//");
  const std::string_view origin = has_authority ? before(base, "/", scheme.size() + 2) : scheme;
  const std::string_view own_path = before(reference, "?#");
  std::string path;
  if (!own_path.starts_with('/')) {
    path = base.substr(origin.size());
    path.erase(path.rfind('/') + 1);
    if (path.empty() && has_authority) path = "/";
  }
  return std::string(origin)
      .append(remove_dot_segments(path.append(own_path)))
      .append(reference.substr(own_path.size()));
}

std::string file_iri(const std::filesystem::path& path) {
  return "file://" + percent_encode(std::filesystem::absolute(path).lexically_normal().string(), "/-.~");
}

void repair_iri(std::string& iri) {
  const auto is_hex = [&](std::size_t at) {
    return at < iri.size() && std::isxdigit(static_cast<unsigned char>(iri[at])) != 0;
  };
  bool in_fragment = false;
  for (std::size_t at = 0; at < iri.size(); ++at) {
    if (!suspects[static_cast<unsigned char>(iri[at])]) continue;
    if (iri[at] == '#' && !std::exchange(in_fragment, true)) continue;
    if (iri[at] == '%' && is_hex(at + 1) && is_hex(at + 2)) continue;
    iri.replace(at, 1, percent_encode(iri.substr(at, 1)));
  }
}

}  // namespace situate::rdf
