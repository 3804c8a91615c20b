#include "meaning/dependency_tree.hpp"

#include <algorithm>

#include "base/unicode.hpp"

namespace situate {

DependencyTree::DependencyTree(const Sentence& sentence, const Reading& reading, const Cues& cues)
    : sentence_(&sentence), reading_(&reading), cues_(&cues), nodes_(reading.words.size()) {
  for (std::size_t word = 0; word < size(); ++word) {
    nodes_[word].key = to_lower(lexeme(word));
    const std::size_t head = reading.words[word].head;
    (head == 0 ? top_down_ : nodes_[head - 1].dependents).push_back(word);
  }
  for (std::size_t next = 0; next < top_down_.size(); ++next) {
    const Words& below = dependents(top_down_[next]);
    top_down_.insert(top_down_.end(), below.begin(), below.end());
  }
}

std::optional<std::size_t> DependencyTree::head(std::size_t word) const {
  const std::size_t head = reading_->words[word].head;
  return head == 0 ? std::nullopt : std::optional(head - 1);
}

bool DependencyTree::is(std::size_t word, std::string_view relation) const {
  const std::string& own = reading_->words[word].relation.text();
  return own.starts_with(relation) && (own.size() == relation.size() || own[relation.size()] == ':');
}

Words DependencyTree::dependents(std::size_t word, std::string_view relation) const {
  Words found;
  for (const std::size_t dependent : dependents(word)) {
    if (is(dependent, relation)) found.push_back(dependent);
  }
  return found;
}

std::optional<std::size_t> DependencyTree::first(std::size_t word, std::string_view relation) const {
  for (const std::size_t dependent : dependents(word)) {
    if (is(dependent, relation)) return dependent;
  }
  return std::nullopt;
}

Words DependencyTree::with_conjuncts(const Words& words) const {
  Words all = words;
  for (std::size_t next = 0; next < all.size(); ++next) {
    for (const std::size_t conjunct : dependents(all[next], "conj")) {
      if (upos(conjunct) != "VERB" && !first(conjunct, "cop")) all.push_back(conjunct);
    }
  }
  return all;
}

std::string_view DependencyTree::feature(std::size_t word, std::string_view name) const {
  for (const Symbol feature : reading_->words[word].features) {
    const std::string_view text = feature.text();
    if (text.starts_with(name) && text.substr(name.size()).starts_with('=')) return text.substr(name.size() + 1);
  }
  return {};
}

const std::string& DependencyTree::lexeme(std::size_t word) const {
  const WordAnalysis& analysis = reading_->words[word];
  if (!analysis.lexeme.empty()) return analysis.lexeme;
  return analysis.lemma.empty() || analysis.lemma == "_" ? sentence_->words[word].normal : analysis.lemma;
}

bool DependencyTree::is_nominal(std::size_t word) const {
  const std::string_view tag = upos(word);
  if (tag == "NOUN" || tag == "PROPN" || tag == "PRON" || tag == "SYM") return true;
  // Any word can stand where a noun phrase does: "the rich", "in 1990".
  return tag != "VERB" && std::ranges::any_of(std::array{"nsubj", "obj", "iobj", "obl", "nmod"},
                                              [&](std::string_view relation) { return is(word, relation); });
}

}  // namespace situate
