#include "syntax/lexical_items.hpp"

#include <algorithm>
#include <charconv>
#include <utility>

#include "base/unicode.hpp"
#include "document/matches.hpp"

namespace situate {
namespace {

std::string_view word_class_in(Symbol description) {
  return std::string_view(description.text()).substr(0, description.text().find(' '));
}

/// An entry that the word has already keeps its origin. A new one takes the lemma of an entry of its word class.
Word item_word(const Word& head, const Match& match) {
  static const Symbol origin("match");
  Word word{head.token, head.form, head.normal, {}};
  for (const Symbol description : match.entries) {
    const auto own = std::ranges::find(head.entries, description, &LexicalEntry::description);
    const auto alike = std::ranges::find_if(head.entries, [&](const LexicalEntry& entry) {
      return word_class_in(entry.description) == word_class_in(description);
    });
    const std::string& lemma = alike != head.entries.end() ? alike->lemma : head.normal;
    word.entries.push_back(own != head.entries.end() ? *own : LexicalEntry{lemma, {}, description, origin});
  }
  return word;
}

bool is_only_marks(std::string_view form) {
  for (std::size_t at = 0; at < form.size();) {
    if (!is_punctuation(next_code_point(form, at))) return false;
  }
  return true;
}

}  // namespace

LexicalItems::LexicalItems(const Sentence& sentence, const Grammar& grammar)
    : sentence_(&sentence), grammar_(&grammar) {
  const auto is_item = [](const Match& match) { return !match.entries.empty(); };
  if (!sentence.matches || std::ranges::none_of(sentence.matches->all, is_item)) return;
  head_first_ = joint("head_first_item");
  head_last_ = joint("head_last_item");
  const bool can_join = grammar.glue && grammar.glue->head && !head_first_.schema.empty() && !head_last_.schema.empty();
  std::size_t next = 0;
  const auto copy_up_to = [&](std::size_t end) {
    for (; next < end; ++next) {
      items_.push_back({next, next + 1, next});
      folded_.words.push_back(sentence.words[next]);
    }
  };
  for (const Match& match : sentence.matches->all) {
    if (!is_item(match) || match.start < next || (match.end > match.start + 1 && !can_join)) continue;
    copy_up_to(match.start);
    items_.push_back({match.start, match.end, match.head});
    folded_.words.push_back(item_word(sentence.words.at(match.head), match));
    next = match.end;
  }
  copy_up_to(sentence.words.size());
}

LexicalItems::Joint LexicalItems::joint(std::string_view name) const {
  for (const Correspondence& relation : grammar_->mapping.relations) {
    const Term& description = *relation.description;
    if (description.kind == Term::Kind::name && description.name.text() == name)
      return {description.name, relation.term};
  }
  return {};
}

std::vector<Reading> LexicalItems::unfolded(std::vector<Reading> readings) const {
  if (items_.size() == sentence_->words.size()) return readings;
  for (Reading& reading : readings) reading = unfolded(std::move(reading));
  return readings;
}

Reading LexicalItems::unfolded(Reading folded) const {
  std::vector<Sign> signs = std::exchange(folded.signs, std::vector<Sign>(sentence_->words.size()));
  std::vector<WordAnalysis> words = std::exchange(folded.words, std::vector<WordAnalysis>(sentence_->words.size()));
  Reading& reading = folded;
  const auto position = [&](std::size_t old) { return old < items_.size() ? items_[old].start : items_.back().end; };
  std::vector<std::size_t> new_index;
  for (std::size_t index = 0; index < signs.size(); ++index) {
    Sign& sign = signs[index];
    sign.start = position(sign.start);
    sign.end = position(sign.end);
    if (sign.head_word) sign.head_word = items_[*sign.head_word].head;
    if (index >= items_.size()) {
      new_index.push_back(reading.signs.size());
      reading.signs.push_back(std::move(sign));
      continue;
    }
    const Item& item = items_[index];
    if (words[index].head != 0) words[index].head = items_[words[index].head - 1].head + 1;
    reading.words[item.head] = std::move(words[index]);
    reading.signs[item.head] = std::move(sign);
    new_index.push_back(unfold_item(item, reading));
  }
  for (std::size_t index = 0; index < new_index.size(); ++index) {
    Sign& sign = reading.signs[new_index[index]];
    for (Link& link : sign.links) link.sign = new_index[link.sign];
    if (index < items_.size()) continue;
    for (Link& daughter : sign.daughters) daughter.sign = new_index[daughter.sign];
  }
  for (std::size_t index = 0; index < reading.signs.size(); ++index) {
    Sign& sign = reading.signs[index];
    sign.name = "wpt"[static_cast<std::size_t>(sign.kind)] + std::to_string(index + 1);
  }
  for (Exception& exception : reading.exceptions) {
    exception.sign = new_index[exception.sign];
    if (exception.learned) exception.text = renumbered(exception.text);
  }
  return std::move(reading);
}

/// Makes the item's other words and its phrases from the head's sign, and returns the sign for the whole.
std::size_t LexicalItems::unfold_item(const Item& item, Reading& reading) const {
  static const Symbol mark_tag("PUNCT");
  static const Symbol mark_relation("punct");
  if (item.end == item.start + 1) return item.head;
  std::vector<Link> links = std::exchange(reading.signs[item.head].links, {});
  reading.signs[item.head].start = item.head;
  reading.signs[item.head].end = item.head + 1;
  const Sign head = reading.signs[item.head];
  const Symbol head_role = grammar_->glue->daughters[*grammar_->glue->head].name;
  const Symbol dependent_role = grammar_->glue->daughters[1 - *grammar_->glue->head].name;
  std::size_t whole = item.head;
  const auto join = [&](std::size_t word, const Joint& joint) {
    const std::string& form = sentence_->words[word].normal;
    const bool mark = is_only_marks(form);
    const WordAnalysis& like = reading.words[item.head];
    reading.words[word] = mark ? WordAnalysis{form, {}, mark_tag, {}, item.head + 1, mark_relation}
                               : WordAnalysis{form, {}, like.upos, like.features, item.head + 1, joint.relation};
    Sign& sign = reading.signs[word] = mark ? Sign() : head;
    sign.start = word;
    sign.end = word + 1;
    sign.head_word = word;

    Sign phrase;
    phrase.kind = Sign::Kind::phrase;
    phrase.start = std::min(word, reading.signs[whole].start);
    phrase.end = std::max(word + 1, reading.signs[whole].end);
    phrase.schema = joint.schema;
    phrase.daughters = {{head_role, whole}, {dependent_role, word}};
    if (word < item.head) std::swap(phrase.daughters[0], phrase.daughters[1]);
    phrase.head_word = item.head;
    phrase.concepts = {joint.schema};
    phrase.attributes = head.attributes;
    whole = reading.signs.size();
    reading.signs.push_back(std::move(phrase));
  };
  for (std::size_t word = item.head + 1; word < item.end; ++word) join(word, head_first_);
  for (std::size_t word = item.head; word-- > item.start;) join(word, head_last_);
  reading.signs[whole].links = std::move(links);
  return whole;
}

/// A learned exception speaks of words as " w3".
std::string LexicalItems::renumbered(std::string_view text) const {
  std::string result;
  for (std::size_t at = text.find(" w"); at != std::string_view::npos; at = text.find(" w")) {
    result += text.substr(0, at + 2);
    text.remove_prefix(at + 2);
    std::size_t number = 0;
    const char* const stop = std::from_chars(text.data(), text.data() + text.size(), number).ptr;
    if (number == 0 || number > items_.size()) continue;
    result += std::to_string(items_[number - 1].head + 1);
    text.remove_prefix(static_cast<std::size_t>(stop - text.data()));
  }
  return result.append(text);
}

}  // namespace situate
