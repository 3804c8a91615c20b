#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "entities/word_lists.hpp"
#include "meaning/dependency_tree.hpp"

namespace situate::entities {

/// The relations of Universal Dependencies, as far as reference tells them apart.
enum class Dependency : std::uint8_t {
  subject,
  passive_subject,
  object,
  dative,
  oblique,
  vocative,
  expletive,
  determiner,
  possessor,
  adjective,
  number,
  compound,
  flat,
  noun_modifier,
  apposition,
  noun_clause,
  conjunct,
  coordinator,
  marker,
  copula,
  auxiliary,
  passive_auxiliary,
  open_complement,
  complement_clause,
  adverbial_clause,
  adverb,
  punctuation,
  other,
};

enum class Tag : std::uint8_t { noun, name, pronoun, determiner, adjective, number, verb, punctuation, other };

/// A sentence's tree, with each word's relation, tag and lists looked up once.
class ClauseView {
 public:
  ClauseView(const DependencyTree& tree, const WordLists& lists);

  [[nodiscard]] const DependencyTree& tree() const { return *tree_; }
  [[nodiscard]] std::size_t size() const { return nodes_.size(); }
  [[nodiscard]] Dependency relation(std::size_t word) const { return nodes_[word].relation; }
  [[nodiscard]] Tag tag(std::size_t word) const { return nodes_[word].tag; }
  [[nodiscard]] const ListedWord& listed(std::size_t word) const { return *nodes_[word].listed; }
  [[nodiscard]] bool is(std::size_t word, List list) const { return listed(word).is(list); }
  [[nodiscard]] std::optional<std::size_t> first(std::size_t word, Dependency relation) const;
  /// The positions before and after the word and all below it.
  [[nodiscard]] std::size_t start(std::size_t word) const { return nodes_[word].start; }
  [[nodiscard]] std::size_t end(std::size_t word) const { return nodes_[word].end; }

  [[nodiscard]] bool is_predicate(std::size_t word) const;
  /// The predicate that a word is under, or is.
  [[nodiscard]] std::optional<std::size_t> clause_of(std::size_t word) const;
  /// A predicate's own subject, or the one that it shares. A relative pronoun is its noun.
  [[nodiscard]] std::optional<std::size_t> subject_of(std::size_t predicate) const;
  /// Whether a predicate is negated, modal, conditional or subjunctive.
  [[nodiscard]] bool is_unreal(std::size_t predicate) const;

 private:
  struct Node {
    Dependency relation = Dependency::other;
    Tag tag = Tag::other;
    const ListedWord* listed = nullptr;
    std::size_t start = 0;
    std::size_t end = 0;
  };

  const DependencyTree* tree_;
  std::vector<Node> nodes_;
};

}  // namespace situate::entities
