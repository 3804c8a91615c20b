#pragma once

#include <cstdint>
#include <deque>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "document/matches.hpp"
#include "logic/statement.hpp"
#include "logic/terminology.hpp"

namespace situate::patterns {

/// What the logic concludes from the description of a gazetteer's line or a pattern's output.
struct Kind {
  std::size_t number = 0;
  Symbol type;                   ///< The description's first concept.
  std::vector<Symbol> concepts;  ///< All that it implies, sorted.
  Symbol description;
  std::vector<Match::Field> fields;
  bool is_clue = false;  ///< It serves patterns and the tagger, and is no match of its own.
  Symbol label;
  Symbol class_iri;
  std::uint64_t key = 0;          ///< What the tagger's weights know its type by.
  std::uint64_t parents_key = 0;  ///< The same for all that it implies, or 0 if that is just `clue`.

  [[nodiscard]] bool is(Symbol concept_name) const;
};

/// The terminology of matches. It is apart from the grammar's, so that a user's `person` cannot clash with a sign.
class Types {
 public:
  /// Introduces the description's concepts that are not known yet.
  void admit(const Expression& description);
  /// Where an ontology has a class with this local name, makes the name stand for it.
  void alias(const Expression& expression);
  /// Takes introductions, rules and `disjoint`.
  void define(std::vector<Statement> statements);
  /// False unless the call is `label(type, 'PER')` or `class(type, 'IRI')`.
  bool add(const Expression& call);

  /// The concept of this name. Throws an Error if there is none.
  [[nodiscard]] Symbol type_of(const Expression& name) const;
  /// Empty if no type has the label.
  [[nodiscard]] Symbol type_with_label(Symbol label) const;
  /// Throws an Error if the conjuncts have no concept or contradict the terminology.
  const Kind& kind_of(std::span<const Expression> conjuncts, const Position& position);
  /// The kind of a bare type.
  const Kind& kind_of(Symbol type);

  Terminology& terminology() { return terminology_; }

 private:
  Terminology terminology_;
  std::vector<std::pair<Symbol, Symbol>> labels_;
  std::vector<std::pair<Symbol, Symbol>> classes_;
  std::deque<Kind> kinds_;
};

/// Its parts if it is a conjunction, else itself.
std::span<const Expression> conjuncts_of(const Expression& expression);

/// Whether the expression is a name with a capital and without quotes.
bool is_variable(const Expression& expression);

/// Whether the text is an absolute IRI that RDF can hold.
bool is_iri(std::string_view text);

}  // namespace situate::patterns
