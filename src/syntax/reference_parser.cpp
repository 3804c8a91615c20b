#include "syntax/reference_parser.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <map>
#include <set>

#include "syntax/replay.hpp"

namespace situate {
namespace {

constexpr std::size_t max_tells = 500'000;
constexpr std::size_t max_words = 30;

/// What the parser remembers of a sign outside the logic: where it stands and how it was built.
struct Built {
  Derivation node;  ///< Without its daughters.
  std::vector<Symbol> daughters;
  int start = 0;  ///< Equal to `end`, and without meaning, for a sign with no words.
  int end = 0;
  std::string outline;  ///< The same for the same sign, in whatever order the parser came to it.
};

struct State {
  Situation situation;
  std::map<Symbol, std::shared_ptr<const Built>> signs;
};

/// Prolog's backtracking: a predicate calls its continuation once for each solution.
using Continuation = std::function<void(const State&)>;

class ReferenceParser {
 public:
  ReferenceParser(const Grammar& grammar, const Sentence& sentence, Functor functor)
      : grammar_(&grammar), sentence_(&sentence), functor_(std::move(functor)) {
    std::set<Role> roles;
    for (const Schema& schema : grammar.schemata) roles.insert(schema.daughters.begin(), schema.daughters.end());
    for (const Role role : roles) unused_ = unused_ & Concept::at_most(0, role.inverted(), true);
  }

  std::vector<Reading> parse() && {
    choose_entries(0, {Situation(grammar_->terminology), {}});
    std::ranges::stable_sort(readings_, {}, &Reading::score);
    return std::move(readings_);
  }

 private:
  // The paper's five predicates.

  void parse_sign(const State& state) {
    const std::vector<Symbol> signs = state.situation.retrieve(unused_);
    std::multiset<std::string> outlines;
    for (const Symbol sign : signs) outlines.insert(state.signs.at(sign)->outline);
    if (!seen_.insert(std::move(outlines)).second) return;
    if (signs.size() == 1) accept(state, signs.front());
    new_phrase(state, [&](const State& next) { parse_sign(next); });
  }

  void new_phrase(const State& state, const Continuation& then) {
    each_available(state, functor_.description, [&](const State& with_functor, Symbol functor) {
      select_id_schema(with_functor, functor, [&](const State& with_phrase, Symbol phrase, const Schema& schema) {
        complete_arguments(with_phrase, phrase, schema, [&](const State& complete) {
          check_lps_and_continuity(state, complete, phrase, schema, then);
        });
      });
    });
  }

  void select_id_schema(const State& state, Symbol functor,
                        const std::function<void(const State&, Symbol, const Schema&)>& then) {
    const Symbol phrase = new_name(state);
    for (const Schema& schema : grammar_->schemata) {
      State next = state;
      if (schema.robust || !tell(next, phrase, Concept::filled_by(functor_.daughter, functor) & schema.description)) {
        continue;
      }
      next.signs[phrase] = std::make_shared<Built>();
      then(next, phrase, schema);
    }
  }

  void complete_arguments(const State& state, Symbol phrase, const Schema& schema, const Continuation& then) {
    for (const Role role : schema.daughters) {
      if (state.situation.ask(phrase, Concept::some(role) & Concept::at_most(0, role, true))) {
        find_arg(state, phrase, role, [&](const State& next) { complete_arguments(next, phrase, schema, then); });
        return;
      }
    }
    then(state);
  }

  /// The paper's second clause, which builds a missing argument, is left out: parse_sign tries every order anyway.
  void find_arg(const State& state, Symbol phrase, Role role, const Continuation& then) {
    each_available(state, {}, [&](State next, Symbol argument) {
      if (argument != phrase && tell(next, phrase, Concept::filled_by(role, argument))) then(next);
    });
  }

  // What the paper leaves out.

  void check_lps_and_continuity(const State& before, State state, Symbol phrase, const Schema& schema,
                                const Continuation& then) const {
    Built built;
    built.node.schema = &schema;
    built.outline = fmt::format("({}", &schema - grammar_->schemata.data());
    for (const Role role : schema.daughters) {
      const Symbol name = state.situation.fillers(phrase, role).front();
      // A role-value map can fill a daughter with a sign that has a mother already.
      if (!before.situation.ask(name, unused_) || std::ranges::count(built.daughters, name) > 0) return;
      const Built& daughter = *state.signs.at(name);
      if (daughter.start < daughter.end) {
        if (built.start == built.end) built.start = built.end = daughter.start;
        if (daughter.start != built.end) return;
        built.end = daughter.end;
      }
      built.daughters.push_back(name);
      built.outline += " " + daughter.outline;
    }
    built.outline += ")";
    state.signs[phrase] = std::make_shared<Built>(std::move(built));
    then(state);
  }

  /// Each unused sign that meets the description, and a new trace of each unused sign that has none yet.
  void each_available(const State& state, const Concept& description,
                      const std::function<void(const State&, Symbol)>& then) {
    for (const Symbol sign : state.situation.retrieve(unused_)) {
      if (state.situation.ask(sign, description)) then(state, sign);
      const Built& filler = *state.signs.at(sign);
      for (const EmptySign& empty : grammar_->empty_signs) {
        if (filler.start == filler.end) continue;
        if (!state.situation.ask(sign, Concept::at_most(0, empty.filler.inverted(), true))) continue;
        State next = state;
        const Symbol trace = new_name(state);
        if (!tell(next, trace, empty.description & Concept::filled_by(empty.filler, sign))) continue;
        Built built;
        built.node.description = empty.description;
        built.outline = fmt::format("t{}[{}]", &empty - grammar_->empty_signs.data(), filler.outline);
        next.signs[trace] = std::make_shared<Built>(std::move(built));
        if (next.situation.ask(trace, description)) then(next, trace);
      }
    }
  }

  void choose_entries(int position, const State& state) {
    if (position == std::ssize(sentence_->words)) {
      parse_sign(state);
      return;
    }
    const std::vector<LexicalEntry>& entries = sentence_->words[position].entries;
    for (int entry = 0; entry < std::ssize(entries); ++entry) {
      Built word{{}, {}, position, position + 1, fmt::format("w{}.{}", position, entry)};
      word.node.description = grammar_->lexical_description(entries[entry].description);
      word.node.word = position;
      word.node.entry = entry;
      State next = state;
      const Symbol name = new_name(state);
      if (!tell(next, name, word.node.description)) continue;
      next.signs[name] = std::make_shared<Built>(std::move(word));
      choose_entries(position + 1, next);
    }
  }

  void accept(const State& state, Symbol sign) {
    for (const Concept& root : grammar_->roots) {
      State final = state;
      if (!tell(final, sign, root)) continue;
      Derivation derivation;
      std::unordered_map<const Derivation*, Symbol> objects;
      unfold(state, sign, derivation, objects);
      readings_.push_back(read_off(*grammar_, *sentence_, derivation, final.situation, objects));
      return;
    }
  }

  static void unfold(const State& state, Symbol sign, Derivation& into,
                     std::unordered_map<const Derivation*, Symbol>& objects) {
    const Built& built = *state.signs.at(sign);
    into = built.node;
    objects[&into] = sign;
    into.daughters.resize(built.daughters.size());
    for (std::size_t index = 0; index < built.daughters.size(); ++index) {
      unfold(state, built.daughters[index], into.daughters[index], objects);
    }
  }

  static Symbol new_name(const State& state) { return Symbol(fmt::format("sign {}", state.signs.size() + 1)); }

  bool tell(State& state, Symbol object, const Concept& description) {
    // Unary schemata that feed each other would build signs for ever.
    if (++tells_ > max_tells || state.signs.size() > 10 * max_words) {
      throw Error(fmt::format("the reference parser gives up after {} tells; it is for short sentences", tells_ - 1));
    }
    return state.situation.tell(object, description);
  }

  const Grammar* grammar_;
  const Sentence* sentence_;
  Functor functor_;
  Concept unused_;  ///< The paper's no(k(inv(dtrs))).
  std::set<std::multiset<std::string>> seen_;
  std::vector<Reading> readings_;
  std::size_t tells_ = 0;
};

}  // namespace

std::vector<Reading> parse_by_reference(const Grammar& grammar, const Sentence& sentence) {
  if (!grammar.functor) throw Error("the reference parser needs a functor statement in the grammar");
  if (sentence.words.size() > max_words) {
    throw Error(fmt::format("the reference parser takes at most {} words", max_words));
  }
  return ReferenceParser(grammar, sentence, *grammar.functor).parse();
}

}  // namespace situate
