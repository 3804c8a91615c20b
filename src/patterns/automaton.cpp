#include "patterns/automaton.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace situate::patterns {
namespace {

using Action = Automaton::State::Action;

constexpr std::size_t positions = Scanner::longest_match + 1;

class Construction {
 public:
  Construction(Automaton& automaton, Automaton::Alphabet& alphabet, Position whole)
      : automaton_(automaton), states_(automaton.states), alphabet_(alphabet), whole_(std::move(whole)) {}

  void add(const Regex& regex) {
    // Parts that leave no state count too, so that no pattern takes long to build.
    if (states_.size() > Automaton::max_states || ++parts_ > 20 * Automaton::max_states) {
      throw Error(whole_, fmt::format("written out, this pattern has more than {} states", Automaton::max_states));
    }
    if (++depth_ > 10 * PatternReader::max_nesting) throw Error(whole_, "this pattern's names are nested too deeply");
    switch (regex.kind) {
      case Regex::Kind::word:
        states_.push_back({.action = Action::word, .test = &test_for(regex)});
        break;
      case Regex::Kind::span:
        states_.push_back({.action = Action::span, .type = alphabet_.types->type_of(regex.description)});
        break;
      case Regex::Kind::reference:
        add_named(regex);
        break;
      case Regex::Kind::sequence:
        for (const Regex& part : regex.parts) add(part);
        break;
      case Regex::Kind::choice:
        add_choice(regex);
        break;
      case Regex::Kind::repeat:
        add_repeat(regex);
        break;
      case Regex::Kind::capture:
        add_capture(regex);
        break;
      case Regex::Kind::negation:
        add(regex.parts.front());
        states_.back().negated = true;
        break;
      case Regex::Kind::start:
      case Regex::Kind::end:
        emit(regex.kind == Regex::Kind::start ? Action::start : Action::end);
        break;
    }
    --depth_;
  }

 private:
  std::size_t emit(Action action, std::size_t operand = 0) {
    states_.push_back({.action = action, .operand = operand});
    return states_.size() - 1;
  }

  const WordTest& test_for(const Regex& word) {
    for (const auto* const known : {&alphabet_.shared_tests, &own_tests_}) {
      if (const auto found = known->find(word.text); found != known->end()) return *found->second;
    }
    const WordTest& test = alphabet_.tests.emplace_back(word.description, *alphabet_.grammar, automaton_.variables);
    (test.bindings.empty() ? alphabet_.shared_tests : own_tests_).emplace(word.text, &test);
    return test;
  }

  void add_named(const Regex& reference) {
    const auto found = alphabet_.named.find(reference.text);
    if (found == alphabet_.named.end()) {
      throw Error(reference.position, fmt::format("no pattern above is named '{0}'; a description is written [{0}], "
                                                  "a type <{0}>, and a word '{0}'",
                                                  reference.text));
    }
    add(*found->second);
  }

  void add_choice(const Regex& choice) {
    std::vector<std::size_t> exits;
    for (const Regex& part : std::span(choice.parts).first(choice.parts.size() - 1)) {
      const std::size_t split = emit(Action::split);
      add(part);
      exits.push_back(emit(Action::jump));
      states_[split].operand = states_.size();
    }
    add(choice.parts.back());
    for (const std::size_t exit : exits) states_[exit].operand = states_.size();
  }

  void add_repeat(const Regex& repeat) {
    for (unsigned done = 0; done < repeat.least; ++done) add(repeat.parts.front());
    const bool loops = repeat.most == Regex::unbounded;
    std::vector<std::size_t> exits;
    for (unsigned left = loops ? 1 : repeat.most - repeat.least; left > 0; --left) {
      exits.push_back(emit(Action::split));
      add(repeat.parts.front());
    }
    if (loops) emit(Action::jump, exits.front());
    for (const std::size_t exit : exits) states_[exit].operand = states_.size();
  }

  void add_capture(const Regex& capture) {
    const std::size_t number = automaton_.capture(capture.text).value_or(automaton_.captures.size());
    if (number == Automaton::max_captures) {
      throw Error(capture.position, fmt::format("a pattern can have {} captures at most", Automaton::max_captures));
    }
    if (number == automaton_.captures.size()) automaton_.captures.push_back(capture.text);
    emit(Action::mark, 2 * number);
    add(capture.parts.front());
    emit(Action::mark, 2 * number + 1);
  }

  Automaton& automaton_;
  std::vector<Automaton::State>& states_;
  Automaton::Alphabet& alphabet_;
  Position whole_;
  StringMap<const WordTest*> own_tests_;
  std::size_t parts_ = 0;
  int depth_ = 0;
};

}  // namespace

Automaton::Automaton(const Regex& regex, Alphabet& alphabet) {
  Construction(*this, alphabet, regex.position).add(regex);
  states.emplace_back();
  std::vector<bool> reached(states.size());
  for (std::vector<std::size_t> open{0}; !open.empty();) {
    const std::size_t number = open.back();
    open.pop_back();
    if (reached[number]) continue;
    reached[number] = true;
    const State& state = states[number];
    if (state.action == Action::split || state.action == Action::jump) open.push_back(state.operand);
    if ((state.action == Action::word || state.action == Action::span) && !state.negated) {
      first_states.push_back(number);
    } else if (state.action != Action::jump && state.action != Action::accept) {
      open.push_back(number + 1);
    }
  }
}

bool Automaton::can_start_with(const Word& word, const Form& form) const {
  return std::ranges::any_of(first_states, [&](std::size_t number) {
    return states[number].action == Action::word && states[number].test->allows(word, form);
  });
}

bool Automaton::can_start_with(const Kind& kind) const {
  return std::ranges::any_of(first_states, [&](std::size_t number) {
    return states[number].action == Action::span && kind.is(states[number].type);
  });
}

std::optional<std::size_t> Automaton::capture(std::string_view name) const {
  const auto found = std::ranges::find(captures, name);
  return found == captures.end() ? std::nullopt : std::optional<std::size_t>(found - captures.begin());
}

bool Matcher::arrive(Thread& thread, bool has_variables) {
  const std::size_t length = thread.run.whole.end - thread.run.whole.start;
  if (length >= positions) return false;
  const std::size_t place = thread.state * positions + length;
  const bool is_first = std::exchange(visits_[place], call_) != call_;
  if (!has_variables) return is_first;
  if (is_first) seen_[place].reset();
  thread.run.assignments &= ~seen_[place];
  seen_[place] |= thread.run.assignments;
  return thread.run.assignments.any();
}

bool Matcher::advance(Thread& thread, const Automaton::State& state, const Scan& scan) {
  Run& run = thread.run;
  std::size_t& at = run.whole.end;
  ++thread.state;
  switch (state.action) {
    case Action::word: {
      const Assignments passing =
          at < scan.size() ? oracle_.passes(*state.test, scan.sentence->words[at], *scan.forms[at]) : Assignments();
      run.assignments &= state.negated ? ~passing : passing;
      at += state.negated ? 0 : 1;
      return run.assignments.any();
    }
    case Action::span: {
      const std::size_t older = waiting_.size();
      for (const Span& span : scan.spans_at(at)) {
        if (!span.has_casing || !span.kind->is(state.type)) continue;
        if (state.negated) return false;
        waiting_.emplace_back(thread).run.whole.end = span.end;
      }
      // The longest is followed first.
      std::ranges::sort(std::span(waiting_).subspan(older), {}, [](const Thread& one) { return one.run.whole.end; });
      return state.negated;
    }
    case Action::split:
      waiting_.emplace_back(thread).state = state.operand;
      return true;
    case Action::jump:
      thread.state = state.operand;
      return true;
    case Action::mark:
      run.marks.at(state.operand) = static_cast<std::uint8_t>(at - run.whole.start);
      return true;
    case Action::start:
      return at == 0;
    case Action::end:
      return at == scan.size();
    case Action::accept:
      break;
  }
  const auto same_end = std::ranges::find(runs_, at, [](const Run& other) { return other.whole.end; });
  if (same_end != runs_.end()) {
    same_end->assignments |= run.assignments;
  } else if (!run.whole.empty()) {
    runs_.push_back(run);
  }
  return false;
}

const std::vector<Run>& Matcher::runs(const Automaton& automaton, const Scan& scan, std::size_t start) {
  const bool has_variables = !automaton.variables.empty();
  const std::size_t places = automaton.states.size() * positions;
  if (visits_.size() < places) visits_.resize(places);
  if (has_variables && seen_.size() < places) seen_.resize(places);
  ++call_;
  runs_.clear();
  waiting_.assign(1, {0, {{start, start}, {}, Assignments().set()}});
  while (!waiting_.empty()) {
    Thread thread = waiting_.back();
    waiting_.pop_back();
    while (arrive(thread, has_variables) && advance(thread, automaton.states[thread.state], scan)) ++steps_;
  }
  std::ranges::sort(runs_, std::greater(), [](const Run& run) { return run.whole.end; });
  return runs_;
}

}  // namespace situate::patterns
