#pragma once

#include <bitset>
#include <cstdint>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "lexicon/pattern.hpp"
#include "logic/situation.hpp"
#include "patterns/scan.hpp"
#include "syntax/grammar.hpp"

namespace situate::patterns {

/// A set of ways to give each of a pattern's agreement variables one value. They are numbered in mixed radix.
using Assignments = std::bitset<1024>;

struct AgreementVariable {
  std::string name;
  std::vector<Symbol> values;
  std::size_t stride = 1;

  [[nodiscard]] std::size_t index_in(std::size_t assignment) const { return assignment / stride % values.size(); }
};

/// A symbol of a pattern: a description in the grammar's terms, and tests of the word's spelling.
struct WordTest {
  struct Binding {
    Symbol attribute;
    AgreementVariable variable;
  };

  /// Adds the variables that are new to those of the pattern.
  WordTest(const Expression& description, const Grammar& grammar, std::vector<AgreementVariable>& variables);

  [[nodiscard]] bool allows(const Word& word, const Form& form) const;
  [[nodiscard]] bool asks_logic() const {
    return !known->is_anything() || !possible->is_anything() || !bindings.empty();
  }

  std::vector<std::string> forms;  ///< Any will do, like the next three. None is no demand.
  std::vector<std::string> lemmas;
  std::vector<std::string> shapes;
  std::optional<Pattern> spelling;
  std::optional<std::pair<double, double>> range;
  Concept known;     ///< What an entry must imply.
  Concept possible;  ///< The values that it must still allow, as an ambiguous form does.
  std::vector<Binding> bindings;

 private:
  bool add_spelling_test(const Expression& part);
};

/// Asks the logic whether words pass tests, once for each test and lexical description. Use one for each thread.
class Oracle {
 public:
  explicit Oracle(const Grammar& grammar) : grammar_(&grammar) {}

  /// Those under which one of the word's entries passes: all or none, if the test has no variables.
  Assignments passes(const WordTest& test, const Word& word, const Form& form);
  const Assignments& passes(const WordTest& test, Symbol description);

 private:
  [[nodiscard]] static Assignments ask(const WordTest& test, Situation word);

  const Grammar* grammar_;
  std::unordered_map<Symbol, Situation> words_;
  std::unordered_map<const WordTest*, std::unordered_map<Symbol, Assignments>> answers_;
};

}  // namespace situate::patterns
