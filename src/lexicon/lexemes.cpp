#include "lexicon/lexemes.hpp"

#include <algorithm>

#include "base/unicode.hpp"

namespace situate {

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
