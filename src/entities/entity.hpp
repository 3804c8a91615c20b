#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "document/references.hpp"
#include "entities/phrase.hpp"
#include "entities/taxonomy.hpp"

namespace situate::entities {

/// When an entity was last mentioned. Times count words from 1, and 0 is never.
struct Trace {
  std::size_t time = 0;
  std::size_t time_as_subject = 0;
  Trait was = "was:other";

  void note(std::size_t now, Trait function);
};

/// What the narration has had an entity do.
struct Record {
  std::size_t nouns = 0;  ///< Its mentions but for pronouns. The next four count among these.
  std::size_t speeches = 0;
  std::size_t actions = 0;
  std::size_t possible = 0;
  std::size_t states = 0;
  std::size_t pronoun_speeches = 0;
  std::size_t pronoun_actions = 0;
  std::size_t first_time = 0;  ///< Of the first noun, like the next two.
  Trait form = "form:bare";
  Trait function = "function:other";

  void note(const Phrase& phrase, std::size_t now);
};

/// A noun or name that an entity is called by, as it was at its first use.
struct Head {
  std::string stem;
  std::size_t count = 0;
  Trait noun = "noun:other";
  Trait known = "known:guessed";
};

/// What is known so far of a thing that the text speaks of. It points to others by their numbers.
struct Entity {
  EntityId id;
  Symbol type;
  Description description;    ///< Its gender is that of its last noun or pronoun.
  Genders noun_genders = 0;   ///< Of all its nouns.
  std::uint64_t endings = 0;  ///< A Bloom filter over the endings of its nouns and names.
  std::size_t owner = 0;
  std::vector<EntityId> members;
  std::vector<std::pair<Symbol, std::size_t>> kin;  ///< The properties that lead to it, each from an entity.
  Trace narrated;                                   ///< By a clock that stands still during direct speech.
  Trace latest;
  std::vector<Head> heads;
  Record record;
  std::size_t mentions = 0;
  Symbol character_by;       ///< The default that has made it a character, if one has.
  bool is_specific = false;  ///< As one of its nouns was.
  bool is_precise = false;   ///< It has a name, or a noun that is not a general one.
  std::string given_id;

  [[nodiscard]] bool is_described() const { return endings != 0; }
  [[nodiscard]] bool is_character() const { return !character_by.empty(); }
  /// What it has been called most. It must have a head.
  [[nodiscard]] const Head& usual_head() const;
  [[nodiscard]] std::size_t times_called(std::string_view head) const;
  /// Takes in what a phrase says of it, but for classes.
  void learn(const Phrase& phrase);
  /// Sets the attributes that depend on the entity alone.
  void observe(Observation& observation) const;
};

/// Whether a stem is the head of a compound.
bool is_head_of(std::string_view head, std::string_view compound);
std::uint64_t endings_of(const Description& description);

// Each of these compares a phrase with an entity, and gives nothing where it cannot refer to that.

std::optional<Trait> agreement(const Pronoun& pronoun, const Entity& entity);
std::optional<Trait> agreement(const Description& description, const Entity& entity, Trait head);
std::optional<Trait> compare_classes(const Description& description, const Entity& entity, Taxonomy& taxonomy);
Trait compare_heads(const Description& own, const Description& known);
Trait compare_usage(const Description& own, const Entity& entity);
Trait compare_modifiers(const Description& own, const Description& known);

}  // namespace situate::entities
