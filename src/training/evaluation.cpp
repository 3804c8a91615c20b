#include "training/evaluation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>
#include <set>

#include "syntax/mapping.hpp"

namespace situate {
namespace {

constexpr std::size_t max_examples = 3;
constexpr std::size_t context_words = 4;

/// A word's bytes in the text without spaces, and its place in a contraction whose words do not spell it.
using Place = std::array<std::size_t, 3>;

std::string without_spaces(std::string text) {
  for (const std::string_view space : {"\xC2\xA0", "\xE2\x80\xAF", "\xE2\x80\x89"}) {
    for (std::size_t at = text.find(space); at != std::string::npos; at = text.find(space, at)) text.erase(at, space.size());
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
  [[nodiscard]] std::string head_form() const { return analysis().head == 0 ? "root" : sentence->forms[analysis().head - 1]; }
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

class Tally {
 public:
  /// Counts a word that is right, or notes how it is wrong.
  void add(bool is_right, const std::string& kind, const std::string& example) {
    right += is_right ? 1 : 0;
    if (is_right) return;
    Confusion& confusion = confusions_[kind];
    confusion.kind = kind;
    if (++confusion.count <= max_examples) confusion.examples.push_back(example);
  }

  [[nodiscard]] std::vector<Confusion> commonest() const {
    std::vector<Confusion> result;
    result.reserve(confusions_.size());
    for (const auto& entry : confusions_) result.push_back(entry.second);
    std::ranges::stable_sort(result, std::greater{}, &Confusion::count);
    return result;
  }

  std::size_t right = 0;

 private:
  std::map<std::string, Confusion> confusions_;
};

double f1(std::size_t right, std::size_t gold, std::size_t found) {
  return gold + found == 0 ? 0 : 200.0 * static_cast<double>(right) / static_cast<double>(gold + found);
}

}  // namespace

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
  Tally tags;
  Tally lemmas;
  Tally attachments;
  for (const auto& [place, word] : theirs.words) {
    const auto match = ours.words.find(place);
    if (match == ours.words.end()) continue;
    const WordAnalysis& right = word.analysis();
    const WordAnalysis& given = match->second.analysis();
    const std::string context = word.in_context();
    const bool attached = word.head == match->second.head && match->second.sentence->has_head[match->second.index];
    const Symbol relation = universal_relation(right.relation);
    const Symbol other = universal_relation(given.relation);
    ++aligned;
    heads += attached ? 1 : 0;
    features += std::ranges::is_permutation(right.features, given.features) ? 1 : 0;
    tags.add(right.upos == given.upos, right.upos.text() + " as " + given.upos.text(), context);
    lemmas.add(right.lemma == "_" || right.lemma == given.lemma, right.upos.text(),
               fmt::format("{}: {}, not {}", word.form(), right.lemma, given.lemma));
    attachments.add(attached && relation == other,
                    relation == other ? relation.text() + " on another head" : relation.text() + " as " + other.text(),
                    attached ? context : fmt::format("{}: on {}, not {}", context, word.head_form(), match->second.head_form()));
  }
  const auto shared = std::ranges::count_if(ours.sentences, [&](const auto& span) { return theirs.sentences.contains(span); });
  const auto of_words = [&](std::size_t right) { return f1(right, theirs.words.size(), ours.words.size()); };
  return {{{"Sentences", f1(shared, theirs.sentences.size(), ours.sentences.size())},
           {"Words", of_words(aligned)},
           {"UPOS", of_words(tags.right)},
           {"Feats", of_words(features)},
           {"Lemma", of_words(lemmas.right)},
           {"UAS", of_words(heads)},
           {"LAS", of_words(attachments.right)}},
          tags.commonest(),
          lemmas.commonest(),
          attachments.commonest()};
}

}  // namespace situate
