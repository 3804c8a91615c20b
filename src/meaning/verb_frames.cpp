#include "meaning/verb_frames.hpp"

#include <algorithm>

#include "base/unicode.hpp"

namespace situate {
namespace {

using Function = Frame::Argument::Function;

Words fillers(const DependencyTree& tree, const Clause& clause, const Frame::Argument& argument) {
  if (argument.function == Function::subject) return clause.subjects;
  if (argument.function == Function::direct_object) return clause.objects;
  if (argument.function == Function::indirect_object) return clause.datives;
  Words words;
  for (const Clause::Oblique& oblique : clause.obliques) {
    if (tree.key(oblique.preposition) == argument.preposition) words.push_back(oblique.word);
  }
  return words;
}

/// Entries for nouns and adjectives are kept apart from those for verbs by a key that no lemma has.
std::string noun_key(const std::string& lemma) { return ' ' + lemma; }
std::string adjective_key(const std::string& lemma) { return lemma + ' '; }

/// The nouns that depend on a noun by this preposition, or without one its possessors.
Words noun_fillers(const DependencyTree& tree, std::size_t noun, const std::string& preposition) {
  Words words = tree.dependents(noun, "nmod");
  std::erase_if(words, [&](std::size_t word) {
    const std::optional<std::size_t> own = tree.first(word, "case");
    if (!preposition.empty()) return !own || tree.key(*own) != preposition;
    return own && !tree.is(word, "nmod:poss") && !tree.gives(*own, Cue::agent) &&
           !tree.cues()[Cue::possessor].contains(tree.key(*own));
  });
  return tree.with_conjuncts(words);
}

/// What a copula says that its subject is: a noun, or an adverb. That can also depend on a copula that heads the
/// clause.
Words copula_complements(const DependencyTree& tree, const Clause& clause) {
  const std::size_t word = clause.word;
  if (tree.first(word, "cop")) {
    return (tree.is_nominal(word) || tree.upos(word) == "ADV") && !tree.first(word, "case") ? Words{word} : Words{};
  }
  return tree.cues()[Cue::copula].contains(tree.key(word)) && clause.objects.empty() ? tree.dependents(word, "advmod")
                                                                                     : Words{};
}

/// Whether the words right before the noun are these.
bool follows(const DependencyTree& tree, std::size_t noun, const std::string& modifiers) {
  std::string before;
  while (noun > 0 && before.size() < modifiers.size())
    before.insert(0, to_lower(tree.sentence().words[--noun].normal) + ' ');
  return before == modifiers;
}

}  // namespace

void VerbFrames::add_label(Symbol property, const Label& label, std::span<const LabelWord* const> words,
                           const Cues& cues) {
  // A noun is said with the copula: "the book's author is Ann", and with a preposition "Ann is a member of the club".
  std::span<const LabelWord* const> phrase = words;
  while (phrase.size() > 1 && phrase.front()->is_helper) phrase = phrase.subspan(1);
  const std::string preposition =
      phrase.size() > 1 && phrase.back()->is_preposition ? to_lower(phrase.back()->form) : "";
  if (!preposition.empty()) phrase = phrase.first(phrase.size() - 1);
  if (!phrase.empty() && phrase.back()->is_noun_lemma && label.word_class != Label::WordClass::verb) {
    std::string modifiers;
    for (const LabelWord* const word : phrase.first(phrase.size() - 1)) modifiers += to_lower(word->form) + ' ';
    entries_[noun_key(phrase.back()->noun)].push_back(
        {property, {}, {Function::prepositional, preposition}, modifiers});
  }
  // So is an adjective with its preposition: "Ann is married to Tom".
  if (phrase.size() == 1 && !phrase.front()->adjective.empty() && !preposition.empty()) {
    entries_[adjective_key(to_lower(phrase.front()->form))].push_back(
        {property, {Function::subject, {}}, {Function::prepositional, preposition}, {}});
  }
  if (label.word_class != Label::WordClass::unknown && label.word_class != Label::WordClass::verb) return;
  const LabelWord* verb = nullptr;
  std::vector<const LabelWord*> small;
  bool helped = false;
  for (const LabelWord* const word : words) {
    // A guess is trusted only where the label is said to be in this language.
    const bool verbal =
        !word->verb.empty() || (!word->guessed_verb.empty() && !label.language.empty() && !is_capitalized(word->form));
    if (word->is_helper && words.size() > 1) {
      helped = true;
    } else if (word->is_particle || word->is_preposition) {
      small.push_back(word);
    } else if (verb == nullptr && verbal) {
      verb = word;
    } else {
      return;
    }
  }
  // "author" and "has name" are nouns, though they could be verbs.
  if (verb == nullptr || small.size() > 2) return;
  const bool inflected = verb->is_finite && verb->verb != to_lower(verb->form);
  if (verb->is_noun_lemma && !inflected && label.word_class != Label::WordClass::verb && (small.empty() || helped))
    return;

  const std::string& lemma = verb->verb.empty() ? verb->guessed_verb : verb->verb;
  const Frame::Argument subject{Function::subject, {}};
  const Frame::Argument object{Function::direct_object, {}};
  const auto add = [&](const std::string& particle, const Frame::Argument& from, const Frame::Argument& to) {
    entries_[lemma].push_back({property, from, to, particle});
    if (!particle.empty()) entries_[particle + lemma].push_back({property, from, to, {}});
  };
  if (small.empty()) return add({}, subject, object);
  const std::string last = to_lower(small.back()->form);
  const std::string particle = small.size() == 2 ? to_lower(small.front()->form) : std::string();
  const Frame::Argument oblique{Function::prepositional, last};
  if (verb->is_participle && cues[Cue::agent].contains(last)) {
    add(particle, object, subject);
    if (verb->is_finite && !helped) add(particle, subject, oblique);  // One form can be both: "profitiert von".
    return;
  }
  add(particle, subject, oblique);
  if (verb->is_participle) add(particle, object, oblique);  // "located in" is said by a passive.
  if (small.size() == 1) add(last, subject, object);
}

void VerbFrames::add_frame(const Frame& frame, std::span<const LabelWord* const> words) {
  const auto verb =
      std::ranges::find_if(words, [&](const LabelWord* word) { return words.size() == 1 || !word->is_helper; });
  if (verb == words.end()) return;
  Entry entry{frame.property, frame.subject, frame.object, {}};
  entry.subject.preposition = to_lower(entry.subject.preposition);
  entry.object.preposition = to_lower(entry.object.preposition);
  if (*verb != words.back()) entry.particle = to_lower(words.back()->form);
  entries_[(*verb)->verb.empty() ? to_lower((*verb)->form) : (*verb)->verb].push_back(std::move(entry));
}

std::vector<Statable> VerbFrames::find(const DependencyTree& tree, const Clause& clause) const {
  std::vector<Statable> found;
  const auto add_noun = [&](std::size_t noun, const Words& others) {
    const auto nouns = entries_.find(noun_key(tree.key(noun)));
    if (nouns == entries_.end()) return;
    for (const Entry& entry : nouns->second) {
      Statable one{entry.property, noun_fillers(tree, noun, entry.object.preposition), others};
      if (one.subjects.empty() || !follows(tree, noun, entry.particle)) continue;
      if (!entry.object.preposition.empty()) std::swap(one.subjects, one.objects);
      found.push_back(std::move(one));
    }
  };
  for (const std::size_t complement : copula_complements(tree, clause)) {
    add_noun(complement, clause.subjects);
    for (const std::size_t subject : clause.subjects) add_noun(subject, {complement});
  }
  const std::string& key = tree.key(clause.word);
  auto entries = tree.upos(clause.word) == "ADJ" ? entries_.find(adjective_key(key)) : entries_.end();
  if (entries == entries_.end()) entries = entries_.find(key);
  if (entries == entries_.end() || tree.is_nominal(clause.word)) return found;
  // A particle that the lexeme does not hold yet makes another verb.
  const std::optional<std::size_t> apart = tree.first(clause.word, "compound:prt");
  const std::string particle =
      apart && tree.reading().words[clause.word].lexeme.empty() ? tree.key(*apart) : std::string();
  for (const Entry& entry : entries->second) {
    Statable one{entry.property, fillers(tree, clause, entry.subject), fillers(tree, clause, entry.object)};
    // Only a frame's preposition shows that the verb is meant in its sense.
    const bool lacks_preposition = (one.subjects.empty() && entry.subject.function == Function::prepositional) ||
                                   (one.objects.empty() && entry.object.function == Function::prepositional);
    const bool passive_only = entry.subject.function == Function::direct_object && !entry.object.preposition.empty();
    const auto repeats = [&](const Statable& old) {
      return old.property == one.property && old.subjects == one.subjects && old.objects == one.objects;
    };
    if (entry.particle == particle && !lacks_preposition && !(passive_only && one.subjects.empty()) &&
        std::ranges::none_of(found, repeats)) {
      found.push_back(std::move(one));
    }
  }
  return found;
}

}  // namespace situate
