#include "entities/characters.hpp"

#include <algorithm>

namespace situate::entities {
namespace {

/// Whether the entity's words could stand for characters that are known already.
Trait namesake_of(const Entity& entity, const Story& story, OntologyView* ontology) {
  const Description& own = entity.description;
  std::size_t members = 0;
  for (const Entity& other : story.entities) {
    const Description& known = other.description;
    if (&other == &entity || (!other.is_character && known.names.empty())) continue;
    const bool same_head = compare_heads(own, known) == "head:same";
    if (own.gender == plural && known.gender != plural) {
      const bool entailed =
          ontology != nullptr && compare_classes(own, other, ontology->taxonomy) == Trait("ontology:entailed");
      members += same_head || entailed ? 1 : 0;
    } else if (same_head && other.is_character) {
      const Trait modifiers = compare_modifiers(own, known);
      const bool part_of_group = known.gender == plural && own.gender != plural;
      if (part_of_group || (modifiers != "modifiers:contrary" && modifiers != "modifiers:marked"))
        return "namesake:one";
    }
  }
  return either(members >= 2, "namesake:members", "namesake:none");
}

}  // namespace

Symbol character_default(const Anaphor& anaphor, const Entity& entity, const Story& story, const DefaultTable& defaults,
                         OntologyView* ontology) {
  Observation yes = anaphor.observation();
  entity.observe(yes);
  Observation no = yes;
  yes.set("character:yes");
  no.set("character:no");
  if (defaults.score(yes) >= defaults.score(no)) return {};
  const Trait namesake = namesake_of(entity, story, ontology);
  yes.set(namesake);
  no.set(namesake);
  if (defaults.score(yes) >= defaults.score(no)) return {};
  return std::ranges::max(defaults.violations(no), {}, &ReferenceChoice::Violation::weight).text;
}

}  // namespace situate::entities
