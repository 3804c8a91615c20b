#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "base/rows.hpp"
#include "lexicon/pattern.hpp"
#include "syntax/grammar.hpp"

namespace situate::generation {

/// A function word that has no predication, or a schema with one daughter, and the property that it expresses.
struct Marker {
  Symbol schema;
  Symbol relation;    ///< The schema's universal relation.
  std::string lemma;  ///< Empty for a schema with one daughter.
  std::string name;   ///< Of the property. Empty if the word means nothing.
  std::string value;
};

/// A description of a phrase in three parts, so that each is asked once of a schema or of a category.
struct PhraseTest {
  Concept schema;
  Concept head;
  Concept dependent;
};

/// What a speaker knows beyond the grammar: what function words express, which of the sentences that the grammar allows
/// are unmarked, and how words are joined in writing. It is a language's generation.dl, which explains each statement.
struct Usage {
  static constexpr std::size_t max_tests = 64;

  /// Throws an Error for a file that is missing or faulty.
  Usage(const std::filesystem::path& file, const Grammar& grammar);

  struct WrittenDefault {
    Concept premise;
    Concept conclusion;
    Cost weight = 0;
    std::size_t test = 0;  ///< Of the premise. The next is the conclusion's.
  };
  struct Weighted {
    std::string lemma;
    Cost cost = 0;
  };
  struct Government {
    std::string value;
    StringSet prepositions;
    StringSet heads;  ///< Empty for any.
  };

  /// The case that a preposition with several takes after this head, or empty if it has one only.
  [[nodiscard]] std::string governed_case(std::string_view preposition, std::string_view head) const;
  /// None for a form that is never written.
  [[nodiscard]] std::optional<Cost> cost_of(const std::string& form) const;
  [[nodiscard]] bool can_follow(const std::string& first, const std::string& second) const;
  /// The first marker of this relation that means nothing, or none.
  [[nodiscard]] const Marker* plain_marker(std::string_view relation) const;

  std::vector<Marker> markers;
  std::vector<Weighted> relative_pronouns;
  std::vector<Weighted> agent_prepositions;
  std::vector<Government> governments;
  Concept with_particle;          ///< A finite verb whose particle does not stand apart.
  std::vector<Symbol> tolerated;  ///< Robust schemata that make up for gaps in the lexicon.

  std::vector<PhraseTest> tests;
  std::vector<WrittenDefault> defaults;
  std::vector<std::size_t> order;   ///< Tests, for the dependents of one head from left to right.
  std::vector<std::size_t> closed;  ///< Tests for phrases whose dependent ends with a comma.

  std::string comma;
  Symbol comma_before;  ///< Schemata.
  Symbol comma_after;
  StringSet joins_previous;
  StringSet joins_next;
  StringSet contractions;

  // For facts.
  Symbol name_description;
  std::string definite_article;
  std::string indefinite_article;
  std::vector<std::string> genitives;
  std::vector<Concept> mass_nouns;
  StringSet rather_prepositions;  ///< At the end of a label, where they could be a particle too.

 private:
  class Reader;

  StringSet never_;
  std::vector<std::pair<Pattern, Cost>> rare_;
  StringMap<Pattern> only_before_;
  StringMap<Pattern> only_after_;
  StringMap<Pattern> never_before_;
};

}  // namespace situate::generation
