#pragma once

#include <array>
#include <cstdint>
#include <deque>
#include <string>
#include <vector>

#include "patterns/reader.hpp"
#include "patterns/word_test.hpp"

namespace situate::patterns {

/// A regular expression as a nondeterministic automaton, after Thompson.
struct Automaton {
  static constexpr std::size_t max_states = 5000;
  static constexpr std::size_t max_captures = 16;

  struct State {
    enum class Action : std::uint8_t { word, span, split, jump, mark, start, end, accept };

    Action action = Action::accept;
    bool negated = false;  ///< A word or span must not be there, and none is taken.
    /// For a split, the second choice; for a jump, its target; for a mark, twice the capture's number, plus 1 at its
    /// end.
    std::size_t operand = 0;
    const WordTest* test = nullptr;
    Symbol type = {};
  };

  /// What the symbols and names in regular expressions stand for. It must outlive the automata.
  struct Alphabet {
    const Grammar* grammar = nullptr;
    const Types* types = nullptr;
    StringMap<const Regex*> named = {};
    std::deque<WordTest> tests = {};
    StringMap<const WordTest*> shared_tests = {};  ///< Those without variables, by their text.
  };

  Automaton(const Regex& regex, Alphabet& alphabet);

  [[nodiscard]] bool can_start_with(const Word& word, const Form& form) const;
  [[nodiscard]] bool can_start_with(const Kind& kind) const;
  /// None if the regular expression has no capture of this name.
  [[nodiscard]] std::optional<std::size_t> capture(std::string_view name) const;

  std::vector<State> states;
  std::vector<std::size_t> first_states;  ///< Those that can take the first word.
  std::vector<std::string> captures;
  std::vector<AgreementVariable> variables;
};

/// Positions between words. It is empty for a capture that took no word.
struct Extent {
  std::size_t start = 0;
  std::size_t end = 0;

  [[nodiscard]] bool empty() const { return start >= end; }
};

/// A way for an automaton to accept some words.
struct Run {
  Extent whole;
  std::array<std::uint8_t, 2 * Automaton::max_captures> marks{};  ///< From the start of the whole.
  Assignments assignments;

  [[nodiscard]] Extent capture(std::size_t number) const {
    return {whole.start + marks.at(2 * number), whole.start + marks.at(2 * number + 1)};
  }
};

/// Runs automata. It follows a state at a word only for assignments that have not been there yet, so its work is at
/// most the product of states, words and assignments, however ambiguous the pattern is.
class Matcher {
 public:
  explicit Matcher(const Grammar& grammar) : oracle_(grammar) {}

  /// One run for each end that the automaton can reach from `start`, the longest first. It has the captures of the way
  /// that prefers earlier alternatives and more repetitions. The result is valid until the next call.
  const std::vector<Run>& runs(const Automaton& automaton, const Scan& scan, std::size_t start);

  Oracle& oracle() { return oracle_; }
  /// How many states it has followed in all.
  [[nodiscard]] std::size_t steps() const { return steps_; }

 private:
  struct Thread {
    std::size_t state = 0;
    Run run;
  };

  /// Narrows the thread to what is new at its state and position. False if nothing is.
  bool arrive(Thread& thread, bool has_variables);
  /// False if the thread ends.
  bool advance(Thread& thread, const Automaton::State& state, const Scan& scan);

  Oracle oracle_;
  std::vector<Thread> waiting_;
  std::vector<Run> runs_;
  std::vector<std::uint64_t> visits_;  ///< By state and position: the last call that came there.
  std::vector<Assignments> seen_;      ///< The same, with what it came.
  std::uint64_t call_ = 0;
  std::size_t steps_ = 0;
};

}  // namespace situate::patterns
