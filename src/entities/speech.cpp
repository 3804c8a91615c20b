#include "entities/speech.hpp"

#include <algorithm>

namespace situate::entities {
namespace {

/// In words: "…," the old king said.
constexpr std::size_t farthest_following_verb = 5;
/// In words from the verb: said the fox to him.
constexpr std::size_t farthest_addressee = 6;

bool can_speak(const Phrase& phrase) {
  return phrase.is_pronoun() || phrase.description.is_animate() || phrase.description.sort == "sort:unknown";
}

class SpeakerFinder {
 public:
  SpeakerFinder(const ClauseView& view, std::vector<Phrase>& phrases) : view_(view), phrases_(phrases) {}

  /// The last verb of speech in a stretch of narration.
  [[nodiscard]] std::optional<std::size_t> verb_before(std::size_t from, std::size_t to) const {
    for (std::size_t word = to; word-- > from;) {
      if (view_.is(word, List::speech) && view_.tag(word) == Tag::verb) return word;
    }
    return std::nullopt;
  }

  /// The verb of speech that a stretch of narration starts with.
  [[nodiscard]] std::optional<std::size_t> verb_after(std::size_t from, std::size_t to) const {
    if (from < to && view_.is(from, List::speech)) return from;
    for (std::size_t word = from; word < std::min(to, from + farthest_following_verb); ++word) {
      if (view_.relation(word) == Dependency::coordinator) break;
      if (view_.tag(word) == Tag::verb) return view_.is(word, List::speech) ? std::optional(word) : std::nullopt;
    }
    return std::nullopt;
  }

  [[nodiscard]] PhraseIndex last_subject(std::size_t before) const {
    return last([&](const Phrase& phrase) {
      return phrase.word < before && phrase.function == "function:subject" && can_speak(phrase);
    });
  }

  [[nodiscard]] PhraseIndex speaker_of(std::size_t verb, bool inverted) const {
    if (inverted) {
      const PhraseIndex next = first([&](const Phrase& phrase) { return phrase.start == verb + 1; });
      if (next) return next;
    }
    std::optional<std::size_t> subject = view_.subject_of(verb);
    // The parser takes the pronoun of a neuter speaker for an empty one.
    if (!view_.first(verb, Dependency::subject) && view_.first(verb, Dependency::expletive))
      subject = view_.first(verb, Dependency::expletive);
    const PhraseIndex own = first([&](const Phrase& phrase) { return phrase.word == subject; });
    if (!own) return last_subject(verb);
    // A thing can speak, but a parser's word for it is not enough.
    const Phrase& phrase = phrases_[*own];
    const bool beside = phrase.end == verb || phrase.start == verb + 1;
    const bool concrete = phrase.description.sort != "sort:abstract" || phrase.form == "form:definite";
    return can_speak(phrase) || (beside && concrete) ? own : last_subject(verb);
  }

  [[nodiscard]] PhraseIndex addressee_of(std::size_t verb, std::size_t speaker) const {
    return first([&](const Phrase& phrase) {
      const bool near = phrase.start > verb && phrase.start <= verb + farthest_addressee;
      if (!near || &phrase == &phrases_[speaker] ||
          !(phrase.is_pronoun() || phrase.description.is_animate() || phrase.form == "form:name")) {
        return false;
      }
      return view_.is(phrase.start - 1, List::recipient) ||
             (phrase.function == "function:object" && view_.tree().head(phrase.word) == verb);
    });
  }

  void mark(std::size_t speaker, Trait verb) {
    phrases_[speaker].verb = verb;
    phrases_[speaker].function = "function:subject";
    phrases_[speaker].subject.reset();
    for (const std::size_t member : phrases_[speaker].members) mark(member, verb);
  }

 private:
  template <typename Test>
  [[nodiscard]] PhraseIndex first(Test test) const {
    for (std::size_t index = 0; index < phrases_.size(); ++index) {
      if (!phrases_[index].quotation && test(phrases_[index])) return index;
    }
    return std::nullopt;
  }

  template <typename Test>
  [[nodiscard]] PhraseIndex last(Test test) const {
    for (std::size_t index = phrases_.size(); index-- > 0;) {
      if (!phrases_[index].quotation && test(phrases_[index])) return index;
    }
    return std::nullopt;
  }

  const ClauseView& view_;
  std::vector<Phrase>& phrases_;
};

}  // namespace

std::vector<Quotation> QuotationReader::read(const ClauseView& view) {
  using Turn = Quotation::Turn;
  const Sentence& sentence = view.tree().sentence();
  if (sentence.opens_paragraph) opening_mark_.clear();
  std::vector<Quotation> quotations;
  if (!opening_mark_.empty()) quotations.push_back({0, view.size(), Turn::continued});
  for (std::size_t word = 0; word < view.size(); ++word) {
    const std::string& form = sentence.words[word].form;
    const std::size_t token = sentence.words[word].token;
    const bool follows_closely = token > 0 && !sentence.tokens[token - 1].space_after;
    // An apostrophe is a word of its own too: the boys’ room.
    const bool is_mark = view.tag(word) == Tag::punctuation || word == 0 || view.tag(word - 1) == Tag::punctuation;
    if (!opening_mark_.empty() && is_mark && closing_marks_.find(form) != std::string::npos) {
      quotations.back().end = word + 1;
      opening_mark_.clear();
    } else if (!view.listed(word).closing_marks.empty() && !(follows_closely && sentence.tokens[token].space_after) &&
               (opening_mark_.empty() || opening_mark_ == form)) {
      if (!opening_mark_.empty()) quotations.back().end = word;  // Its closing mark was forgotten.
      opening_mark_ = form;
      closing_marks_ = view.listed(word).closing_marks;
      const bool announced = word == 0 ? announced_ : view.is(word - 1, List::announcement);
      quotations.push_back({word, view.size(), announced ? Turn::announced : Turn::taken});
    }
  }
  announced_ = view.size() > 0 && view.is(view.size() - 1, List::announcement);
  return quotations;
}

Voices voices_of(const std::vector<Quotation>& quotations, std::size_t words) {
  Voices voices(words);
  for (std::size_t index = 0; index < quotations.size(); ++index) {
    for (std::size_t word = quotations[index].start; word < quotations[index].end; ++word) voices[word] = index;
  }
  return voices;
}

void find_speakers(const ClauseView& view, std::vector<Phrase>& phrases, std::vector<Quotation>& quotations) {
  using Turn = Quotation::Turn;
  SpeakerFinder finder(view, phrases);
  std::size_t unused = 0;  // Where the narration starts that no quotation has taken its verb from.
  for (std::size_t index = 0; index < quotations.size(); ++index) {
    Quotation& quotation = quotations[index];
    const std::size_t next = index + 1 < quotations.size() ? quotations[index + 1].start : view.size();
    std::optional<std::size_t> verb = finder.verb_before(unused, quotation.start);
    unused = quotation.end;
    bool inverted = false;
    if (!verb && (verb = finder.verb_after(quotation.end, next))) {
      inverted = *verb == quotation.end;
      unused = *verb + 1;
    }
    if (verb) {
      quotation.speaker = finder.speaker_of(*verb, inverted);
    } else if (quotation.turn == Turn::announced) {
      quotation.speaker = finder.last_subject(quotation.start);
    } else if (index > 0 && quotations[index - 1].end < quotation.start) {
      quotation.turn = Turn::continued;
    }
    if (!quotation.speaker) continue;
    const bool replies = quotation.start == 0 && quotation.turn == Turn::taken;
    finder.mark(*quotation.speaker, either(replies, "verb:reply", "verb:speech"));
    if (verb) quotation.addressee = finder.addressee_of(*verb, *quotation.speaker);
  }
  if (unused < view.size() && view.is(view.size() - 1, List::announcement)) {
    const std::optional<std::size_t> verb = finder.verb_before(unused, view.size());
    if (const PhraseIndex speaker = verb ? finder.speaker_of(*verb, false) : std::nullopt) {
      finder.mark(*speaker, "verb:speech");
    }
  }
}

}  // namespace situate::entities
