#include "input/character_references.hpp"

#include <gumbo.h>

#include <charconv>
#include <cstdint>
#include <memory>

#include "base/encoding.hpp"
#include "base/unicode.hpp"

namespace situate::input {
namespace {

/// Appends the character for the digits after "&#", and gives their length, or 0.
std::size_t append_numbered(std::string_view digits, std::string& text) {
  const bool is_hex = digits.starts_with('x') || digits.starts_with('X');
  std::uint32_t number = 0;
  const auto [stop, fault] =
      std::from_chars(digits.data() + (is_hex ? 1 : 0), digits.data() + digits.size(), number, is_hex ? 16 : 10);
  if (fault == std::errc::invalid_argument) return 0;
  if (number == 0 || number > 0x10FFFF || (number >= 0xD800 && number < 0xE000)) number = 0xFFFD;
  append_code_point(text, number < 0x100 ? from_windows_1252(number) : number);
  const auto length = static_cast<std::size_t>(stop - digits.data());
  return length + (digits.substr(length).starts_with(';') ? 1 : 0);
}

const GumboNode& last_child(const GumboNode& element) {
  const GumboVector& children = element.v.element.children;
  return *static_cast<const GumboNode*>(children.data[children.length - 1]);
}

}  // namespace

std::string CharacterReferences::resolve(std::string_view text) {
  std::string plain;
  for (std::size_t mark = 0; (mark = text.find('&')) != std::string_view::npos;) {
    plain += text.substr(0, mark);
    text.remove_prefix(mark);
    if (const std::size_t digits = text.starts_with("&#") ? append_numbered(text.substr(2), plain) : 0; digits > 0) {
      text.remove_prefix(2 + digits);
      continue;
    }
    std::size_t length = 1;
    const auto in_name = [](unsigned char byte) { return byte < 0x80U && (is_letter(byte) || is_digit(byte)); };
    while (length < std::min(text.size(), longest) && in_name(text[length])) ++length;
    if (text.substr(length).starts_with(';')) ++length;
    plain += named(text.substr(0, length));
    text.remove_prefix(length);
  }
  return plain.append(text);
}

/// Gumbo has HTML's 2,231 names, and the rules for those without a semicolon, but only behind its parser.
const std::string& CharacterReferences::named(std::string_view reference) {
  if (const auto found = known_.find(reference); found != known_.end()) return found->second;
  if (known_.size() > 10'000) known_.clear();
  const std::string page = "x" + std::string(reference);
  const auto destroy = [](GumboOutput* output) { gumbo_destroy_output(&kGumboDefaultOptions, output); };
  const std::unique_ptr<GumboOutput, decltype(destroy)> output(gumbo_parse(page.c_str()), destroy);
  return known_[std::string(reference)] = last_child(last_child(*output->root)).v.text.text + 1;
}

}  // namespace situate::input
