#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "patterns/automaton.hpp"

namespace situate::patterns {

/// How a field of a pattern's output is computed: from a constant, a variable, or a functional operator.
class Formula {
 public:
  struct Value {
    /// A value is absent where an optional part of the pattern is. A failed one cancels the match.
    enum class State : std::uint8_t { present, absent, failed };

    State state = State::absent;
    std::string text = {};
    Symbol datatype = {};
  };
  struct Context {
    const Automaton& automaton;
    const Run& run;
    const Scan& scan;
    const Numerals& numerals;
  };

  /// Throws an Error for an unknown operator or variable.
  Formula(const Expression& expression, const Automaton& automaton);

  [[nodiscard]] Value value(const Context& context) const;
  /// Whether its value is the values that an agreement variable can still have, between commas.
  [[nodiscard]] bool is_agreement() const { return operation_ == Operation::agreement; }

 private:
  enum class Operation : std::uint8_t {
    constant,
    capture,
    agreement,
    lemma,
    field,
    number,
    part,
    product,
    date,
    time,
    either,
  };

  void read_call(const Expression& call, const Automaton& automaton);
  /// A capture is read as a number of the language.
  [[nodiscard]] Value number(const Context& context) const;
  [[nodiscard]] Value of_words(const Context& context) const;
  [[nodiscard]] Value of_numbers(const Context& context) const;

  Operation operation_ = Operation::constant;
  std::string text_;
  std::size_t index_ = 0;  ///< Of a capture or an agreement variable.
  std::vector<Formula> arguments_;
};

}  // namespace situate::patterns
