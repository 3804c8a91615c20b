#include "patterns/word_test.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <tuple>

#include "base/unicode.hpp"
#include "logic/resolver.hpp"

namespace situate::patterns {
namespace {

Symbol tested_word() {
  static const Symbol name("the word");
  return name;
}

std::vector<std::string> texts_in(const Expression& value) {
  std::vector<std::string> texts;
  for (const Expression& part : value.kind == Expression::Kind::set ? std::span(value.parts) : std::span(&value, 1)) {
    texts.push_back(normalize_spelling(part.name()));
  }
  return texts;
}

double bound_in(const Expression& argument) {
  const std::optional<double> number = plain_number(argument.name());
  if (!number) throw Error(argument.position, "expected a number");
  return *number;
}

const AgreementVariable& variable_for(const Expression& name, const ValueSet& range,
                                      std::vector<AgreementVariable>& variables) {
  const auto known = std::ranges::find(variables, name.text, &AgreementVariable::name);
  if (known != variables.end()) return *known;
  if (range.any_value) throw Error(name.position, "a variable needs an attribute with a list of values");
  const std::size_t stride = variables.empty() ? 1 : variables.back().stride * variables.back().values.size();
  if (stride * range.values.size() > Assignments().size()) {
    throw Error(name.position,
                fmt::format("a pattern's variables can have {} combinations of values at most", Assignments().size()));
  }
  AgreementVariable& variable = variables.emplace_back(AgreementVariable{name.text, range.values, stride});
  std::ranges::sort(variable.values, alphabetical);
  return variable;
}

}  // namespace

WordTest::WordTest(const Expression& description, const Grammar& grammar, std::vector<AgreementVariable>& variables) {
  const Resolver resolver(grammar.terminology);
  for (const Expression& part : conjuncts_of(description)) {
    if (add_spelling_test(part)) continue;
    if (part.kind == Expression::Kind::filler && is_variable(part.parts[1])) {
      const Symbol attribute = resolver.attribute_of(part.parts[0]);
      bindings.push_back({attribute, variable_for(part.parts[1], grammar.terminology[attribute].range, variables)});
      continue;
    }
    const Concept conjunct = resolver.concept_of(part);
    if (part.kind == Expression::Kind::filler && conjunct->kind == Term::Kind::values) {
      // The world is open, so any word that says nothing of the attribute would allow the value.
      known = known & Concept::values(conjunct->name, ValueSet::present());
      possible = possible & conjunct;
    } else {
      known = known & conjunct;
    }
  }
}

bool WordTest::add_spelling_test(const Expression& part) {
  const auto set_once = [&](std::vector<std::string>& target) {
    if (!target.empty()) throw Error(part.position, "this is tested twice; write {a, b} for either");
    target = texts_in(part.parts[1]);
  };
  const bool is_filler = part.kind == Expression::Kind::filler;
  if (is_filler && part.parts[0].is_word("form")) {
    set_once(forms);
  } else if (is_filler && part.parts[0].is_word("lemma")) {
    set_once(lemmas);
  } else if (is_filler && part.parts[0].is_word("shape")) {
    set_once(shapes);
  } else if (part.is_call("like") && !spelling) {
    part.require_arguments(1, 1);
    spelling.emplace(normalize_spelling(part.parts[0].name()));
  } else if (part.is_call("between") && !range) {
    part.require_arguments(2, 2);
    range = {bound_in(part.parts[0]), bound_in(part.parts[1])};
  } else if (part.is_call("like") || part.is_call("between")) {
    throw Error(part.position, "this is tested twice");
  } else {
    return false;
  }
  return true;
}

bool WordTest::allows(const Word& word, const Form& form) const {
  if (range && (!form.number || *form.number < range->first || *form.number > range->second)) return false;
  if (!shapes.empty() && std::ranges::count(shapes, form.shape) == 0) return false;
  const auto is_own = [&](const std::string& text) { return text == form.lower || text == word.normal; };
  if (!forms.empty() && std::ranges::none_of(forms, is_own)) return false;
  return !spelling || spelling->matches(word.normal);
}

Assignments Oracle::ask(const WordTest& test, Situation word) {
  Assignments result;
  if (!word.ask(tested_word(), test.known) || !word.tell(tested_word(), test.possible)) return result;
  if (test.bindings.empty()) return result.set();
  std::map<std::vector<std::size_t>, bool> tried;
  std::vector<std::size_t> choice(test.bindings.size());
  for (std::size_t assignment = 0; assignment < result.size(); ++assignment) {
    for (std::size_t index = 0; index < choice.size(); ++index) {
      choice[index] = test.bindings[index].variable.index_in(assignment);
    }
    const auto [answer, is_new] = tried.try_emplace(choice);
    if (is_new) {
      Concept values;
      for (const auto& [attribute, variable] : test.bindings) {
        values = values & Concept::value(attribute, variable.values[variable.index_in(assignment)]);
      }
      answer->second = Situation(word).tell(tested_word(), values);
    }
    result[assignment] = answer->second;
  }
  return result;
}

const Assignments& Oracle::passes(const WordTest& test, Symbol description) {
  auto& answers = answers_[&test];
  if (const auto known = answers.find(description); known != answers.end()) return known->second;
  auto word = words_.find(description);
  if (word == words_.end()) {
    Situation situation(grammar_->terminology);
    std::ignore = situation.tell(tested_word(), grammar_->lexical_description(description));
    word = words_.emplace(description, std::move(situation)).first;
  }
  return answers.emplace(description, ask(test, word->second)).first->second;
}

Assignments Oracle::passes(const WordTest& test, const Word& word, const Form& form) {
  Assignments result;
  if (!test.allows(word, form)) return result;
  if (test.lemmas.empty() && !test.asks_logic()) return result.set();
  for (const LexicalEntry& entry : word.entries) {
    const auto is_own = [&](const std::string& lemma) { return lemma == entry.lemma || lemma == entry.lexeme; };
    if (!test.lemmas.empty() && std::ranges::none_of(test.lemmas, is_own)) continue;
    if (!test.asks_logic()) return result.set();
    result |= passes(test, entry.description);
  }
  return result;
}

}  // namespace situate::patterns
