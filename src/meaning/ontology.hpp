#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "logic/situation.hpp"
#include "logic/terminology.hpp"

namespace situate {

// What is kept of a user's ontologies beside their axioms. In the logic, a class, property or individual is named by
// its full IRI. Where one IRI is both a class and a property, the property's name is the IRI and a space.

struct Label {
  enum class Source : std::uint8_t { preferred, alternative, local_name };
  enum class WordClass : std::uint8_t { unknown, noun, proper_noun, verb, adjective };

  std::string text;  ///< A local name is split into words: "worksFor" becomes "works for".
  Symbol language;   ///< The tag's first part in lower case, or empty.
  Source source = Source::preferred;
  WordClass word_class = WordClass::unknown;  ///< Only an OntoLex entry gives one.
};

struct OntologyTerm {
  /// A SKOS concept is an individual that many things can be about. A punned IRI is a term for each of its kinds.
  enum class Kind : std::uint8_t { owl_class, individual, skos_concept, object_property };

  Kind kind = Kind::owl_class;
  Symbol name;
  std::vector<Label> labels;
};

/// What a property expects of its subject or object: a domain, a range, or schema.org's looser forms of them.
struct Selection {
  Symbol property;
  bool of_object = false;
  std::vector<Concept> alternatives;  ///< Any one will do.
  const Axiom* axiom = nullptr;
};

/// How a verb says a property, from OntoLex's syntax and semantics module.
struct Frame {
  struct Argument {
    enum class Function : std::uint8_t { subject, direct_object, indirect_object, prepositional };

    Function function = Function::subject;
    std::string preposition;
  };

  Symbol property;
  Label verb;
  Argument subject;  ///< Of the property, like the next.
  Argument object;
};

struct Ontology {
  explicit Ontology(const Terminology& terminology) : individuals(terminology) {}

  std::vector<OntologyTerm> terms;
  std::vector<Selection> selections;
  std::vector<Frame> frames;
  Situation individuals;  ///< What the ontologies assert.
};

}  // namespace situate
