#include "entities/characters.hpp"

#include <algorithm>

namespace situate::entities {
namespace {

/// Whether a plural, such as "the children", can cover the one who is known.
bool covers(const Phrase& phrase, const Description& group, const Entity& one, OntologyView* ontology) {
  const Description& known = one.description;
  if (compare_heads(group, known) == "head:same") return true;
  if (ontology != nullptr && compare_classes(group, one, ontology->taxonomy) == Trait("ontology:entailed")) return true;
  const bool vague = phrase.noun == "noun:general" || phrase.noun == "noun:kin";
  return vague && phrase.form != "form:indefinite" && group.sort == known.sort &&
         (group.sex == 0 || group.sex == known.sex) && (group.age == Age::unknown || group.age == known.age);
}

/// Whether the entity's words could stand for characters that are known already.
Trait namesake_of(const Phrase& phrase, const Entity& entity, const Story& story, OntologyView* ontology) {
  const Description& own = entity.description;
  std::size_t members = 0;
  for (const Entity& other : story.entities) {
    const Description& known = other.description;
    if (&other == &entity || (!other.is_character() && known.names.empty())) continue;
    if (own.gender == plural && known.gender != plural) {
      members += covers(phrase, own, other, ontology) ? 1 : 0;
    } else if (other.is_character() && compare_heads(own, known) == "head:same") {
      const Trait modifiers = compare_modifiers(own, known);
      const bool owners_differ = entity.owner != other.owner && entity.owner != 0 && other.owner != 0;
      const bool introduced_apart = modifiers == "modifiers:new" && phrase.form == "form:indefinite";
      const bool set_apart = modifiers == "modifiers:contrary" || modifiers == "modifiers:marked";
      if (!owners_differ && !introduced_apart && !set_apart) return "namesake:one";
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
  if (const Cost against = defaults.score(no); against == 0 || defaults.score(yes) >= against) return {};
  const Trait namesake = namesake_of(anaphor.phrase, entity, story, ontology);
  yes.set(namesake);
  no.set(namesake);
  if (defaults.score(yes) >= defaults.score(no)) return {};
  return std::ranges::max(defaults.violations(no), {}, &ReferenceChoice::Violation::weight).text;
}

}  // namespace situate::entities
