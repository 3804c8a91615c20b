#include "generation/spelling.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/unicode.hpp"

namespace situate::generation {
namespace {

constexpr Cost uncontracted = cost_unit;

/// Without the commas that another mark makes needless.
std::vector<const WordChoice*> written_words(const WordString& string, const WordChoice& comma) {
  std::vector<const WordChoice*> words;
  for (const WordChoice* word : string.words) {
    if (word == nullptr) word = &comma;
    if (word->upos == comma.upos && !words.empty() && words.back()->form == comma.form) words.pop_back();
    if (!words.empty() || word->form != comma.form) words.push_back(word);
  }
  if (!words.empty() && words.back()->form == comma.form) words.pop_back();
  return words;
}

}  // namespace

Speller::Speller(const Tokenizer& tokenizer, const Usage& usage) : usage_(&usage) {
  for (const std::string& token : usage.contractions) {
    const std::vector<Sentence> split = tokenizer.split(token, Layout::lines);
    if (split.size() != 1 || split[0].words.size() != 2) {
      throw Error(fmt::format("generation.dl: the tokenizer does not take '{}' for two words", token));
    }
    contractions_.emplace(std::pair(split[0].words[0].form, split[0].words[1].form), token);
  }
}

std::vector<Spelling> Speller::spell(const WordString& string) const {
  const WordChoice comma{usage_->comma, {}, 0, Symbol("PUNCT")};
  const std::vector<const WordChoice*> words = written_words(string, comma);
  const auto contraction_at = [&](std::size_t place) -> const std::string* {
    // A pronoun keeps its own form, though it may look like an article.
    if (place + 1 == words.size() || words[place + 1]->upos.text() == "PRON") return nullptr;
    const auto found = contractions_.find({words[place]->form, words[place + 1]->form});
    return found == contractions_.end() ? nullptr : &found->second;
  };
  const auto text_without = [&](std::size_t undone) {
    std::string text;
    for (std::size_t place = 0; place < words.size(); ++place) {
      const std::string& form = words[place]->form;
      // The dot of an abbreviation ends the sentence too.
      if (place + 1 == words.size() && form == "." && text.ends_with(form)) break;
      if (place > 0 && !usage_->joins_previous.contains(form) && !usage_->joins_next.contains(words[place - 1]->form)) {
        text += ' ';
      }
      const std::string* const contraction = place == undone ? nullptr : contraction_at(place);
      text += contraction != nullptr ? *contraction : form;
      if (contraction != nullptr) ++place;
    }
    return capitalize(text);
  };
  std::vector<Spelling> spellings{{text_without(words.size()), string.cost}};
  for (std::size_t place = 0; place < words.size(); ++place) {
    if (contraction_at(place) != nullptr) spellings.push_back({text_without(place), string.cost + uncontracted});
  }
  return spellings;
}

}  // namespace situate::generation
