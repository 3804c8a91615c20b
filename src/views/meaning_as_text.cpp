#include "views/meaning_as_text.hpp"

#include <fmt/core.h>

#include <array>

namespace situate {

std::string_view role_name(Predication::Role role) {
  constexpr std::array<std::string_view, 7> names{"ARG0", "ARG1", "ARG2", "ARG3", "RSTR", "BODY", "CONJUNCT"};
  return names[static_cast<std::size_t>(role)];
}

std::string to_string(const Predication& predication) {
  std::string arguments;
  for (const auto& [role, variable] : predication.arguments) {
    arguments += fmt::format("{}{} {}", arguments.empty() ? "" : ", ", role_name(role), variable.name());
  }
  return fmt::format("{}: {}({}){}{}", predication.label.name(), predication.predicate, arguments,
                     predication.tense.empty() ? "" : " ", predication.tense.text());
}

std::string name_of(const Referent& referent) {
  return referent.individual.empty() ? Variable{Variable::Kind::entity, referent.word + 1}.name()
                                     : referent.individual.text();
}

std::string text_of(const Sentence& sentence, const Mention& mention) {
  return text_of(sentence, mention.start, mention.end);
}

std::string text_of(const Sentence& sentence, std::size_t start, std::size_t end) {
  std::string text;
  const std::size_t last = sentence.words[end - 1].token;
  for (std::size_t token = sentence.words[start].token; token <= last; ++token) {
    text += sentence.tokens[token].text + (token < last && sentence.tokens[token].space_after ? " " : "");
  }
  return text;
}

}  // namespace situate
