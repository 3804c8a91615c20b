#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "base/symbol.hpp"

namespace situate {

/// An event or entity, numbered after its word, or a handle.
struct Variable {
  enum class Kind : std::uint8_t { event, entity, handle };

  Kind kind = Kind::entity;
  std::size_t number = 0;

  /// "e3", "x2", "h7".
  [[nodiscard]] std::string name() const { return "exh"[static_cast<std::size_t>(kind)] + std::to_string(number); }
  auto operator<=>(const Variable&) const = default;
};

/// An elementary predication of Minimal Recursion Semantics. Those with one label hold together.
struct Predication {
  enum class Kind : std::uint8_t { relation, quantifier, negation, modality, conjunction };
  enum class Role : std::uint8_t { arg0, arg1, arg2, arg3, restriction, body, conjunct };
  struct Argument {
    Role role;
    Variable variable;
    bool operator==(const Argument&) const = default;
  };

  Kind kind = Kind::relation;
  std::string predicate;
  std::size_t word = 0;
  Variable label;
  std::vector<Argument> arguments;  ///< A role stands once for each conjunct that fills it.
  Symbol tense;                     ///< Of a clause's finite verb, as Universal Dependencies names it.
};

/// The hole is the label, unless quantifiers come between.
struct ScopeConstraint {
  Variable hole;
  Variable label;
};

/// Words that stand for a term of the user's ontology.
struct Mention {
  struct Candidate {
    Symbol iri;
    bool is_class = true;
    bool operator==(const Candidate&) const = default;
  };

  std::size_t start = 0;
  std::size_t end = 0;
  std::size_t word = 0;               ///< The one that the others depend on.
  std::vector<Candidate> candidates;  ///< Several where labels are equal and the context does not decide.
  bool by_head = false;               ///< The word is a compound, and its head is the label.
  bool is_entity = true;              ///< False for an adjective.
};

/// A thing that the text speaks of: the entity of a word, or an individual that the ontology names.
struct Referent {
  std::size_t word = 0;
  Symbol individual;
  std::string name;  ///< For a name that the ontology lacks.

  bool operator==(const Referent&) const = default;
};

struct Fact {
  Referent subject;
  Symbol property;
  Referent object;
  std::size_t word = 0;   ///< The verb.
  bool inferred = false;  ///< By a rule or an axiom.
};

struct Meaning {
  std::vector<Predication> predications;
  std::vector<ScopeConstraint> constraints;
  std::vector<Mention> mentions;
  std::vector<Fact> facts;
  /// The ontology's axioms that this reading keeps and a rival breaks.
  std::vector<std::string> deciding_axioms;
};

}  // namespace situate
