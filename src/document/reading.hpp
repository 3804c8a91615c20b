#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "base/cost.hpp"
#include "base/symbol.hpp"
#include "document/meaning.hpp"

namespace situate {

/// An attribute with the values that it can still have, in alphabetical order.
struct Attribute {
  Symbol name;
  std::vector<Symbol> values;
  bool operator==(const Attribute&) const = default;
};

/// A role from one sign to another of the same reading.
struct Link {
  Symbol role;
  std::size_t sign = 0;
  bool operator==(const Link&) const = default;
};

/// A word, phrase or trace, with what its situation entails about it.
struct Sign {
  enum class Kind : std::uint8_t { word, phrase, trace };

  Kind kind = Kind::word;
  std::string name;       ///< "w1", "p8", "t10": the kind, and the sign's index plus one.
  std::size_t start = 0;  ///< Positions between the sentence's words. A trace has start == end.
  std::size_t end = 0;
  Symbol schema;                         ///< Of a phrase.
  bool robust = false;                   ///< Whether that schema is a robust one.
  std::vector<Link> daughters;           ///< Left to right.
  std::optional<std::size_t> head_word;  ///< None where the sign covers no word.
  std::vector<Symbol> concepts;          ///< The most specific ones, in alphabetical order.
  std::vector<Attribute> attributes;     ///< In alphabetical order.
  std::vector<Link> links;               ///< Other roles, such as `slash` and `tracing`.
  std::vector<Symbol> external_classes;  ///< IRIs that the mappings give, such as OLiA's.
};

/// A word in the terms of Universal Dependencies.
struct WordAnalysis {
  std::string lemma;
  std::string lexeme;            ///< As in the lexical entry.
  Symbol upos;                   ///< Empty if the grammar has no mapping.
  std::vector<Symbol> features;  ///< Such as "Case=Nom", in CoNLL-U's order.
  std::size_t head = 0;          ///< The head word's index plus one, or 0 for the root.
  Symbol relation;
};

/// A sign that meets a default's premise and is not known to meet its conclusion.
struct Exception {
  std::string text;  ///< The default, in the logic's syntax if it is a written one.
  Cost weight = 0;
  std::size_t sign = 0;
  bool learned = false;
  /// For a learned exception, and only on request: the learned defaults that weigh most in it.
  std::vector<std::string> reasons;
  bool of_ontology = false;  ///< The default is an axiom of the user's ontology.
};

/// One analysis of a sentence. Its signs are the words in order, then traces and phrases, daughters before mothers.
struct Reading {
  Cost score = 0;  ///< The sum of the exceptions' weights.
  bool strict = true;
  std::vector<Sign> signs;
  std::vector<WordAnalysis> words;
  std::vector<Exception> exceptions;
  Meaning meaning = {};
  /// It is another tool's analysis, kept as it is. Its signs are then the words alone.
  bool given = false;
  /// It is the tagger's choice of entries, without a parse. Its signs are the words alone, and no word has a head.
  bool shallow = false;

  [[nodiscard]] const Sign& root() const { return signs.back(); }
};

/// A name that a grammar declares, for those who write its readings as RDF.
struct GrammarTerm {
  enum class Kind : std::uint8_t { concept_name, role, attribute, value };

  Kind kind = Kind::concept_name;
  Symbol name;
  std::string comment;          ///< From the grammar's file; may be empty.
  std::vector<Symbol> parents;  ///< The stated superconcepts or super-roles.
};

}  // namespace situate
