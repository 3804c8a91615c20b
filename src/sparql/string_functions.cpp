// The functions on strings. They count code points, and change case by the full rules of Unicode.

#include <fmt/core.h>
#include <nettle/nettle-meta.h>
#include <unicode/locid.h>
#include <unicode/unistr.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "base/unicode.hpp"
#include "sparql/context.hpp"
#include "sparql/functions.hpp"

namespace situate::sparql {
namespace {

using Type = Value::Type;

/// A part of a string, in the same language.
Value part_of(const Value& whole, std::string_view part) {
  return {whole.type, 0, part, whole.tag, {}, 0, whole.storage};
}

bool are_compatible(const Call& call) {
  return call[0].is_text() && call[1].is_text() && (call[1].tag.empty() || call[1].tag == call[0].tag);
}

Value test(const Call& call, bool outcome) { return are_compatible(call) ? Value::of_boolean(outcome) : Value(); }

Value substring(const Call& call) {
  if (!call[0].is_text() || !call[1].is_number() || (call.size() == 3 && !call[2].is_number())) return {};
  const std::string_view text = call[0].text;
  const double start = std::floor(call[1].to_double() + 0.5);
  const double end = call.size() == 3 ? start + std::floor(call[2].to_double() + 0.5) : HUGE_VAL;
  if (!(start < end)) return part_of(call[0], {});
  const auto skipped = [&](double place) {
    return static_cast<std::size_t>(std::clamp(place - 1, 0.0, static_cast<double>(text.size())));
  };
  const std::string_view rest = text.substr(first_code_points(text, skipped(start)).size());
  return part_of(call[0], first_code_points(rest, skipped(end) - skipped(start)));
}

template <bool after>
Value beside(const Call& call) {
  if (!are_compatible(call)) return {};
  const std::string_view text = call[0].text;
  const std::size_t at = text.find(call[1].text);
  if (at == std::string_view::npos) return Value::of_text(Type::string, "");
  return part_of(call[0], after ? text.substr(at + call[1].text.size()) : text.substr(0, at));
}

template <bool upper>
Value change_case(const Call& call) {
  if (!call[0].is_text()) return {};
  icu::UnicodeString text = icu::UnicodeString::fromUTF8(call[0].text);
  std::string changed;
  (upper ? text.toUpper(icu::Locale::getRoot()) : text.toLower(icu::Locale::getRoot())).toUTF8String(changed);
  return Value::of_text(call[0].type, std::move(changed), call[0].tag);
}

Value concatenate(const Call& call) {
  std::string text;
  std::string_view language = call.size() > 0 ? call[0].tag : "";
  for (const Value& part : call.arguments) {
    if (!part.is_text()) return {};
    call.context.check_room(text.size() + part.text.size());
    text += part.text;
    if (part.tag != language) language = {};
  }
  return Value::of_text(language.empty() ? Type::string : Type::tagged, std::move(text), language);
}

Value language_matches(const Call& call) {
  if (call[0].type != Type::string || call[1].type != Type::string) return {};
  if (call[1].text == "*") return Value::of_boolean(!call[0].text.empty());
  return Value::of_boolean((to_lower(call[0].text) + '-').starts_with(to_lower(call[1].text) + '-'));
}

/// Null if the arguments have the wrong types.
Regex* regex_of(const Call& call, std::size_t flags_at) {
  const bool has_flags = call.size() > flags_at;
  if (!call[0].is_text() || call[1].type != Type::string || (has_flags && call[flags_at].type != Type::string))
    return nullptr;
  return call.context.regex(call[1].text, has_flags ? call[flags_at].text : "");
}

Value matches(const Call& call) {
  Regex* regex = regex_of(call, 2);
  return regex ? Value::of_boolean(regex->occurs_in(call[0].text)) : Value();
}

Value replace(const Call& call) {
  Regex* regex = call[2].type == Type::string ? regex_of(call, 3) : nullptr;
  std::optional<std::string> text = regex ? regex->replace(call[0].text, call[2].text) : std::nullopt;
  return text ? Value::of_text(call[0].type, std::move(*text), call[0].tag) : Value();
}

Value checksum(const nettle_hash& algorithm, const Call& call) {
  if (call[0].type != Type::string) return {};
  std::vector<std::uint64_t> state(algorithm.context_size / sizeof(std::uint64_t) + 1);
  std::vector<std::uint8_t> bytes(algorithm.digest_size);
  algorithm.init(state.data());
  algorithm.update(state.data(), call[0].text.size(), reinterpret_cast<const std::uint8_t*>(call[0].text.data()));
  algorithm.digest(state.data(), bytes.size(), bytes.data());
  std::string hex;
  for (const std::uint8_t byte : bytes) hex += fmt::format("{:02x}", byte);
  return Value::of_text(Type::string, std::move(hex));
}

Value length(const Call& call) {
  return call[0].is_text() ? Value::of_integer(static_cast<std::int64_t>(count_code_points(call[0].text))) : Value();
}

Value encode_for_uri(const Call& call) {
  return call[0].is_text() ? Value::of_text(Type::string, rdf::percent_encode(call[0].text, "-.~")) : Value();
}

}  // namespace

std::span<const Function> string_functions() {
  using C = const Call&;
  static const std::vector<Function> functions{
      {"STRLEN", 1, 1, length},
      {"SUBSTR", 2, 3, substring},
      {"UCASE", 1, 1, change_case<true>},
      {"LCASE", 1, 1, change_case<false>},
      {"STRSTARTS", 2, 2, [](C c) { return test(c, c[0].text.starts_with(c[1].text)); }},
      {"STRENDS", 2, 2, [](C c) { return test(c, c[0].text.ends_with(c[1].text)); }},
      {"CONTAINS", 2, 2, [](C c) { return test(c, c[0].text.find(c[1].text) != std::string_view::npos); }},
      {"STRBEFORE", 2, 2, beside<false>},
      {"STRAFTER", 2, 2, beside<true>},
      {"ENCODE_FOR_URI", 1, 1, encode_for_uri},
      {"CONCAT", 0, std::numeric_limits<std::size_t>::max(), concatenate},
      {"LANGMATCHES", 2, 2, language_matches},
      {"REGEX", 2, 3, matches},
      {"REPLACE", 3, 4, replace},
      {"MD5", 1, 1, [](C c) { return checksum(nettle_md5, c); }},
      {"SHA1", 1, 1, [](C c) { return checksum(nettle_sha1, c); }},
      {"SHA256", 1, 1, [](C c) { return checksum(nettle_sha256, c); }},
      {"SHA384", 1, 1, [](C c) { return checksum(nettle_sha384, c); }},
      {"SHA512", 1, 1, [](C c) { return checksum(nettle_sha512, c); }},
  };
  return functions;
}

}  // namespace situate::sparql
