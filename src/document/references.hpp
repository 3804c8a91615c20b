#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "base/cost.hpp"
#include "base/symbol.hpp"

namespace situate {

/// A thing that a document speaks of, named after the place of its first mention.
struct EntityId {
  std::size_t number = 0;  ///< Counts from 1 in a section of the text, so only the place is unique in a document.
  std::size_t chunk = 0;
  std::size_t sentence = 0;  ///< Index into the chunk's sentences.
  std::size_t word = 0;
  Symbol individual;  ///< If the ontology names it.

  bool operator==(const EntityId&) const = default;
};

/// One thing that a phrase could refer to, with the defaults that this would violate.
struct ReferenceChoice {
  struct Violation {
    Symbol text;  ///< The default, in the logic's syntax.
    Cost weight = 0;
    bool operator==(const Violation&) const = default;
  };

  std::optional<EntityId> entity;  ///< None for a new one.
  Cost score = 0;
  std::vector<Violation> violations;

  bool operator==(const ReferenceChoice&) const = default;
};

/// A noun phrase, pronoun or possessive of the first reading, with the entity that it refers to.
struct Reference {
  enum class Form : std::uint8_t { name, definite, indefinite, pronoun };

  std::size_t start = 0;  ///< Positions between the sentence's words.
  std::size_t end = 0;
  std::size_t word = 0;  ///< The head.
  Form form = Form::name;
  EntityId entity;
  Symbol type;                    ///< The entity's, as CorefUD names it: person, animal, place, object and so on.
  std::vector<EntityId> members;  ///< Where the entity is a group whose members the text has listed.
  bool introduces = false;
  bool identifies = false;       ///< It shows an earlier entity to be an individual of the ontology.
  bool is_coordination = false;  ///< It covers several conjuncts, and shares its head with the first.
  /// Only on request: the choice that was made, then its closest rivals.
  std::vector<ReferenceChoice> choices;

  bool operator==(const Reference&) const = default;
};

/// What a sentence adds to that which is known of an entity.
struct EntityNews {
  EntityId entity;
  std::size_t word = 0;         ///< After this one it is known.
  std::string label;            ///< A name, or the noun that it was first called by. Else empty.
  std::vector<Symbol> classes;  ///< IRIs.
  bool inferred = false;        ///< Whether the classes follow from facts, and not from a word.
  /// If it becomes a character here, the rule that makes it one.
  Symbol character_by;

  bool operator==(const EntityNews&) const = default;
};

/// A fact that needs more than its own sentence: it has a pronoun in it, or follows from earlier facts.
struct EntityFact {
  EntityId subject;
  Symbol property;
  EntityId object;
  std::size_t word = 0;  ///< The verb or noun that says it, or that says what it follows from.
  bool inferred = false;
  std::size_t known_after = 0;  ///< The last word that it depends on.

  bool operator==(const EntityFact&) const = default;
};

/// The entities that a sentence speaks of.
struct References {
  std::vector<Reference> references;  ///< By their starts, the longer first. They nest, and never cross.
  std::vector<EntityNews> news;
  /// What possessives say, such as "her mother". Those that the ontology allows are among the facts too.
  std::vector<EntityFact> possessions;
  std::vector<EntityFact> facts;
  /// No phrase from here on refers to an earlier entity: a section starts, or a tale under its heading.
  bool opens_story = false;
  bool given = false;  ///< The chains are those that the input came with.

  /// The phrase that a word is the head of, or null.
  [[nodiscard]] const Reference* headed_by(std::size_t word) const {
    for (const Reference& reference : references) {
      if (reference.word == word && !reference.is_coordination) return &reference;
    }
    return nullptr;
  }

  bool operator==(const References&) const = default;
};

}  // namespace situate
