#pragma once

#include <list>
#include <optional>
#include <vector>

#include "entities/story.hpp"
#include "meaning/selection.hpp"

namespace situate::entities {

using EntityPlace = std::list<Entity>::iterator;

/// A phrase, with what its sentence has settled so far.
struct Anaphor {
  const Phrase& phrase;
  std::size_t time = 0;  ///< By the clock of its voice.
  const Conversation& conversation;
  const Entity* owner = nullptr;
  const Entity* subject = nullptr;
  std::optional<EntityPlace> anchor = {};
  /// What its verb would state of it. The phrase is the only argument in each.
  std::vector<Statable> statables = {};

  /// The attributes that depend on the phrase alone.
  [[nodiscard]] Observation observation() const;
};

struct Candidate {
  EntityPlace entity;
  Observation observation;
};

/// The user's ontology as one thread sees it.
struct OntologyView {
  explicit OntologyView(const Domain& domain) : taxonomy(domain), selector(domain) {}

  /// Whether the entity's class or individual is one that the statement's property expects at the word.
  bool suits(const Entity& entity, const Statable& statable, std::size_t word);

  Taxonomy taxonomy;
  Selector selector;
};

/// The entities that agreement and the ontology leave for a phrase, the last mentioned first. `ontology` can be null.
std::vector<Candidate> find_candidates(const Anaphor& anaphor, Story& story, OntologyView* ontology);

}  // namespace situate::entities
