#include "entities/clause_view.hpp"

#include <algorithm>
#include <unordered_map>

#include "meaning/clauses.hpp"

namespace situate::entities {
namespace {

Dependency dependency_of(Symbol relation) {
  using enum Dependency;
  static const std::unordered_map<Symbol, Dependency> known{{Symbol("nsubj"), subject},
                                                            {Symbol("nsubj:pass"), passive_subject},
                                                            {Symbol("obj"), object},
                                                            {Symbol("iobj"), dative},
                                                            {Symbol("obl:arg"), dative},
                                                            {Symbol("obl"), oblique},
                                                            {Symbol("vocative"), vocative},
                                                            {Symbol("expl"), expletive},
                                                            {Symbol("det"), determiner},
                                                            {Symbol("det:poss"), possessor},
                                                            {Symbol("nmod:poss"), possessor},
                                                            {Symbol("amod"), adjective},
                                                            {Symbol("nummod"), number},
                                                            {Symbol("compound"), compound},
                                                            {Symbol("compound:prt"), other},
                                                            {Symbol("flat"), flat},
                                                            {Symbol("nmod:desc"), compound},
                                                            {Symbol("nmod"), noun_modifier},
                                                            {Symbol("appos"), apposition},
                                                            {Symbol("acl"), noun_clause},
                                                            {Symbol("acl:relcl"), noun_clause},
                                                            {Symbol("conj"), conjunct},
                                                            {Symbol("cc"), coordinator},
                                                            {Symbol("case"), marker},
                                                            {Symbol("mark"), marker},
                                                            {Symbol("cop"), copula},
                                                            {Symbol("aux"), auxiliary},
                                                            {Symbol("aux:pass"), passive_auxiliary},
                                                            {Symbol("xcomp"), open_complement},
                                                            {Symbol("ccomp"), complement_clause},
                                                            {Symbol("csubj"), complement_clause},
                                                            {Symbol("advcl"), adverbial_clause},
                                                            {Symbol("parataxis"), adverbial_clause},
                                                            {Symbol("advmod"), adverb},
                                                            {Symbol("punct"), punctuation},
                                                            {Symbol("root"), other}};
  if (const auto found = known.find(relation); found != known.end()) return found->second;
  const std::size_t colon = relation.text().find(':');
  return colon == std::string::npos ? other : dependency_of(Symbol(std::string_view(relation.text()).substr(0, colon)));
}

Tag tag_of(Symbol upos) {
  using enum Tag;
  static const std::array<std::pair<Symbol, Tag>, 8> known{{{Symbol("NOUN"), noun},
                                                            {Symbol("PUNCT"), punctuation},
                                                            {Symbol("VERB"), verb},
                                                            {Symbol("DET"), determiner},
                                                            {Symbol("PRON"), pronoun},
                                                            {Symbol("ADJ"), adjective},
                                                            {Symbol("PROPN"), name},
                                                            {Symbol("NUM"), number}}};
  for (const auto& [symbol, tag] : known) {
    if (symbol == upos) return tag;
  }
  return other;
}

}  // namespace

ClauseView::ClauseView(const DependencyTree& tree, const WordLists& lists) : tree_(&tree) {
  nodes_.reserve(tree.size());
  for (const WordAnalysis& analysis : tree.reading().words) {
    const std::size_t word = nodes_.size();
    const Tag tag = tag_of(analysis.upos);
    // A treebank's lemma of a quotation mark does not say which way it faces.
    const std::string& key = tag == Tag::punctuation ? tree.sentence().words[word].form : tree.key(word);
    nodes_.push_back({dependency_of(analysis.relation), tag, &lists[key], word, word + 1});
  }
  for (auto word = tree.top_down().rbegin(); word != tree.top_down().rend(); ++word) {
    if (const std::optional<std::size_t> head = tree.head(*word); head && tag(*word) != Tag::punctuation) {
      nodes_[*head].start = std::min(start(*head), start(*word));
      nodes_[*head].end = std::max(end(*head), end(*word));
    }
  }
}

std::optional<std::size_t> ClauseView::first(std::size_t word, Dependency relation) const {
  for (const std::size_t dependent : tree_->dependents(word)) {
    if (nodes_[dependent].relation == relation) return dependent;
  }
  return std::nullopt;
}

bool ClauseView::is_predicate(std::size_t word) const {
  return tag(word) == Tag::verb || first(word, Dependency::copula) || first(word, Dependency::subject);
}

std::optional<std::size_t> ClauseView::clause_of(std::size_t word) const {
  std::optional<std::size_t> up = word;
  while (up && !is_predicate(*up)) up = tree_->head(*up);
  return up;
}

std::optional<std::size_t> ClauseView::subject_of(std::size_t predicate) const {
  using enum Dependency;
  for (std::optional<std::size_t> word = predicate; word; word = tree_->head(*word)) {
    for (const Dependency kind : {subject, passive_subject}) {
      if (const auto own = first(*word, kind)) return tag(*own) == Tag::pronoun ? referred_word(*tree_, *own) : *own;
    }
    const std::optional<std::size_t> head = tree_->head(*word);
    if (!head || relation(*word) == noun_clause) return head;
    if (const auto controller = first(*head, object); controller && relation(*word) == open_complement)
      return controller;
    if (relation(*word) != conjunct && relation(*word) != open_complement && relation(*word) != adverbial_clause) break;
  }
  return std::nullopt;
}

bool ClauseView::is_unreal(std::size_t predicate) const {
  const auto is_subjunctive = [&](std::size_t verb) { return tree_->feature(verb, "Mood") == "Sub"; };
  return is_subjunctive(predicate) || std::ranges::any_of(tree_->dependents(predicate), [&](std::size_t word) {
           switch (relation(word)) {
             case Dependency::auxiliary:
             case Dependency::copula:
               return tree_->gives(word, Cue::modal) || is_subjunctive(word);
             case Dependency::adverb:
             case Dependency::determiner:
               return tree_->gives(word, Cue::negative);
             case Dependency::marker:
               return tree_->gives(word, Cue::conditional);
             default:
               return false;
           }
         });
}

}  // namespace situate::entities
