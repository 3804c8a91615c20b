#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "base/symbol.hpp"

namespace situate {

/// Words that a pattern, a gazetteer or the name tagger has found.
struct Match {
  /// Something that the match says, such as a date's `value`, an amount's `currency`, a person's `title` or `gender`.
  struct Field {
    Symbol name;
    std::string text;
    Symbol datatype;  ///< Its name in XML Schema, such as "date" or "decimal". Empty for plain text.
    bool operator==(const Field&) const = default;
  };

  std::size_t start = 0;  ///< Positions between the sentence's words. A person's title stands before `start`.
  std::size_t end = 0;
  /// A concept: person, place, organisation, date, time, amount, percentage, or one of the user's.
  Symbol type;
  Symbol label = {};        ///< For NER= in CoNLL-U: PER, LOC or ORG for names. Empty for a type that has none.
  Symbol class_iri = {};    ///< The type's class in RDF.
  Symbol source = {};       ///< The pattern's name, or "gazetteer" or "tagger".
  Symbol description = {};  ///< The output description in the logic's syntax, with its variables filled in.
  Symbol individual = {};   ///< The IRI that a gazetteer gives it.
  std::vector<Field> fields = {};
  /// Of a name: the form by which its document first gave it in full, without titles. A name and its later short forms
  /// have the same `type` and `full_name`.
  std::string full_name = {};
  /// If there are any, the match is one lexical item in the chart, with entries of these descriptions.
  std::vector<Symbol> entries = {};
  std::size_t head = 0;  ///< The word that the item's other words depend on.

  /// Null if there is none of that name.
  [[nodiscard]] const Field* field(std::string_view name) const {
    for (const Field& candidate : fields) {
      if (candidate.name.text() == name) return &candidate;
    }
    return nullptr;
  }
  bool operator==(const Match&) const = default;
};

/// A sentence's matches, by start and then longest first. Those with a label do not overlap one another.
struct Matches {
  std::vector<Match> all;
  bool operator==(const Matches&) const = default;
};

}  // namespace situate
