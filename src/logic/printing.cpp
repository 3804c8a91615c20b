// Concepts in the text syntax.

#include <fmt/format.h>

#include <algorithm>

#include "logic/concept.hpp"
#include "logic/lexer.hpp"

namespace situate {
namespace {

std::string to_string(const Path& path) {
  std::vector<std::string> steps;
  steps.reserve(path.roles.size() + 1);
  for (const Role role : path.roles) steps.push_back(to_string(role));
  if (!path.attribute.empty()) steps.push_back(quoted(path.attribute));
  return fmt::format("{}", fmt::join(steps, "."));
}

std::string attribute_text(Symbol attribute, const ValueSet& set) {
  const std::string name = quoted(attribute);
  if (set.any_value) return set.may_be_absent ? "anything" : fmt::format("some({})", name);
  if (set.values.empty()) return set.may_be_absent ? fmt::format("no({})", name) : "nothing";
  std::vector<std::string> values(set.values.size());
  std::ranges::transform(set.values, values.begin(), quoted);
  std::ranges::sort(values);
  if (set.is_single()) return fmt::format("{}:{}", name, values.front());
  const std::string list = fmt::format("{{{}}}", fmt::join(values, ", "));
  return set.may_be_absent ? fmt::format("all({}, {})", name, list) : fmt::format("{}:{}", name, list);
}

}  // namespace

std::string quoted_text(std::string_view name) {
  if (is_plain_name(name)) return std::string(name);
  std::string text = "'";
  for (const char byte : name) {
    if (byte == '\'' || byte == '\\') text += '\\';
    text += byte;
  }
  return text + "'";
}

std::string to_string(Role role) {
  return role.inverse ? fmt::format("inv({})", quoted(role.name)) : quoted(role.name);
}

std::string to_string(const Term& term) {
  const std::string role = term.known ? fmt::format("k({})", to_string(term.role)) : to_string(term.role);
  std::vector<std::string> parts;
  parts.reserve(term.parts.size());
  for (const Concept& part : term.parts) parts.push_back(to_string(part));
  switch (term.kind) {
    case Term::Kind::conjunction:
      return parts.empty() ? "anything" : fmt::format("{}", fmt::join(parts, " & "));
    case Term::Kind::nothing:
      return "nothing";
    case Term::Kind::name:
      return quoted(term.name);
    case Term::Kind::all:
      return fmt::format("all({}, {})", role, parts[0]);
    case Term::Kind::some:
      return term.parts[0]->is_anything() ? fmt::format("some({})", role) : fmt::format("some({}, {})", role, parts[0]);
    case Term::Kind::the:
      return fmt::format("the({}, {})", role, parts[0]);
    case Term::Kind::at_least:
      return fmt::format("at_least({}, {})", term.count, role);
    case Term::Kind::at_most:
      return term.count == 0 ? fmt::format("no({})", role) : fmt::format("at_most({}, {})", term.count, role);
    case Term::Kind::filled_by:
      return fmt::format("{}:{}", role, quoted(term.name));
    case Term::Kind::values:
      return attribute_text(term.name, term.values);
    case Term::Kind::same:
      return fmt::format("{} = {}", to_string(term.paths[0]), to_string(term.paths[1]));
    case Term::Kind::inclusion:
      return fmt::format("{} :< {}", to_string(term.paths.front()), to_string(term.paths.back()));
  }
  return {};
}

}  // namespace situate
