#include "entities/phrase_finder.hpp"

#include <algorithm>

namespace situate::entities {
namespace {

class PhraseFinder {
 public:
  PhraseFinder(const ClauseView& view, const Voices& voices, Describer& describer)
      : view_(view),
        tree_(view.tree()),
        voices_(voices),
        describer_(describer),
        at_(view.size()),
        joined_(view.size()) {}

  void find() {
    phrases_.reserve(view_.size() / 2);
    for (const std::size_t word : tree_.top_down()) {
      const Tag tag = view_.tag(word);
      if (tag == Tag::pronoun || tag == Tag::determiner) {
        const bool speaks = view_.is(tree_.head(word).value_or(word), List::speech);
        if (view_.relation(word) == Dependency::expletive && !speaks) continue;
        if (describer_.pronoun_at(view_, word)) add(word, word + 1, word);
      } else if (heads_phrase(word)) {
        const auto [start, end] = span_of(word);
        add(start, end, word);
      }
    }
    // NOLINTNEXTLINE(modernize-loop-convert): the list grows on the way.
    for (std::size_t index = 0, count = phrases_.size(); index < count; ++index) {
      const std::size_t word = phrases_[index].word;
      const std::size_t last = last_conjunct(word);
      if (last != word) add(phrases_[index].start, span_of(last).second, word).form = "form:coordination";
    }
    sort_phrases();
    drop_crossing();
  }

  void take(const std::vector<GivenMention>& given) {
    std::vector<std::size_t> depth(view_.size(), view_.size());
    for (const std::size_t word : tree_.top_down())
      depth[word] = tree_.head(word) ? depth[tree_.head(word).value_or(0)] + 1 : 0;
    for (const GivenMention& mention : given) {
      // The parser may have misread the span, so its head is the first noun that modifies no later one in it.
      std::size_t word = mention.start;
      const auto rank = [&](std::size_t one) {
        const std::size_t head = tree_.head(one).value_or(view_.size());
        const bool inside = head >= mention.start && head < mention.end;
        const bool nominal = view_.tag(one) <= Tag::pronoun;
        return std::tuple(!nominal || (inside && head > one && view_.tag(head) != Tag::verb),
                          view_.tag(one) == Tag::punctuation, nominal ? 0 : depth[one]);
      };
      for (std::size_t other = mention.start; other < mention.end; ++other) {
        if (rank(other) < rank(word)) word = other;
      }
      if (depth[word] == view_.size()) continue;  // It is on a cycle.
      Phrase& phrase = add(mention.start, mention.end, word);
      phrase.given_entity = mention.entity;
      const std::size_t last = last_conjunct(word);
      if (last != word && last < mention.end) phrase.form = "form:coordination";
    }
    sort_phrases();
  }

  std::vector<Phrase> finish() && {
    for (std::size_t index = 0; index < phrases_.size(); ++index) {
      (phrases_[index].form == "form:coordination" ? joined_ : at_)[phrases_[index].word] = index;
    }
    for (Phrase& phrase : phrases_) describe(phrase);
    for (Phrase& phrase : phrases_) {
      if (phrase.form != "form:coordination") tie(phrase);
    }
    for (const std::size_t word : tree_.top_down()) {
      if (view_.tag(word) == Tag::verb) note_verb(word);
    }
    return std::move(phrases_);
  }

 private:
  Phrase& add(std::size_t start, std::size_t end, std::size_t word) {
    Phrase& phrase = phrases_.emplace_back();
    phrase.start = start;
    phrase.end = end;
    phrase.word = phrase.naming_word = word;
    phrase.quotation = voices_[word];
    return phrase;
  }

  void sort_phrases() {
    std::ranges::stable_sort(phrases_, [](const Phrase& left, const Phrase& right) {
      return std::pair(left.start, right.end) < std::pair(right.start, left.end);
    });
  }

  /// Only a tree with crossing branches has such phrases, and brackets cannot show them.
  void drop_crossing() {
    std::vector<std::pair<std::size_t, std::size_t>> open;
    std::erase_if(phrases_, [&](const Phrase& phrase) {
      while (!open.empty() && open.back().second <= phrase.start) open.pop_back();
      if (!open.empty() && (phrase.end > open.back().second || open.back() == std::pair(phrase.start, phrase.end)))
        return true;
      open.emplace_back(phrase.start, phrase.end);
      return false;
    });
  }

  [[nodiscard]] bool heads_phrase(std::size_t word) const {
    using enum Dependency;
    const Dependency relation = view_.relation(word);
    const Tag tag = view_.tag(word);
    if (tag == Tag::adjective)
      return relation != adjective && view_.first(word, determiner) && !view_.first(word, copula);
    if (tag != Tag::noun && tag != Tag::name) return false;
    const bool close_apposition = relation == apposition && tag == Tag::name && tree_.head(word) == word - 1;
    const bool is_core = word > 0 && describer_.core_of(view_, word - 1) == word;
    return relation != compound && relation != flat && !close_apposition && !is_core;
  }

  /// A predicate's subject and the like are below it in the tree, and are no part of its phrase.
  [[nodiscard]] std::pair<std::size_t, std::size_t> span_of(std::size_t word) const {
    std::size_t start = word;
    std::size_t end = word + 1;
    for (const std::size_t dependent : tree_.dependents(word)) {
      const Dependency relation = view_.relation(dependent);
      const bool inner = relation >= Dependency::determiner && relation <= Dependency::noun_clause;
      const bool own_phrase = relation == Dependency::apposition && heads_phrase(dependent);
      const std::size_t from = view_.start(dependent);
      const std::size_t to = view_.end(dependent);
      if (!inner || own_phrase || voices_[from] != voices_[word] || voices_[to - 1] != voices_[word]) continue;
      start = std::min(start, from);
      end = std::max(end, to);
    }
    return {start, end};
  }

  [[nodiscard]] bool is_nominal_conjunct(std::size_t word) const {
    return view_.relation(word) == Dependency::conjunct && view_.tag(word) <= Tag::pronoun &&
           !view_.is_predicate(word) && voices_[word] == voices_[tree_.head(word).value_or(word)];
  }

  /// "It was a king": with no subject that it could describe, a predicate noun presents an entity.
  [[nodiscard]] bool presents(std::size_t word) const {
    if (!view_.first(word, Dependency::copula) || view_.first(word, Dependency::marker)) return false;
    const std::optional<std::size_t> subject = view_.first(word, Dependency::subject);
    if (!subject) return view_.first(word, Dependency::expletive).has_value();
    const std::optional<Pronoun> pronoun = describer_.pronoun_at(view_, *subject);
    return pronoun && pronoun->genders == neuter;
  }

  /// The word itself if it heads no coordination.
  [[nodiscard]] std::size_t last_conjunct(std::size_t word) const {
    std::size_t last = word;
    if (view_.relation(word) == Dependency::conjunct || (view_.is_predicate(word) && !presents(word))) return last;
    for (const std::size_t dependent : tree_.dependents(word)) {
      if (!is_nominal_conjunct(dependent) || dependent < word) continue;
      const std::optional<std::size_t> coordinator = view_.first(dependent, Dependency::coordinator);
      if (coordinator && !tree_.gives(*coordinator, Cue::disjunction)) last = dependent;
    }
    return last;
  }

  /// The phrase of a word, with its conjuncts.
  [[nodiscard]] PhraseIndex whole_at(std::optional<std::size_t> word) const {
    if (!word) return std::nullopt;
    return joined_[*word] ? joined_[*word] : at_[*word];
  }

  [[nodiscard]] std::size_t first_conjunct(std::size_t word) const {
    return is_nominal_conjunct(word) ? tree_.head(word).value_or(word) : word;
  }

  /// What something becomes: "she became queen", "it turned him into a frog".
  [[nodiscard]] bool is_result(std::size_t word) const {
    const std::optional<std::size_t> verb = tree_.head(word);
    if (!verb || !view_.is(*verb, List::becoming) || view_.tag(word) != Tag::noun) return false;
    if (const auto marker = view_.first(word, Dependency::marker)) {
      const std::optional<std::size_t> determiner = view_.first(word, Dependency::determiner);
      return view_.is(*marker, List::result) && determiner && !view_.is(*determiner, List::definite) &&
             tree_.feature(*determiner, "Definite") != "Def";
    }
    const Dependency relation = view_.relation(word);
    return view_.is(*verb, List::state) && (relation == Dependency::open_complement || relation == Dependency::object);
  }

  [[nodiscard]] Trait function_of(const Phrase& phrase) const {
    using enum Dependency;
    const std::size_t word = first_conjunct(phrase.word);
    if (phrase.pronoun.kind == "pronoun:possessive") return "function:possessor";
    const bool set_off = (phrase.start == 0 || view_.tag(phrase.start - 1) == Tag::punctuation) &&
                         phrase.end < view_.size() && view_.tag(phrase.end) == Tag::punctuation;
    const bool can_address = phrase.quotation && !phrase.is_pronoun() && !view_.first(phrase.word, determiner);
    if (view_.relation(word) == vocative || (set_off && can_address)) return "function:vocative";
    if (presents(word) && !phrase.is_pronoun()) return "function:subject";
    if ((view_.first(word, copula) && !view_.first(word, marker)) || is_result(word)) return "function:predicate";
    switch (view_.relation(word)) {
      case subject:
      case passive_subject:
        return "function:subject";
      case object:
      case dative:
        return "function:object";
      case possessor:
        return "function:possessor";
      default:
        return either(phrase.start > 0 && view_.is(phrase.start - 1, List::comparison), "function:comparison",
                      "function:other");
    }
  }

  [[nodiscard]] PhraseIndex possessor_of(std::size_t word) const {
    for (const std::size_t dependent : tree_.dependents(word)) {
      const Dependency relation = view_.relation(dependent);
      if (!at_[dependent]) continue;
      if (relation == Dependency::possessor || relation == Dependency::determiner) return whole_at(dependent);
      if (relation != Dependency::noun_modifier) continue;
      const std::optional<std::size_t> marker = view_.first(dependent, Dependency::marker);
      if (marker ? view_.is(*marker, List::genitive) : tree_.feature(dependent, "Case") == "Gen")
        return whole_at(dependent);
    }
    return std::nullopt;
  }

  [[nodiscard]] bool is_dummy(const Phrase& phrase) const {
    const std::optional<std::size_t> head = tree_.head(phrase.word);
    return phrase.pronoun.genders == neuter && phrase.pronoun.kind == "pronoun:personal" && head &&
           view_.relation(phrase.word) <= Dependency::passive_subject && !view_.is(*head, List::speech) &&
           (view_.is(*head, List::impersonal) || (view_.tag(*head) <= Tag::name && presents(*head)) ||
            view_.first(*head, Dependency::complement_clause));
  }

  void describe(Phrase& phrase) {
    if (phrase.form == "form:coordination") {
      phrase.description.gender = plural;
      phrase.naming_word = view_.first(last_conjunct(phrase.word), Dependency::coordinator).value_or(phrase.word);
      for (const std::size_t word : tree_.with_conjuncts({phrase.word})) {
        if (const PhraseIndex member = at_[word]; member && word < phrase.end) phrase.members.push_back(*member);
      }
    } else if (const auto pronoun = view_.tag(phrase.word) > Tag::name || phrase.end == phrase.start + 1
                                        ? describer_.pronoun_at(view_, phrase.word)
                                        : std::nullopt) {
      phrase.form = "form:pronoun";
      phrase.pronoun = *pronoun;
      if (is_dummy(phrase)) phrase.pronoun.kind = "pronoun:dummy";
    } else {
      phrase.owner = possessor_of(phrase.word);
      const std::size_t word = first_conjunct(phrase.word);
      const std::size_t verb = tree_.head(word).value_or(word);
      if (!phrase.owner && view_.relation(word) == Dependency::object && view_.is(verb, List::having) &&
          !view_.is_unreal(verb) && !view_.is_unreal(phrase.word)) {
        phrase.owner = whole_at(view_.subject_of(verb));
      }
      describer_.describe(view_, phrase);
    }
    phrase.function = function_of(phrase);
    if (phrase.form == "form:indefinite" || phrase.form == "form:bare") {
      const std::optional<std::size_t> clause = view_.clause_of(phrase.word);
      const bool generic = phrase.form == "form:bare" && phrase.description.gender == plural;
      phrase.is_specific = !generic && !phrase.quotation && !(clause && view_.is_unreal(*clause));
    }
    if (phrase.form == "form:quantified" || phrase.function == "function:comparison") phrase.is_specific = false;
  }

  /// Whom a verb of naming beside the phrase gives this name.
  [[nodiscard]] PhraseIndex bearer_of(const Phrase& phrase) const {
    const std::size_t head = tree_.head(phrase.word).value_or(phrase.word);
    const bool follows = phrase.start > 0 && view_.is(phrase.start - 1, List::naming);
    const std::size_t verb = follows ? phrase.start - 1 : head;
    // A nickname has an article, and is none of the usual words.
    const bool nickname =
        phrase.form == "form:definite" && !phrase.description.is_listed &&
        !view_.first(phrase.word, Dependency::marker) &&
        (phrase.end == verb || phrase.end == view_.size() || view_.tag(phrase.end) == Tag::punctuation);
    const bool is_name =
        phrase.form == "form:name" || ((phrase.form == "form:bare" || nickname) && phrase.description.gender != plural);
    if (!is_name || !view_.is(verb, List::naming)) return std::nullopt;
    const std::optional<std::size_t> object = view_.first(verb, Dependency::object);
    if (object && *object != phrase.word && *object < phrase.word) return at_[*object];
    // The parser takes a name for the subject, where the bearer is a pronoun.
    if (view_.subject_of(verb) == phrase.word && view_.is(verb, List::state)) {
      if (const auto pronoun = view_.first(verb, Dependency::expletive)) return at_[*pronoun];
    }
    // "He called Hans" names nobody; "he was called Hans" does.
    const bool passive = tree_.feature(verb, "VerbForm") == "Part" && !view_.first(verb, Dependency::auxiliary);
    return passive || view_.is(verb, List::state) || view_.first(verb, Dependency::passive_auxiliary)
               ? whole_at(view_.subject_of(verb))
               : std::nullopt;
  }

  void tie(Phrase& phrase) {
    const auto other = [&](PhraseIndex index) {
      return index && phrases_[*index].word != phrase.word && phrases_[*index].quotation == phrase.quotation
                 ? index
                 : std::nullopt;
    };
    if (phrase.is_pronoun() || phrase.function == "function:predicate") {
      const std::optional<std::size_t> clause = view_.clause_of(phrase.word);
      if (clause && phrase.function != "function:subject") phrase.subject = other(whole_at(view_.subject_of(*clause)));
      if (phrase.is_pronoun()) return;
    }
    if (const PhraseIndex bearer = other(bearer_of(phrase))) {
      phrase.anchor = bearer;
      phrase.link = "link:naming";
      phrase.form = "form:name";
      if (phrase.description.names.empty()) std::swap(phrase.description.names, phrase.description.nouns);
    } else if (view_.relation(phrase.word) == Dependency::apposition && !view_.first(phrase.word, Dependency::marker)) {
      phrase.anchor = other(at_[tree_.head(phrase.word).value_or(phrase.word)]);
    } else if (is_result(phrase.word)) {
      const std::size_t verb = tree_.head(phrase.word).value_or(phrase.word);
      const PhraseIndex object = other(whole_at(view_.first(verb, Dependency::object)));
      if (!view_.is_unreal(verb)) phrase.anchor = object ? object : other(whole_at(view_.subject_of(verb)));
      phrase.link = "link:change";
    } else if (phrase.function == "function:predicate" && !view_.is_unreal(first_conjunct(phrase.word))) {
      phrase.anchor = phrase.subject;
      phrase.link = "link:predication";
    }
  }

  void note_verb(std::size_t verb) {
    const PhraseIndex subject = whole_at(view_.subject_of(verb));
    if (!subject || phrases_[*subject].quotation != voices_[verb]) return;
    const bool participle = tree_.feature(verb, "VerbForm") == "Part" && tree_.feature(verb, "Tense") != "Pres";
    const bool passive = participle && !view_.first(verb, Dependency::auxiliary);
    Trait kind = "verb:action";
    if (passive || view_.first(verb, Dependency::passive_auxiliary) || view_.is(verb, List::state)) {
      kind = "verb:state";
    } else if (view_.is_unreal(verb) || tree_.feature(verb, "VerbForm") == "Inf" ||
               (tree_.is(verb, "acl:relcl") && phrases_[*subject].form != "form:indefinite")) {
      kind = "verb:possible";
    }
    const auto raise = [&](Phrase& phrase) { phrase.verb = std::ranges::max(phrase.verb, kind, {}, &Trait::index); };
    raise(phrases_[*subject]);
    for (const std::size_t member : phrases_[*subject].members) raise(phrases_[member]);
  }

  const ClauseView& view_;
  const DependencyTree& tree_;
  const Voices& voices_;
  Describer& describer_;
  std::vector<Phrase> phrases_;
  std::vector<PhraseIndex> at_;      ///< By head word.
  std::vector<PhraseIndex> joined_;  ///< Coordinations, by the head of their first conjunct.
};

}  // namespace

std::vector<Phrase> find_phrases(const ClauseView& view, const Voices& voices, Describer& describer,
                                 const std::vector<GivenMention>* given) {
  PhraseFinder finder(view, voices, describer);
  if (given != nullptr) {
    finder.take(*given);
  } else {
    finder.find();
  }
  return std::move(finder).finish();
}

}  // namespace situate::entities
