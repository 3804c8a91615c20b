#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <string>
#include <vector>

#include "generation/transfer_rules.hpp"
#include "generation/usage.hpp"
#include "generation/wording.hpp"

namespace situate::generation {

/// What can stand for the words of one language in another.
struct Counterparts {
  std::size_t side = 0;  ///< That of the source language in a pairing.
  /// The labels' and the rules', best first. An empty lemma gives those of properties alone.
  std::function<const std::vector<const Pairing*>&(const std::string& lemma)> of_word;
  std::function<std::vector<Pairing>(const Node&, const std::string& upos)> in_dictionary;
  /// For an entity that is a term, its labels; for any other, null.
  std::function<const std::vector<NounPhrase>*(const Node&)> of_term;
  /// Whether the ontology's verbs may say this clause.
  std::function<bool(const Node&)> keeps_axioms;
  const Cues* cues = nullptr;    ///< Of the source language.
  const Usage* usage = nullptr;  ///< Of the target language.
};

struct Transferred {
  Semantics folded;  ///< With the IRIs of terms as predicates.
  Semantics worded;  ///< With their labels.
  /// Each choice that the sentence does not force, and each property that is lost.
  std::vector<std::string> notes;
  /// What has no counterpart. The meanings are of no use then.
  std::vector<std::string> problems;
  /// By source node: how many counterparts it has.
  std::map<std::size_t, std::size_t> options;
};

/// Each node takes its first counterpart, or the one that `choices` gives it.
Transferred transfer(const Semantics& source, const Counterparts& counterparts,
                     const std::map<std::size_t, std::size_t>& choices);

}  // namespace situate::generation
