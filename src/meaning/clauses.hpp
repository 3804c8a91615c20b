#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "meaning/dependency_tree.hpp"

namespace situate {

/// A verb or predicate with its arguments as the meaning has them: a passive is undone, a relative pronoun is its noun,
/// and what control or coordination leaves unsaid is filled in. Each list has a word for each conjunct.
struct Clause {
  struct Oblique {
    std::size_t preposition;
    std::size_t word;
  };

  std::size_t word = 0;
  Words subjects;
  Words objects;
  Words datives;
  std::vector<Oblique> obliques;
  bool passive = false;
  std::optional<std::size_t> finite;  ///< The word with its tense.
  /// The speaker states it: it is not negated, questioned, modal, conditional, reported or one of alternatives.
  bool asserted = false;
};

/// By word.
std::vector<std::optional<Clause>> find_clauses(const DependencyTree& tree);

/// The noun that a relative pronoun stands for, or else the word itself.
std::size_t referred_word(const DependencyTree& tree, std::size_t word);

}  // namespace situate
