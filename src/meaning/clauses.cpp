#include "meaning/clauses.hpp"

#include <algorithm>

namespace situate {
namespace {

class ClauseFinder {
 public:
  explicit ClauseFinder(const DependencyTree& tree)
      : tree_(tree), clauses_(tree.size()), surface_subjects_(tree.size()), stated_(tree.size()) {
    for (std::size_t word = 0; word < tree.size(); ++word) {
      if (tree.gives(word, Cue::quotation_mark)) quotation_marks_.push_back(word);
    }
  }

  std::vector<std::optional<Clause>> find() && {
    for (const std::size_t word : tree_.top_down()) {
      const std::optional<std::size_t> head = tree_.head(word);
      stated_[word] = !head || stated_[*head];
      if (!is_predicate(word)) continue;
      Clause& clause = clauses_[word].emplace();
      clause.word = word;
      find_voice_and_tense(clause);
      find_arguments(clause);
      stated_[word] = stated_[word] && is_stated(clause);
      clause.asserted = stated_[word] && !is_denied_or_hedged(word);
    }
    share_objects();
    return std::move(clauses_);
  }

 private:
  [[nodiscard]] bool is_predicate(std::size_t word) const {
    if (tree_.upos(word) == "VERB" || tree_.first(word, "cop") || tree_.first(word, "nsubj")) return true;
    return tree_.upos(word) == "ADJ" && (tree_.is(word, "xcomp") || (tree_.is(word, "conj") && above(word) != nullptr));
  }

  [[nodiscard]] const Clause* above(std::size_t word) const {
    const std::optional<std::size_t> head = tree_.head(word);
    return head && clauses_[*head] ? &*clauses_[*head] : nullptr;
  }

  /// The first conjunct, if this one has no finite verb and so shares its auxiliaries.
  [[nodiscard]] const Clause* auxiliary_source(std::size_t word) const {
    const bool own = tree_.feature(word, "VerbForm") == "Fin" ||
                     std::ranges::any_of(tree_.dependents(word), [&](std::size_t dependent) {
                       return is_auxiliary(dependent) && tree_.feature(dependent, "VerbForm") == "Fin";
                     });
    return !own && tree_.is(word, "conj") ? above(word) : nullptr;
  }

  [[nodiscard]] bool is_auxiliary(std::size_t word) const { return tree_.is(word, "aux") || tree_.is(word, "cop"); }

  void find_voice_and_tense(Clause& clause) const {
    const std::size_t word = clause.word;
    Words verbs = tree_.dependents(word);
    std::erase_if(verbs, [&](std::size_t dependent) { return !is_auxiliary(dependent); });
    const bool participle = tree_.feature(word, "VerbForm") == "Part" && tree_.feature(word, "Tense") != "Pres";
    clause.passive = tree_.first(word, "aux:pass") || tree_.first(word, "nsubj:pass") ||
                     (participle && verbs.empty() && (tree_.is(word, "acl") || tree_.is(word, "amod")));
    verbs.push_back(word);
    for (const std::size_t verb : verbs) {
      if (!clause.finite && tree_.feature(verb, "VerbForm") == "Fin") clause.finite = verb;
    }
    if (const Clause* const first = auxiliary_source(word)) {
      clause.finite = first->finite;
      clause.passive |= first->passive && participle && verbs.size() == 1;
    }
  }

  [[nodiscard]] Words arguments(const Words& words) const {
    Words referred;
    for (const std::size_t word : words) referred.push_back(referred_word(tree_, word));
    return tree_.with_conjuncts(referred);
  }

  void find_arguments(Clause& clause) {
    const std::size_t word = clause.word;
    Words subjects = arguments(tree_.dependents(word, "nsubj"));
    clause.objects = arguments(tree_.dependents(word, "obj"));
    Words datives = tree_.dependents(word, "iobj");
    Words agents;
    for (const std::size_t oblique : tree_.dependents(word, "obl")) {
      const std::optional<std::size_t> preposition = tree_.first(oblique, "case");
      if (!preposition) {
        if (tree_.is(oblique, "obl:arg")) datives.push_back(oblique);
      } else if (clause.passive && agents.empty() && tree_.gives(*preposition, Cue::agent)) {
        agents = arguments({oblique});
      } else {
        for (const std::size_t conjunct : arguments({oblique})) {
          const bool own = tree_.is(conjunct, "conj") && tree_.first(conjunct, "case");
          clause.obliques.push_back({own ? tree_.first(conjunct, "case").value_or(0) : *preposition, conjunct});
        }
      }
    }
    clause.datives = arguments(datives);
    if (subjects.empty() && !tree_.first(word, "csubj") && !tree_.first(word, "expl")) {
      subjects = understood_subjects(word);
    } else if (tree_.is(word, "acl:relcl") && clause.objects.empty() && !clause.passive && !has_relative_word(word)) {
      clause.objects = {tree_.head(word).value_or(word)};  // "the grass the cow eats"
    }
    surface_subjects_[word] = subjects;
    if (!clause.passive) {
      clause.subjects = std::move(subjects);
      return;
    }
    (clause.objects.empty() ? clause.objects : clause.datives) = std::move(subjects);
    clause.subjects = std::move(agents);
  }

  [[nodiscard]] bool has_relative_word(std::size_t word) const {
    const auto is_relative = [&](std::size_t other) {
      return referred_word(tree_, other) != other || tree_.feature(other, "PronType") == "Int" ||
             tree_.gives(other, Cue::relative);
    };
    return std::ranges::any_of(tree_.dependents(word), [&](std::size_t dependent) {
      return is_relative(dependent) || std::ranges::any_of(tree_.dependents(dependent), is_relative);
    });
  }

  [[nodiscard]] Words understood_subjects(std::size_t word) const {
    const std::optional<std::size_t> head = tree_.head(word);
    if (!head) return {};
    const Clause* const matrix = above(word);
    if (matrix == nullptr) return tree_.is(word, "acl") || tree_.is(word, "amod") ? Words{*head} : Words{};
    // Treebanks differ on whether an infinitive after an object is an open complement.
    const bool controlled = tree_.is(word, "xcomp") || (tree_.is(word, "ccomp") && !clauses_[word]->finite);
    if (controlled && !matrix->passive && !tree_.gives(*head, Cue::subject_control)) {
      if (!matrix->objects.empty()) return matrix->objects;
      if (!matrix->datives.empty()) return matrix->datives;
    }
    const bool shares = controlled || tree_.is(word, "conj") || tree_.is(word, "advcl");
    return shares ? surface_subjects_[*head] : Words{};
  }

  /// "finds and eats grass": two verbs with only a conjunction between them have their object in common.
  void share_objects() {
    for (std::size_t word = 2; word < clauses_.size(); ++word) {
      std::optional<Clause>& first = clauses_[word - 2];
      std::optional<Clause>& second = clauses_[word];
      if (!first || !second || !tree_.is(word, "conj") || tree_.head(word) != word - 2) continue;
      if (first->objects.empty()) first->objects = second->objects;
      if (second->objects.empty()) second->objects = first->objects;
    }
  }

  [[nodiscard]] bool has_dependent(std::size_t word, std::string_view relation, Cue cue) const {
    return std::ranges::any_of(tree_.dependents(word, relation),
                               [&](std::size_t other) { return tree_.gives(other, cue); });
  }

  /// A quotation can start or end in another sentence, so the mark after the word counts if there is none before.
  [[nodiscard]] bool is_quoted(std::size_t word) const {
    const auto before = std::ranges::count_if(quotation_marks_, [&](std::size_t mark) { return mark < word; });
    return before > 0 ? before % 2 == 1 : quotation_marks_.size() % 2 == 1;
  }

  [[nodiscard]] bool is_question(std::size_t word) const {
    if (has_dependent(word, "punct", Cue::question_mark)) return true;
    return std::ranges::any_of(tree_.reading().signs, [&](const Sign& sign) {
      return sign.head_word == word && tree_.cues()[Cue::question_phrase].contains(sign.schema.text());
    });
  }

  /// Whether the clause's place and mood make it a statement, whatever it then states.
  [[nodiscard]] bool is_stated(const Clause& clause) const {
    const std::size_t word = clause.word;
    const std::string_view mood = clause.finite ? tree_.feature(*clause.finite, "Mood") : "";
    if (mood == "Sub" || mood == "Imp" || mood == "Cnd" || is_quoted(word) || is_question(word)) return false;
    for (const std::size_t dependent : tree_.dependents(word)) {
      const bool condition = tree_.is(dependent, "advcl") &&
                             (has_dependent(dependent, "mark", Cue::conditional) || is_unmarked_and_finite(dependent));
      const bool source =
          (tree_.is(dependent, "parataxis") || tree_.is(dependent, "advcl") || tree_.is(dependent, "conj")) &&
          tree_.gives(dependent, Cue::report) && !tree_.first(dependent, "ccomp") && !tree_.first(dependent, "obj") &&
          !tree_.first(dependent, "cc");
      const bool alternative = tree_.is(dependent, "conj") && has_dependent(dependent, "cc", Cue::disjunction);
      if (condition || source || alternative) return false;
    }
    const std::optional<std::size_t> head = tree_.head(word);
    if (!head) return clause.finite.has_value() && !tree_.first(word, "mark");
    if (tree_.is(word, "advcl")) return has_dependent(word, "mark", Cue::factive);
    if (tree_.is(word, "parataxis")) return clause.finite && !tree_.gives(*head, Cue::report);
    if (tree_.is(word, "conj")) {
      const Clause* const first = auxiliary_source(word);
      return first == nullptr || first->asserted;
    }
    if (!tree_.is(word, "acl:relcl") && !tree_.is(word, "amod") && !(tree_.is(word, "acl") && clause.passive))
      return false;
    // A clause that narrows a noun says no more than the clause with that noun does.
    for (std::optional<std::size_t> up = head; up; up = tree_.head(*up)) {
      if (const std::optional<Clause>& matrix = clauses_[*up]) return matrix->asserted;
    }
    return true;
  }

  /// A condition with its verb first has no subordinator.
  [[nodiscard]] bool is_unmarked_and_finite(std::size_t word) const {
    return !tree_.first(word, "mark") && tree_.first(word, "nsubj");
  }

  /// Looks at the clause's own words, down to the next clause.
  [[nodiscard]] bool is_denied_or_hedged(std::size_t word) const {
    const bool asks = tree_.feature(word, "PronType") == "Int" && !tree_.gives(word, Cue::relative);
    if (asks || tree_.gives(word, Cue::negative) || tree_.gives(word, Cue::disjunction)) return true;
    if (tree_.upos(word) != "NOUN" && tree_.upos(word) != "PROPN" && tree_.gives(word, Cue::modal)) return true;
    return std::ranges::any_of(tree_.dependents(word), [&](std::size_t dependent) {
      return !is_predicate(dependent) && is_denied_or_hedged(dependent);
    });
  }

  const DependencyTree& tree_;
  std::vector<std::optional<Clause>> clauses_;
  std::vector<Words> surface_subjects_;
  std::vector<bool> stated_;
  Words quotation_marks_;
};

}  // namespace

std::size_t referred_word(const DependencyTree& tree, std::size_t word) {
  const bool pronoun =
      tree.upos(word) == "PRON" &&
      (tree.feature(word, "PronType").find("Rel") != std::string_view::npos || tree.gives(word, Cue::relative));
  std::optional<std::size_t> clause = pronoun ? tree.head(word) : std::nullopt;
  while (clause && (tree.is(*clause, "xcomp") || tree.is(*clause, "conj"))) clause = tree.head(*clause);
  if (!clause || !tree.is(*clause, "acl")) return word;
  const std::size_t noun = tree.head(*clause).value_or(word);
  return tree.is_nominal(noun) ? noun : word;
}

std::vector<std::optional<Clause>> find_clauses(const DependencyTree& tree) { return ClauseFinder(tree).find(); }

}  // namespace situate
