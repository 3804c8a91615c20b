#include "training/evaluation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <set>

#include "syntax/mapping.hpp"

namespace situate {
namespace {

constexpr std::size_t context_words = 4;

/// A word's bytes in the text without spaces, and its place in a contraction whose words do not spell it.
using Place = std::array<std::size_t, 3>;

std::string without_spaces(std::string text) {
  for (const std::string_view space : {"\xC2\xA0", "\xE2\x80\xAF", "\xE2\x80\x89"}) {
    for (std::size_t at = text.find(space); at != std::string::npos; at = text.find(space, at))
      text.erase(at, space.size());
  }
  std::erase_if(text, [](char byte) { return byte == ' ' || byte == '\t'; });
  return text;
}

struct PlacedWord {
  const TreebankSentence* sentence;
  std::size_t index;
  Place head;

  [[nodiscard]] const WordAnalysis& analysis() const { return sentence->words[index]; }
  [[nodiscard]] const std::string& form() const { return sentence->forms[index]; }
  [[nodiscard]] std::string head_form() const {
    return analysis().head == 0 ? "root" : sentence->forms[analysis().head - 1];
  }
  [[nodiscard]] std::string in_context() const {
    std::string text;
    const std::size_t end = std::min(sentence->forms.size(), index + context_words + 1);
    for (std::size_t at = index - std::min(index, context_words); at < end; ++at) {
      text += (text.empty() ? "" : " ") + (at == index ? "[" + form() + "]" : sentence->forms[at]);
    }
    return text;
  }
};

struct Placed {
  explicit Placed(std::span<const TreebankSentence> treebank) {
    for (const TreebankSentence& sentence : treebank) add(sentence);
  }

  void add(const TreebankSentence& sentence) {
    const std::size_t start = characters.size();
    std::vector<Place> places;
    for (const TreebankSentence::Token& token : sentence.tokens) {
      const std::string form = without_spaces(token.form);
      const std::span<const std::string> parts = std::span(sentence.forms).subspan(places.size(), token.words);
      std::string spelled;
      for (const std::string& part : parts) spelled += without_spaces(part);
      std::size_t left = characters.size();
      std::size_t position = 0;
      for (const std::string& part : parts) {
        const std::size_t right = left + without_spaces(part).size();
        places.push_back(spelled == form ? Place{left, right, 0}
                                         : Place{characters.size(), characters.size() + form.size(), ++position});
        left = right;
      }
      characters += form;
    }
    for (std::size_t index = 0; index < places.size(); ++index) {
      const std::size_t head = sentence.words[index].head;
      words.insert({places[index], {&sentence, index, head == 0 ? Place{} : places[head - 1]}});
    }
    sentences.emplace(start, characters.size());
  }

  std::string characters;
  std::set<std::pair<std::size_t, std::size_t>> sentences;
  std::map<Place, PlacedWord> words;
};

double f1(std::size_t right, std::size_t gold, std::size_t found) {
  return gold + found == 0 ? 0 : 200.0 * static_cast<double>(right) / static_cast<double>(gold + found);
}

}  // namespace

std::size_t Confusions::size() const {
  std::size_t count = 0;
  for (const auto& entry : examples_) count += entry.second.size();
  return count;
}

std::vector<Confusion> Confusions::commonest() const {
  std::vector<Confusion> result;
  result.reserve(examples_.size());
  for (const auto& [kind, examples] : examples_) result.push_back({kind, examples});
  std::ranges::stable_sort(result, std::greater{}, [](const Confusion& one) { return one.examples.size(); });
  return result;
}

void note_robust_phrases(const Sentence& sentence, Confusions& robust) {
  if (sentence.readings.empty()) return;
  const Reading& reading = sentence.readings.front();
  std::vector<bool> troubled;
  for (const Sign& sign : reading.signs) {
    const bool below = std::ranges::any_of(sign.daughters, [&](const Link& link) { return troubled[link.sign]; });
    troubled.push_back(below || sign.robust);
    if (below || !sign.robust) continue;
    std::string kind = sign.schema.text();
    std::string example;
    for (const Link& link : sign.daughters) {
      const Sign& daughter = reading.signs[link.sign];
      const bool is_head = daughter.head_word == sign.head_word;
      kind += " " + (daughter.head_word ? reading.words[*daughter.head_word].upos.text() : "-") + (is_head ? "*" : "");
      for (std::size_t word = daughter.start; word < daughter.end; ++word) {
        example +=
            (word == daughter.start ? "[" : " ") + sentence.words[word].form + (word == daughter.head_word ? "*" : "");
      }
      example += "] ";
    }
    robust.add(kind, example);
  }
}

std::string raw_text(std::span<const TreebankSentence> treebank) {
  std::string text;
  for (const TreebankSentence& sentence : treebank) {
    if (!text.empty()) text += sentence.opens_paragraph ? "\n\n" : " ";
    text += sentence.text;
  }
  return text;
}

TreebankSentence as_treebank_sentence(const Sentence& sentence) {
  TreebankSentence result;
  for (const Token& token : sentence.tokens) result.tokens.push_back({token.text, 0, token.space_after});
  for (const Word& word : sentence.words) {
    ++result.tokens[word.token].words;
    result.forms.push_back(word.form);
  }
  if (!sentence.readings.empty()) result.words = sentence.readings.front().words;
  result.words.resize(sentence.words.size());
  result.has_head.resize(sentence.words.size(), !sentence.readings.empty());
  return result;
}

Evaluation evaluate(std::span<const TreebankSentence> gold, std::span<const TreebankSentence> found) {
  const Placed theirs(gold);
  const Placed ours(found);
  if (theirs.characters != ours.characters) {
    const std::size_t at = std::ranges::mismatch(theirs.characters, ours.characters).in1 - theirs.characters.begin();
    throw Error(fmt::format("the treebank's forms do not spell its text, at '{}'", theirs.characters.substr(at, 40)));
  }
  std::size_t aligned = 0;
  std::size_t features = 0;
  std::size_t heads = 0;
  Evaluation result;
  for (const auto& [place, word] : theirs.words) {
    const auto match = ours.words.find(place);
    if (match == ours.words.end()) continue;
    const WordAnalysis& right = word.analysis();
    const WordAnalysis& given = match->second.analysis();
    const bool attached = word.head == match->second.head && match->second.sentence->has_head[match->second.index];
    const Symbol relation = universal_relation(right.relation);
    const Symbol other = universal_relation(given.relation);
    ++aligned;
    heads += attached ? 1 : 0;
    features += std::ranges::is_permutation(right.features, given.features) ? 1 : 0;
    if (right.upos != given.upos) result.tags.add(right.upos.text() + " as " + given.upos.text(), word.in_context());
    if (right.lemma != "_" && right.lemma != given.lemma) {
      result.lemmas.add(right.upos.text(), fmt::format("{}: {}, not {}", word.form(), right.lemma, given.lemma));
    }
    if (attached && relation == other) continue;
    result.attachments.add(
        relation.text() + (relation == other ? " on another head" : " as " + other.text()),
        word.in_context() +
            (attached ? "" : fmt::format(": on {}, not {}", word.head_form(), match->second.head_form())));
  }
  const auto shared =
      std::ranges::count_if(ours.sentences, [&](const auto& span) { return theirs.sentences.contains(span); });
  const auto of_words = [&](std::size_t right) { return f1(right, theirs.words.size(), ours.words.size()); };
  result.figures = {{"Sentences", f1(shared, theirs.sentences.size(), ours.sentences.size())},
                    {"Words", of_words(aligned)},
                    {"UPOS", of_words(aligned - result.tags.size())},
                    {"Feats", of_words(features)},
                    {"Lemma", of_words(aligned - result.lemmas.size())},
                    {"UAS", of_words(heads)},
                    {"LAS", of_words(aligned - result.attachments.size())}};
  return result;
}

}  // namespace situate
