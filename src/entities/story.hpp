#pragma once

#include <cstddef>
#include <list>

#include "entities/entity.hpp"
#include "entities/speech.hpp"

namespace situate::entities {

/// Who speaks to whom, as numbers of entities; 0 where it is not known.
struct Conversation {
  std::size_t speaker = 0;
  std::size_t speakers = 0;  ///< The speaker's "we".
  std::size_t addressee = 0;
  std::size_t partner = 0;  ///< Who spoke before, or was spoken to.

  /// Starts an utterance.
  void take_turn(std::size_t next_speaker);
};

/// All that is remembered of a text while it is read. Its size is bounded, and a copy can go on from the same place.
struct Story {
  std::list<Entity> entities;  ///< The last mentioned first.
  std::size_t words = 0;
  std::size_t narrated_words = 0;
  std::size_t last_subject = 0;
  Conversation narration;
  Conversation dialogue;
  QuotationReader quotations;
  std::size_t entity_count = 0;  ///< A restart keeps this and the next two.
  bool begun = false;
  bool has_given_mentions = false;  ///< The phrases are to be those of `Entity=` in the input.

  /// Forgets the entities, as a new tale begins.
  void restart();
  /// Forgets those that were mentioned longest ago and least, if there are too many, and returns them.
  std::list<Entity> forget();
  /// Null if it is forgotten.
  Entity* find(std::size_t number);
  /// The entity that was introduced at the same place, whatever its number.
  Entity* find(const EntityId& id);
};

}  // namespace situate::entities
