#include "rdf/term.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstring>
#include <utility>

#include "base/ascii.hpp"
#include "base/error.hpp"
#include "base/unicode.hpp"
#include "rdf/iri.hpp"

namespace situate::rdf {
namespace {

bool is_name_character(char c) { return is_ascii_letter(c) || is_ascii_digit(c) || c == '_'; }

/// Why the text is no absolute IRI, or nothing.
std::string_view iri_fault(std::string_view iri) {
  if (!has_scheme(iri)) return "it does not start with a scheme such as https:";
  bool in_fragment = false;
  for (std::size_t at = 0; at < iri.size(); ++at) {
    switch (iri[at]) {
      case '<':
      case '>':
      case '"':
      case '{':
      case '}':
      case '|':
      case '^':
      case '`':
      case '\\':
        return "it holds one of < > \" { } | ^ ` \\";
      case '#':
        if (std::exchange(in_fragment, true)) return "it holds a second #";
        break;
      case '%':
        if (at + 2 >= iri.size() || !is_hex_digit(iri[at + 1]) || !is_hex_digit(iri[at + 2])) {
          return "a % is not followed by two hexadecimal digits";
        }
        break;
      default:
        if ((iri[at] >= '\0' && iri[at] <= ' ') || iri[at] == '\x7F') return "it holds a space or control character";
    }
  }
  return is_utf8(iri) ? "" : "it is not UTF-8";
}

}  // namespace

bool is_utf8(std::string_view text) {
  // Most terms are ASCII, which is far quicker to see.
  std::uint64_t bits = 0;
  std::size_t at = 0;
  for (std::uint64_t word = 0; at + sizeof word <= text.size(); at += sizeof word) {
    std::memcpy(&word, text.data() + at, sizeof word);
    bits |= word;
  }
  for (; at < text.size(); ++at) bits |= static_cast<unsigned char>(text[at]);
  return (bits & 0x8080808080808080U) == 0 || valid_utf8_length(text) == text.size();
}

bool is_language_tag(std::string_view tag) {
  const std::string_view primary = tag.substr(0, tag.find('-'));
  return !primary.empty() && std::ranges::all_of(primary, is_ascii_letter) && !tag.ends_with('-') &&
         tag.find("--") == std::string_view::npos &&
         std::ranges::all_of(tag, [](char c) { return is_ascii_letter(c) || is_ascii_digit(c) || c == '-'; });
}

Term Term::iri(std::string text) {
  if (const std::string_view fault = iri_fault(text); !fault.empty()) {
    throw Error(fmt::format("'{}' is not an absolute IRI: {}", text, fault));
  }
  return {Kind::iri, std::move(text)};
}

Term Term::blank(std::string label) {
  if (label.empty() || !std::ranges::all_of(label, is_name_character)) {
    throw Error(fmt::format("'{}' is not a label for a blank node", label));
  }
  return {Kind::blank, std::move(label)};
}

Term Term::string(std::string text) {
  if (!is_utf8(text)) throw Error(fmt::format("a literal is not UTF-8: {}", percent_encode(text.substr(0, 80), " ")));
  return {Kind::literal, std::move(text)};
}

Term Term::tagged(std::string text, std::string language) {
  if (!is_language_tag(language)) throw Error(fmt::format("'{}' is not a language tag", language));
  Term term = string(std::move(text));
  term.language_ = std::move(language);
  return term;
}

Term Term::typed(std::string text, const Term& datatype) {
  if (datatype.kind() != Kind::iri) throw Error(fmt::format("the datatype '{}' is not an IRI", datatype.text()));
  Term term = string(std::move(text));
  term.datatype_ = datatype.text();
  return term;
}

Term Term::integer(std::int64_t value) {
  static const Term datatype = xsd("integer");
  return typed(std::to_string(value), datatype);
}

Term Term::boolean(bool value) {
  static const Term datatype = xsd("boolean");
  return typed(value ? "true" : "false", datatype);
}

Term Term::from(const TermView& view) {
  std::string text(view.text);
  if (view.kind == Kind::iri) return iri(std::move(text));
  if (view.kind == Kind::blank) return blank(std::move(text));
  if (!view.language.empty()) return tagged(std::move(text), std::string(view.language));
  return view.datatype.empty() ? string(std::move(text)) : typed(std::move(text), iri(std::string(view.datatype)));
}

std::string percent_encode(std::string_view bytes, std::string_view keep) {
  std::string encoded;
  for (const char byte : bytes) {
    if (is_name_character(byte) || keep.find(byte) != std::string_view::npos) {
      encoded += byte;
    } else {
      encoded += fmt::format("%{:02X}", static_cast<unsigned char>(byte));
    }
  }
  return encoded;
}

bool is_plain_name(std::string_view text) {
  return !text.empty() && text.front() != '-' &&
         std::ranges::all_of(text, [](char c) { return is_name_character(c) || c == '-'; });
}

}  // namespace situate::rdf
