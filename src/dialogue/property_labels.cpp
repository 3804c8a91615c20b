// What a property's label says about the words that ask for it.

#include "base/unicode.hpp"
#include "dialogue/vocabulary_reader.hpp"

namespace situate::dialogue {
namespace {

const Slot as_subject{Slot::Kind::subject};
const Slot as_object{Slot::Kind::object};

bool is_inflected(const LabelWord& word) { return !word.verb.empty() && word.verb != to_lower(word.form); }

const std::string& lemma_of(const LabelWord& verb) {
  if (!verb.verb.empty()) return verb.verb;
  return verb.guessed_verb.empty() ? verb.form : verb.guessed_verb;
}

}  // namespace

Vocabulary::Reader::Parts Vocabulary::Reader::take_apart(const LabelWords& label) const {
  Parts parts;
  for (std::size_t index = 0; index < label.size(); ++index) {
    const LabelWord* const word = label[index];
    const std::string key = to_lower(word->form);
    const bool is_article = words_.has(Use::definite, key) || words_.has(Use::indefinite, key);
    const bool helps =
        words_.has(Use::auxiliary, word->verb) || (word->is_helper && word->noun.empty() && word->verb.empty());
    // Of "statt in" and "an ... teil", one is the verb's particle.
    const bool is_last_small = word->is_preposition && (index + 1 == label.size() || parts.preposition.empty());
    if (key_of(key).empty() || (is_article && !is_last_small && label.size() > 1)) continue;
    if (helps && label.size() > 1 && !words_.has(Use::reflexive, key)) {
      parts.helpers.push_back(word);
    } else if (is_last_small && parts.rest.empty()) {
      if (!parts.preposition.empty()) parts.content.push_back(label[index - 1]);
      parts.preposition = key;
    } else if (is_last_small) {
      parts.content.insert(parts.content.end(), parts.rest.begin(), parts.rest.end());
      parts.rest.clear();
      parts.preposition = key;
    } else {
      (parts.preposition.empty() ? parts.content : parts.rest).push_back(word);
    }
  }
  return parts;
}

const LabelWord* Vocabulary::Reader::verb_of(const Parts& parts) {
  if (parts.content.empty()) return nullptr;
  const auto is_verb = [&](const LabelWord* word) {
    if (is_capitalized(word->form) && !word->noun.empty()) return false;
    return !word->verb.empty() || (!word->guessed_verb.empty() && word->noun.empty() && word->adjective.empty() &&
                                   !is_capitalized(word->form));
  };
  const LabelWord* const first = parts.content.front();
  const LabelWord* const last = parts.content.back();
  if (is_verb(first) && (first == last || is_inflected(*first) || !parts.preposition.empty() || last->is_particle))
    return first;
  return is_verb(last) && last->noun.empty() ? last : nullptr;
}

/// "height (m)" and "Länge in Minuten". A comment can name the unit too.
Vocabulary::Reader::LabelWords Vocabulary::Reader::without_unit(Id property, const std::string& label) {
  LabelWords all = labels_.read(label);
  const auto note_unit = [&](const LabelWords& text) {
    if ((schema_.end({property}).kinds & Sort::number) == 0) return text.size();
    for (std::size_t index = 1; index < text.size(); ++index) {
      const QuestionWords::Line* const unit = words_.line(Use::unit, to_lower(text[index]->form));
      const bool is_marked = text[index - 1]->is_preposition || text[index - 1]->form == "(";
      // "founded in year" has no unit.
      if (unit == nullptr || words_.has(Use::when, to_lower(text[index]->form)) ||
          (!is_marked && index + 1 < text.size()))
        continue;
      vocabulary_.units_.emplace(property, unit);
      return is_marked ? index - 1 : index;
    }
    return text.size();
  };
  all.resize(note_unit(all));
  for (const Id comment : schema_.objects(property, schema_.id(rdf::rdfs, "comment"))) {
    const std::string_view text = schema_.data.term(comment).text;
    if (schema_.end({property}).kinds == Sort::number && text.size() < 200) note_unit(labels_.read(text));
  }
  all.erase(std::ranges::find(all, "(", &LabelWord::form), all.end());
  return all;
}

void Vocabulary::Reader::read_property(Id property, const std::string& label) {
  const LabelWords all = without_unit(property, label);
  if (all.empty()) return;
  const Parts parts = take_apart(all);
  const bool is_locative = words_.has(Use::locative, parts.preposition);
  if (parts.content.empty()) {  // "in", "is near", "in country"
    if (!parts.rest.empty()) read_noun(property, parts.rest, false, 1);
    if (parts.preposition.empty()) return;
    vocabulary_.prepositions_[parts.preposition].push_back({property});
    if (is_locative) add_once(vocabulary_.plain_, property);
    if (is_locative) vocabulary_.categories_.emplace(property, Category::place);
    return;
  }
  if (parts.content.size() == 1) add_once(properties_by_key_[key_of(parts.content.front()->form)], property);
  const bool is_had = !parts.helpers.empty() && words_.has(Use::have, parts.helpers.front()->verb);
  const bool is_only_verb = read_verb(property, parts);
  read_adjective(property, parts);
  if (is_only_verb) return;
  if (!parts.rest.empty() || parts.preposition.empty()) {  // "homepage", "has homepage", "date of birth"
    const auto first = std::ranges::find(all, parts.content.front());
    const LabelWord* const verb = verb_of(parts);
    const bool is_rather_verb = verb != nullptr && is_inflected(*verb) && schema_.end({property}).kinds == Sort::thing;
    read_noun(property, LabelWords(first, all.end()), false, is_rather_verb ? 1 : 0);
  } else {  // "is capital of", but "has office in"
    read_noun(property, parts.content, !is_had, 0);
    if (!words_.has(Use::owner, parts.preposition)) vocabulary_.prepositions_[parts.preposition].push_back({property});
  }
}

void Vocabulary::Reader::read_noun(Id property, const LabelWords& noun, bool inverse, int cost) {
  const Step step{property, inverse};
  const Category category = inverse ? Category::other : category_of(noun);
  if (category != Category::other) vocabulary_.categories_.emplace(property, category);
  for (const std::string& key : keys_of(noun)) {
    vocabulary_.add_sense(key, {Sense::Kind::value, {}, step, cost});
    if (inverse) continue;
    add_once(properties_by_key_[key], property);
    if (words_.has(Use::place, key) || words_.has(Use::time, key)) add_once(vocabulary_.plain_, property);
    if ((schema_.end(step).kinds & Sort::number) == 0) continue;
    for (const std::string& amount : words_.items(Use::amount)) {
      if (key.size() <= amount.size() + 2) continue;
      if (key.starts_with(amount))
        vocabulary_.add_sense(key.substr(amount.size()), {Sense::Kind::value, {}, step, cost});
      if (key.ends_with(amount))
        vocabulary_.add_sense(key.substr(0, key.size() - amount.size()), {Sense::Kind::value, {}, step, cost});
    }
  }
  if (noun.size() > 1 || (schema_.end(step).kinds & (Sort::thing | Sort::text)) == 0) return;
  // The "director" is the one who "directs".
  const std::string key = keys_of(noun).back();
  Strings endings = words_.items(Use::infinitive_ending);
  endings.emplace_back();
  for (const std::string& suffix : words_.items(Use::agent_ending)) {
    if (!key.ends_with(suffix) || key.size() < suffix.size() + 3) continue;
    for (const std::string& ending : endings) {
      const std::string verb = key.substr(0, key.size() - suffix.size()) + ending;
      const LabelWords read = labels_.read(verb);
      if (read.size() != 1 || read.front()->verb != verb) continue;
      add_wording(verb, {property, inverse ? as_subject : as_object, inverse ? as_object : as_subject, {}, 1});
    }
  }
}

/// Whether the label is nothing but a verb.
bool Vocabulary::Reader::read_verb(Id property, const Parts& parts) {
  const LabelWord* const verb = verb_of(parts);
  if (verb == nullptr) return false;
  const std::string& lemma = lemma_of(*verb);
  const bool is_plain_noun = verb->is_noun_lemma && !is_inflected(*verb);
  const bool is_owned = words_.has(Use::owner, parts.preposition) && !words_.has(Use::agent, parts.preposition);
  if (is_plain_noun && (is_owned || !parts.helpers.empty())) return false;
  const int cost = is_plain_noun ? 2 : 0;
  const bool is_valued = (schema_.end({property}).kinds & (Sort::thing | Sort::text)) == 0;
  if (is_valued && schema_.properties.at(property).has_years && verb->is_participle)
    vocabulary_.categories_.emplace(property, Category::time);

  // The agent noun: who "leads" a project is its "leader".
  const auto add_agent = [&](Step step) {
    Strings stems{lemma};
    for (const std::string& ending : words_.items(Use::infinitive_ending)) {
      if (lemma.ends_with(ending)) stems.push_back(lemma.substr(0, lemma.size() - ending.size()));
    }
    for (const std::string& stem : stems) {
      for (const std::string& suffix : words_.items(Use::agent_ending))
        vocabulary_.add_sense(stem + suffix, {Sense::Kind::value, {}, step, 1});
    }
  };
  if (schema_.end({property}).kinds == Sort::truth) {
    add_verb(parts, *verb, {property, as_subject, {}, {}, cost});
    add_verb(parts, *verb, {property, as_object, {}, {}, cost});
  } else if (verb->is_participle && words_.has(Use::agent, parts.preposition) && !is_valued) {
    add_verb(parts, *verb, {property, as_object, as_subject});
    vocabulary_.prepositions_[parts.preposition].push_back({property});
    add_agent({property});
  } else if (!parts.preposition.empty()) {
    const Slot oblique{Slot::Kind::oblique, parts.preposition};
    add_verb(parts, *verb, {property, as_subject, oblique, {}, cost});
    if (verb->is_participle) add_verb(parts, *verb, {property, as_object, oblique, {}, cost});
    if (!is_valued) add_verb(parts, *verb, {property, as_subject, as_object, {key_of(parts.preposition)}, cost + 1});
  } else if (is_valued && parts.content.size() == 1) {
    add_valued(lemma, property, cost);
  } else {
    add_verb(parts, *verb, {property, as_subject, as_object, {}, cost});
    add_verb(parts, *verb, {property, as_subject, {Slot::Kind::dative}, {}, cost + 1});
    if (is_plain_noun) add_verb(parts, *verb, {property, as_object, as_subject, {}, cost + 1});
    if (!is_plain_noun && parts.content.size() == 1) add_agent({property, true});
  }
  if (parts.content.size() > 1 && words_.has(Use::support_verb, lemma)) return true;
  return parts.content.back()->noun.empty() || (is_inflected(*verb) && !parts.preposition.empty());
}

void Vocabulary::Reader::read_adjective(Id property, const Parts& parts) {
  const LabelWord& word = *parts.content.front();
  const unsigned kinds = schema_.end({property}).kinds;
  if (parts.content.size() > 1 || (word.adjective.empty() && kinds != Sort::truth)) return;
  const std::string key = key_of(word.adjective.empty() ? word.form : word.adjective);
  if (kinds == Sort::truth) {
    add_wording(key, {property, as_subject});
  } else if (!parts.preposition.empty() && !word.is_participle) {
    add_wording(key, {property, as_subject, {Slot::Kind::oblique, parts.preposition}});
  } else if (kinds == Sort::number && !word.is_participle) {
    vocabulary_.scales_[key].push_back({property});
  }
}

void Vocabulary::Reader::add_valued(const std::string& key, Id property, int cost) {
  const Slot circumstance{Slot::Kind::oblique};
  add_wording(key, {property, as_subject, circumstance, {}, cost});
  add_wording(key, {property, as_object, circumstance, {}, cost});
  if (schema_.end({property}).kinds == Sort::number && vocabulary_.category(Step{property}) != Category::time)
    add_wording(key, {property, as_subject, as_object, {}, cost});
}

void Vocabulary::Reader::add_verb(const Parts& parts, const LabelWord& verb, Wording wording) {
  const std::string lemma = key_of(lemma_of(verb));
  std::string others;
  const Wording alone = wording;
  for (const LabelWord* const word : parts.content) {
    if (word == &verb) continue;
    wording.with.push_back(key_of(word->form));
    if (!words_.has(Use::reflexive, wording.with.back())) others += wording.with.back();
  }
  add_wording(lemma, wording);
  // A participle can be parsed as an adjective.
  if (verb.is_participle && wording.from == as_subject && wording.to.kind != Slot::Kind::object)
    add_wording(key_of(verb.form), wording);
  if (!others.empty()) add_wording(others + lemma, alone);
  if (alone.with.size() == 1 && parts.content.size() == 1)
    add_wording(alone.with.front() + lemma, {alone.term, alone.from, alone.to, {}, alone.cost});
  // "leads project" is also said without its noun.
  if (!others.empty() && !words_.has(Use::support_verb, lemma) && !parts.content.back()->is_particle &&
      &verb == parts.content.front())
    add_wording(lemma, {alone.term, alone.from, alone.to, alone.with, alone.cost + 1});
  if (!schema_.properties.contains(wording.term)) return;

  const Step step{wording.term};
  const bool is_locative = words_.has(Use::locative, wording.to.preposition);
  const bool only_locates =
      words_.has(Use::locative_verb, lemma + others) || words_.has(Use::locative_verb, others + lemma);
  if (is_locative && only_locates) add_once(vocabulary_.plain_, step.property);
  if (is_locative && (only_locates || (schema_.end(step).classes.empty() && schema_.end(step).kinds != Sort::number)))
    vocabulary_.categories_.emplace(step.property, Category::place);
  if (!words_.has(Use::owning_verb, lemma)) return;
  add_once(vocabulary_.prepositions_[""], step);
  add_once(vocabulary_.prepositions_[""], step.inverted());
}

void Vocabulary::Reader::add_wording(const std::string& key, const Wording& wording) {
  std::vector<Wording>& known = vocabulary_.wordings_[key];
  const auto repeats = [&](const Wording& old) {
    return old.term == wording.term && old.from == wording.from && old.to == wording.to && old.with == wording.with;
  };
  if (std::ranges::any_of(known, repeats)) return;
  known.push_back(wording);
  vocabulary_.companions_.insert(wording.with.begin(), wording.with.end());
  if (!wording.to.preposition.empty()) add_once(vocabulary_.prepositions_[wording.to.preposition], {wording.term});
  if (!wording.from.preposition.empty())
    add_once(vocabulary_.prepositions_[wording.from.preposition], {wording.term, true});
}

}  // namespace situate::dialogue
