#include "document/match_columns.hpp"

#include <fmt/core.h>

#include "document/matches.hpp"

namespace situate {
namespace {

/// Adds to a comma-separated MISC value, escaping what would end it.
void add_misc_value(std::string& list, std::string_view prefix, std::string_view text) {
  list.append(list.empty() ? "" : ",").append(prefix);
  for (const char byte : text) {
    const bool special = static_cast<unsigned char>(byte) <= ' ' || byte == '|' || byte == ',' || byte == '%';
    list += special ? fmt::format("%{:02X}", static_cast<unsigned char>(byte)) : std::string(1, byte);
  }
}

}  // namespace

std::string match_items(const Sentence& sentence, std::size_t word) {
  if (!sentence.matches) return {};
  std::string label;
  std::string types;
  std::string values;
  for (const Match& match : sentence.matches->all) {
    if (match.start > word) break;
    if (match.end <= word) continue;
    const std::string_view prefix = word == match.start ? "B-" : "I-";
    if (!match.label.empty()) {
      if (label.empty()) add_misc_value(label, prefix, match.label.text());
      continue;
    }
    add_misc_value(types, prefix, match.type.text());
    const Match::Field* const value = match.field("value");
    if (value != nullptr && word == match.start) add_misc_value(values, "", value->text);
  }
  std::string items;
  const auto add = [&](std::string_view key, const std::string& value) {
    if (!value.empty()) items.append(items.empty() ? "" : "|").append(key).append(value);
  };
  add("Match=", types);
  add("MatchValue=", values);
  add("NER=", label);
  return items;
}

}  // namespace situate
