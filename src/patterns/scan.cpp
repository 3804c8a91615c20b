#include "patterns/scan.hpp"

#include <algorithm>

#include "base/hash.hpp"
#include "base/unicode.hpp"

namespace situate::patterns {
namespace {

/// With more forms than this the scanner forgets them all, so that memory does not grow with the corpus.
constexpr std::size_t remembered_forms = 20'000;

// In bytes.
constexpr std::size_t shortest_stem = 2;
constexpr std::size_t shortest_ending = 2;

bool continues_token(const Sentence& sentence, std::size_t word) {
  return word > 0 && word < sentence.words.size() && sentence.words[word].token == sentence.words[word - 1].token;
}

}  // namespace

std::span<const Span> Scan::spans_at(std::size_t start) const {
  const auto first = std::ranges::lower_bound(spans, start, {}, &Span::start);
  return {first, std::find_if(first, spans.end(), [&](const Span& span) { return span.start != start; })};
}

std::string Scan::text(std::size_t start, std::size_t end) const {
  std::string result;
  for (std::size_t index = start; index < end; ++index) {
    const Word& word = sentence->words[index];
    if (index > start && continues_token(*sentence, index)) continue;
    if (index > start && sentence->tokens[word.token - 1].space_after) result += ' ';
    const bool whole_contraction = index + 1 < end && continues_token(*sentence, index + 1);
    result += whole_contraction ? sentence->tokens[word.token].text : word.normal;
  }
  return result;
}

Form Scanner::read_form(const std::string& spelling) const {
  Form form;
  const std::string_view lower = form.lower = to_lower(spelling);
  form.shape = word_shape(spelling);
  form.casing = casing_of(spelling);
  form.has_letter = form.shape.find_first_of("Xx") != std::string::npos;
  form.is_mark = !form.has_letter && form.shape.find('d') == std::string::npos;
  form.number = vocabulary_->numerals.read({&lower, 1});
  form.key = key_of(lower);
  const auto stems = [&](const std::vector<std::string>& endings) {
    std::vector<Key> keys;
    for (const std::string& ending : endings) {
      if (lower.size() < ending.size() + shortest_stem || !lower.ends_with(ending)) continue;
      keys.push_back(key_of(lower.substr(0, lower.size() - ending.size())));
    }
    return keys;
  };
  form.last_stems = stems(vocabulary_->last_endings);
  form.inner_stems = stems(vocabulary_->inner_endings);
  for (const Vocabulary::List& list : vocabulary_->lists) {
    const Gazetteer::Found found = list.gazetteer.find(form.key);
    form.may_be_listed |= found.continues || !found.entries.empty();
    for (const Key stem : form.last_stems) form.may_be_listed |= !list.gazetteer.find(stem).entries.empty();
    for (const Key stem : form.inner_stems) form.may_be_listed |= list.gazetteer.find(stem).continues;
  }
  add_endings(form);
  form.word = hash_text(lower);
  form.shape_key =
      mix(hash_text(form.shape), form.casing == Casing::capitals ? std::min<std::size_t>(lower.size(), 6) : 0);
  form.prefix = hash_text(first_code_points(lower, 3));
  for (std::size_t index = 0; index < form.suffixes.size(); ++index) {
    form.suffixes.at(index) = hash_text(last_code_points(lower, index + 2));
  }
  return form;
}

/// In each gazetteer, the longest ending that is listed with a star.
void Scanner::add_endings(Form& form) const {
  const std::string_view lower = form.lower;
  for (const Vocabulary::List& list : vocabulary_->lists) {
    // The built-in endings are those of names.
    if (form.casing == Casing::lower && !list.by_lemma) continue;
    const auto add_longest = [&](std::string_view word) {
      std::span<const Gazetteer::Entry> longest;
      bool is_whole = false;
      for (std::size_t length = shortest_ending; length <= word.size(); ++length) {
        const Gazetteer::Found listed = list.gazetteer.find(key_of_ending(word.substr(word.size() - length)));
        if (!listed.entries.empty() && (length == word.size() || word.size() - length >= shortest_stem)) {
          longest = listed.entries;
          is_whole = length == word.size();
        }
        if (!listed.continues) break;
      }
      for (const Gazetteer::Entry& entry : longest) {
        form.endings.push_back({0, 0, list.kinds[entry.description], list.gazetteer.iri(entry), true,
                                word.size() < lower.size(), !is_whole});
      }
      return !longest.empty();
    };
    bool found = add_longest(lower);
    for (const std::string& ending : vocabulary_->last_endings) {
      if (!found && lower.ends_with(ending)) found = add_longest(lower.substr(0, lower.size() - ending.size()));
    }
  }
}

const Form& Scanner::form_of(const std::string& spelling) {
  const auto known = forms_.find(spelling);
  return known != forms_.end() ? known->second : forms_.emplace(spelling, read_form(spelling)).first->second;
}

/// Adds the names that start at `start`, given that the words before `word` have the key `before`.
void Scanner::walk(const Vocabulary::List& list, std::size_t start, std::size_t word, Key before, bool inflected) {
  if (word == scan_.size() || word - start >= longest_match) return;
  const Sentence& sentence = *scan_.sentence;
  std::size_t end = word + 1;
  while (continues_token(sentence, end)) ++end;
  // A gazetteer spells a contraction as the text does.
  const Form& form = end > word + 1 ? form_of(sentence.tokens[sentence.words[word].token].text) : *scan_.forms[word];
  const auto step = [&](Key key, bool may_end, bool may_go_on) {
    const bool changed = inflected || key != form.key;
    const Gazetteer::Found found = list.gazetteer.find(before + key);
    for (const Gazetteer::Entry& entry : may_end ? found.entries : found.entries.first(0)) {
      scan_.spans.push_back({start, end, list.kinds[entry.description], list.gazetteer.iri(entry),
                             static_cast<Casing>(entry.casing) <= scan_.forms[start]->casing, changed});
    }
    if (may_go_on && found.continues) walk(list, start, end, before + key, changed);
  };
  if (form.key.hash == 0) return;
  step(form.key, true, true);
  for (const Key stem : form.last_stems) step(stem, true, false);
  for (const Key stem : form.inner_stems) step(stem, false, true);
  if (!list.by_lemma || end > word + 1) return;
  std::vector<Key> tried{form.key};
  for (const LexicalEntry& entry : sentence.words[word].entries) {
    const Key lemma = form_of(entry.lemma).key;
    if (lemma.hash == 0 || std::ranges::count(tried, lemma) > 0) continue;
    tried.push_back(lemma);
    step(lemma, std::ranges::count(form.last_stems, lemma) == 0, std::ranges::count(form.inner_stems, lemma) == 0);
  }
}

Scan& Scanner::scan(const Sentence& sentence) {
  if (forms_.size() > remembered_forms) forms_.clear();
  scan_.sentence = &sentence;
  scan_.forms.clear();
  scan_.spans.clear();
  for (const Word& word : sentence.words)
    scan_.forms.push_back(&form_of(word.normal.empty() ? word.form : word.normal));
  for (std::size_t start = 0; start < scan_.size(); ++start) {
    if (continues_token(sentence, start)) continue;
    const Form& form = *scan_.forms[start];
    for (const Vocabulary::List& list : vocabulary_->lists) {
      if (form.may_be_listed || list.by_lemma || continues_token(sentence, start + 1))
        walk(list, start, start, {}, false);
    }
    for (Span span : form.endings) {
      span.start = start;
      span.end = start + 1;
      scan_.spans.push_back(span);
    }
  }
  return scan_;
}

}  // namespace situate::patterns
