#pragma once

#include <optional>
#include <unordered_map>

#include "document/matches.hpp"
#include "entities/clause_view.hpp"
#include "entities/phrase.hpp"
#include "entities/taxonomy.hpp"

namespace situate::entities {

/// Reads from a phrase's own words what it says of its entity. Use one for each thread.
class Describer {
 public:
  /// `taxonomy` can be null.
  Describer(const WordLists& lists, Taxonomy* taxonomy) : lists_(&lists), taxonomy_(taxonomy) {}

  /// None for a word that is no personal, possessive, reflexive or demonstrative pronoun.
  [[nodiscard]] std::optional<Pronoun> pronoun_at(const ClauseView& view, std::size_t word) const;
  /// The noun after a title that says what its bearer is, as in "the lady mother". Else the word itself.
  [[nodiscard]] std::size_t core_of(const ClauseView& view, std::size_t word) const;
  /// Fills the form, noun, description and label of a phrase that has its span and its owner.
  void describe(const ClauseView& view, Phrase& phrase);

 private:
  struct Sort {
    Trait trait = "sort:unknown";
    Symbol type;
  };

  [[nodiscard]] ListSet lists_of(const ClauseView& view, std::size_t noun) const;
  void read_modifiers(const ClauseView& view, Phrase& phrase) const;
  void read_names(const ClauseView& view, Phrase& phrase) const;
  void read_sort(const ClauseView& view, Phrase& phrase, ListSet listed);
  void read_term(const ClauseView& view, Phrase& phrase, std::size_t core);
  Sort sort_of(Symbol description);

  const WordLists* lists_;
  Taxonomy* taxonomy_;
  std::unordered_map<Symbol, Sort> sorts_;  ///< By the description of a lexical entry.
};

/// The name, date or amount that a word is part of, or that it is the title of. Else null.
const Match* match_at(const Sentence& sentence, std::size_t word);

}  // namespace situate::entities
