#include "lexicon/lexemes.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/unicode.hpp"

namespace situate {

std::string Lexeme::terms() const {
  std::vector<std::string> terms;
  std::map<std::string, std::vector<std::string>> attributes;
  for (const std::string& trait : traits) {
    if (const std::size_t colon = trait.find(':'); colon != std::string::npos) {
      attributes[trait.substr(0, colon)].push_back(trait.substr(colon + 1));
    } else {
      terms.push_back(trait);
    }
  }
  for (const auto& [name, values] : attributes) terms.push_back(fmt::format("{}:{{{}}}", name, fmt::join(values, ",")));
  return fmt::format("{}", fmt::join(terms, " & "));
}

bool Lexeme::attests(std::string_view form) const {
  if (head != nullptr && form.size() > head_offset && head->attests(form.substr(head_offset))) return true;
  return std::ranges::any_of(forms, [&](const Forms& list) { return std::ranges::find(*list, form) != list->end(); });
}

bool Lexeme::attests_start(std::string_view start) const {
  const auto starts = [&](const std::string& form) { return form.starts_with(start); };
  return std::ranges::any_of(forms, [&](const Forms& list) { return std::ranges::any_of(*list, starts); });
}

Claim::Claim(const Row& row, std::size_t index)
    : inflection_class(row.cell(index)), doubtful(inflection_class.ends_with('?')), traits(row.items(index + 1)) {
  if (doubtful) inflection_class.pop_back();
  if (inflection_class == "-") inflection_class.clear();
  std::erase(traits, "-");
}

void Lexemes::add(std::string_view lemma, const Claim& claim, const Forms& forms) {
  const auto extend = [&](Lexeme& lexeme) {
    lexeme.traits.insert(claim.traits.begin(), claim.traits.end());
    if (forms) lexeme.forms.push_back(forms);
  };
  const Key key{lemma, claim.inflection_class};
  if (claim.inflection_class.empty()) {
    for (auto known = lexemes_.lower_bound(key); known != lexemes_.end() && known->first.first == lemma; ++known) {
      extend(known->second);
    }
    return;
  }
  Lexeme& lexeme = lexemes_[key];
  lexeme.doubtful = lexeme.doubtful && claim.doubtful;
  extend(lexeme);
}

void Lexemes::add_equivalent(std::string_view lemma, Equivalent equivalent) {
  equivalents_[std::string(lemma)].push_back(std::move(equivalent));
}

const std::vector<Equivalent>& Lexemes::equivalents(std::string_view lemma) const {
  static const std::vector<Equivalent> none;
  const auto found = equivalents_.find(lemma);
  return found == equivalents_.end() ? none : found->second;
}

void Lexemes::link_compounds() {
  constexpr std::size_t shortest_part = 3;
  for (auto& [key, lexeme] : lexemes_) {
    const auto& [lemma, inflection_class] = key;
    for (std::size_t offset = shortest_part; offset + shortest_part <= lemma.size(); ++offset) {
      const std::string rest = lemma.substr(offset);
      const auto head = lexemes_.find({is_capitalized(lemma) ? capitalize(rest) : rest, inflection_class});
      if (head == lexemes_.end()) continue;
      lexeme.head = &head->second;
      lexeme.head_offset = offset;
      break;
    }
  }
}

}  // namespace situate
