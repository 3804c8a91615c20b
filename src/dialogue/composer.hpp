#pragma once

#include <functional>
#include <optional>

#include "dialogue/draft.hpp"
#include "dialogue/focus.hpp"
#include "dialogue/utterance.hpp"
#include "meaning/dependency_tree.hpp"

namespace situate::dialogue {

/// Why a reading makes no sense, and how many of its words did.
struct Failure {
  std::size_t word = 0;
  std::string cause;
  int progress = -1;
};

/// Builds drafts from one reading's dependencies, phrase by phrase. Every word must add something, or the reading
/// fails.
class Composer {
 public:
  Composer(const Vocabulary& vocabulary, const Utterance& utterance, const DependencyTree& tree,
           const std::vector<Topic>& topics);

  /// Each is a whole request, or has fragments. Throws a Failure if there is none.
  Drafts compose() &&;

 private:
  using Branching = std::function<void(const Draft&, Drafts&)>;
  using Route = std::function<void()>;

  struct Argument {
    std::size_t word = 0;
    Slot slot;
    std::optional<std::size_t> marker = {};  ///< Its preposition.
    bool is_built = false;                   ///< It stands outside the clause.
  };

  /// A clause's words by what they do. A passive is undone.
  struct Parts {
    std::size_t verb = 0;
    std::vector<Argument> arguments;
    Words adjectives;
    Words adverbs;
    Words conjuncts;
    bool is_negated = false;
    bool in_phrase = false;
  };

  // composer.cpp
  [[nodiscard]] const Piece& piece(std::size_t word) const { return utterance_.pieces[word]; }
  [[nodiscard]] bool is(std::size_t word, Use use) const { return piece(word).is(use); }
  [[noreturn]] void fail(std::size_t word, std::string cause) const;
  void use(std::size_t word);
  /// Replaces each draft by those that come of it.
  void branch(std::size_t word, const char* cause, const Branching& branching);
  /// Takes each route from the present drafts, and fails only if all do.
  void either(const std::vector<Route>& routes);
  void open_scope();
  void close_scope(std::size_t word, bool is_negated);
  void check_cases() const;
  void fragment(std::size_t top, bool splits);
  void finish(std::size_t top);
  void bridge(std::size_t word, bool is_needed);
  void distribute(Draft& draft) const;
  void settle(const Draft& draft, Drafts& out) const;

  // noun_phrases.cpp
  [[nodiscard]] bool is_phrase(std::size_t word) const;
  [[nodiscard]] bool asks(std::size_t word) const;
  [[nodiscard]] bool denies(std::size_t word) const;
  [[nodiscard]] bool belongs_to_clause(std::size_t word) const;
  [[nodiscard]] std::optional<std::size_t> preposition_of(std::size_t word) const;
  [[nodiscard]] bool has_dependent(std::size_t word, Use use) const;
  /// The preposition as labels have it. One that compares is applied to the word's bounds, and stands for any.
  std::string take_preposition(std::size_t word, std::optional<std::size_t> marker);
  void noun_phrase(std::size_t word, const Words& left_out = {});
  void noun(std::size_t word);
  void add_senses(const Draft& draft, std::size_t word, Drafts& out) const;
  void pronoun(std::size_t word);
  void refer(const Draft& draft, std::size_t node, const Topic& topic, std::size_t word, int cost, Drafts& out) const;
  void ask_for(std::size_t word, std::size_t question_word);
  bool determine(std::size_t word, std::size_t dependent);
  void modify(std::size_t word, std::size_t dependent);
  void coordinate(std::size_t word, std::size_t conjunct);
  void attach(const Draft& draft, std::size_t head, std::size_t word, const std::string& preposition, bool in_phrase,
              Drafts& out) const;
  void identify(const Draft& draft, std::size_t one, std::size_t other, Drafts& out) const;

  // adjectives.cpp
  struct Grading;
  Grading read_grading(std::size_t adjective);
  void qualify(std::size_t word, std::size_t adjective, bool in_phrase);
  void grade(Draft draft, std::size_t value, const Scale& scale, const Grading& grading, Drafts& out) const;
  void affirm(Draft& draft, std::size_t node, Id property, bool in_phrase) const;
  void check_units(const Draft& draft, std::size_t word, Drafts& out) const;

  // predicates.cpp
  [[nodiscard]] bool is_clause(std::size_t word) const;
  /// `shared` is the noun of a relative clause, or the subject of an earlier conjunct.
  void clause(std::size_t word, std::optional<std::size_t> shared);
  Parts take_apart(std::size_t word, std::optional<std::size_t> shared);
  void add_argument(Parts& parts, std::size_t word, bool is_passive, Words& stranded);
  void share(Parts& parts, std::size_t word, std::size_t shared, bool is_passive, Words& stranded);
  void say(std::size_t word, std::optional<std::size_t> shared, const Words& companions,
           const std::function<void(const Parts&)>& link);
  [[nodiscard]] std::vector<Wording> wordings_of(std::size_t verb) const;

  // verbs.cpp
  void link_copula(const Parts& parts);
  void link_possession(const Parts& parts);
  void link_circumstances(const Parts& parts, std::size_t subject);
  void link_event(const Parts& parts, const Wording& wording);
  void link_text(const Parts& parts);
  struct Linking;
  void link_properties(const Parts& parts, const std::vector<Wording>& wordings);
  void link_next(const Draft& draft, const Linking& linking, Drafts& out) const;
  void link_wording(const Draft& draft, const Linking& linking, std::size_t next, const Wording& wording,
                    Drafts& out) const;

  const Vocabulary& vocabulary_;
  const Utterance& utterance_;
  const DependencyTree& tree_;
  const std::vector<Topic>& topics_;
  Linker linker_;
  Drafts drafts_;
  std::optional<std::size_t> standard_;  ///< What follows "than", wherever the parser put it.
  std::optional<std::size_t> subject_;   ///< Of the main clause, once it is built.
  Words companions_;                     ///< The words that are part of a verb.
};

}  // namespace situate::dialogue
