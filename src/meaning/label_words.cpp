#include "meaning/label_words.hpp"

#include <algorithm>

#include "base/unicode.hpp"

namespace situate {

bool is_guess(const LexicalEntry& entry) {
  static const Symbol guess("guess");
  return entry.origin == guess;
}

std::vector<LexicalEntry> entries_of(const Lexicon& lexicon, const std::string& form) {
  Sentence sentence;
  sentence.tokens.push_back({0, 0, form, true});
  sentence.words.push_back({0, form, form, {}});
  lexicon.look_up(sentence);
  return std::move(sentence.words.front().entries);
}

const LabelWord& LabelReader::word(const std::string& form) {
  const auto [place, added] = words_.try_emplace(form);
  LabelWord& word = place->second;
  if (!added) return word;
  word.form = form;
  if (language_ == nullptr) return word;
  const std::string lower = to_lower(form);
  // A word that is a lemma itself stays that lemma.
  const auto offer = [&](std::string& lemma, const LexicalEntry& entry) {
    std::string key = to_lower(entry.lemma);
    if (lemma.empty() || key == lower) lemma = std::move(key);
  };
  for (const LexicalEntry& entry : entries_of(*language_->lexicon, form)) {
    const auto [known, is_new] = classes_.try_emplace(entry.description);
    if (is_new) known->second = language_->grammar->analysis_of(entry.description);
    const std::string& upos = known->second.upos.text();
    if (is_guess(entry)) {
      if (upos == "VERB") offer(word.guessed_verb, entry);
    } else if (upos == "NOUN" || upos == "PROPN") {
      offer(word.noun, entry);
      word.is_noun_lemma |= entry.lemma == form;
    } else if (upos == "ADJ") {
      offer(word.adjective, entry);
    } else if (upos == "VERB") {
      offer(word.verb, entry);
      word.is_finite |= std::ranges::count(known->second.features, Symbol("VerbForm=Fin")) > 0;
      word.is_participle |= std::ranges::count(known->second.features, Symbol("VerbForm=Part")) > 0;
    }
    word.is_preposition |= upos == "ADP" || upos == "SCONJ";
    word.is_particle |= upos == "ADP" || upos == "ADV";
    word.is_helper |= upos == "AUX" || upos == "PRON";
  }
  return word;
}

std::vector<const LabelWord*> LabelReader::read(std::string_view label) {
  std::vector<const LabelWord*> words;
  if (language_ == nullptr) {
    for (const std::string_view part : split_at(label, " ")) words.push_back(&word(normalize_spelling(part)));
    return words;
  }
  for (const Sentence& sentence : language_->tokenizer->split(label, Layout::lines)) {
    for (const Word& part : sentence.words) words.push_back(&word(part.normal));
  }
  return words;
}

}  // namespace situate
