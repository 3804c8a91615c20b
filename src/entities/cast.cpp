#include "entities/cast.hpp"

#include <algorithm>
#include <span>
#include <string>

namespace situate::entities {
namespace {

using Figures = std::span<const Entity* const>;

/// The trait after the last bound that the count reaches.
template <std::size_t Size>
Trait graded(std::size_t count, const std::array<std::size_t, Size>& bounds,
             const std::array<Trait, Size + 1>& traits) {
  return traits[std::ranges::upper_bound(bounds, count) - bounds.begin()];
}

bool is_plural(const Entity& entity) { return entity.description.gender == plural; }

std::size_t pronoun_deeds(const Record& record) { return record.pronoun_speeches + record.pronoun_actions; }

Trait deed_of(const Record& record) {
  if (record.speeches > 0) return "deed:speech";
  if (record.actions > 0) return either(record.actions > 1, "deed:actions", "deed:action");
  return either(pronoun_deeds(record) > 0, "deed:pronoun", "deed:none");
}

/// Pronouns count little, since they may be resolved wrongly.
std::size_t prominence(const Entity* entity) {
  const Record& record = entity->record;
  return 15 * record.speeches + 10 * record.actions + 5 * record.nouns + pronoun_deeds(record);
}

bool can_be_cast(const Entity& entity) {
  return !entity.heads.empty() && entity.members.empty() && entity.record.nouns > 0 &&
         (entity.description.is_animate() || deed_of(entity.record) != "deed:none");
}

/// Whether others can be taken for it.
bool is_active(const Entity& entity) {
  const Record& record = entity.record;
  return record.speeches > 0 || record.actions > 1 ||
         (entity.description.is_animate() && deed_of(record) != "deed:none");
}

bool is_vague(const Entity& entity) {
  const Trait noun = entity.usual_head().noun;
  return noun == "noun:general" || noun == "noun:kin";
}

bool ages_clash(const Description& one, const Description& other) {
  return one.age != other.age && one.age != Age::unknown && other.age != Age::unknown;
}

bool has_class_above(const Entity& general, const Entity& specific, Taxonomy* taxonomy) {
  return taxonomy != nullptr && std::ranges::any_of(general.description.classes, [&](Symbol above) {
           return std::ranges::any_of(specific.description.classes,
                                      [&](Symbol below) { return taxonomy->subsumes(above, below); });
         });
}

/// What suggests that two entities are one figure.
Trait likeness(const Entity& one, const Entity& other, Taxonomy* taxonomy) {
  const Description& own = one.description;
  const Description& known = other.description;
  if (is_plural(one) != is_plural(other) || (own.sex | known.sex) == (masculine | feminine) ||
      compare_modifiers(own, known) == "modifiers:contrary") {
    return "double:none";
  }
  const std::string& head = one.usual_head().stem;
  const std::string& other_head = other.usual_head().stem;
  if (head == other_head) return "double:usual";
  if (one.times_called(other_head) + other.times_called(head) > 0) return "double:rare";
  if (is_head_of(head, other_head) || is_head_of(other_head, head)) return "double:compound";
  if (has_class_above(one, other, taxonomy) || has_class_above(other, one, taxonomy)) return "double:class";
  return either((is_vague(one) || is_vague(other)) && !ages_clash(own, known), "double:general", "double:none");
}

/// Sets the closest likeness to a more prominent figure, and how the later of the two came in.
void observe_double(const Entity& entity, Figures stronger, Taxonomy* taxonomy, Observation& observation) {
  Trait closest = "double:none";
  bool definite = false;
  for (const Entity* const other : stronger) {
    const Trait found = is_active(*other) ? likeness(entity, *other, taxonomy) : Trait("double:none");
    if (found.index() < closest.index()) continue;
    const Trait form = (entity.record.first_time > other->record.first_time ? entity : *other).record.form;
    definite = (definite && found == closest) ||
               (form != "form:indefinite" && form != "form:bare" && form != "form:quantified");
    closest = found;
  }
  observation.set(closest);
  if (closest != "double:none") observation.set(either(definite, "later:definite", "later:indefinite"));
}

/// For a plural, how many figures it can cover. For another, whether a more prominent plural has its noun.
Trait group_of(const Entity& entity, Figures stronger, Figures all, Taxonomy* taxonomy) {
  const std::string& head = entity.usual_head().stem;
  if (!is_plural(entity)) {
    const auto includes = [&](const Entity* group) {
      return is_plural(*group) && is_active(*group) && group->usual_head().stem == head;
    };
    return either(std::ranges::any_of(stronger, includes), "group:member", "group:none");
  }
  const Description& own = entity.description;
  const auto is_covered = [&](const Entity* one) {
    const Description& known = one->description;
    if (is_plural(*one) || one->record.speeches + one->record.actions == 0) return false;
    return one->times_called(head) > 0 || has_class_above(entity, *one, taxonomy) ||
           (is_vague(entity) && own.sort == known.sort && (own.sex == 0 || own.sex == known.sex) &&
            own.age != Age::unknown && own.age == known.age);
  };
  return graded<2>(std::ranges::count_if(all, is_covered), {1, 2}, {"group:none", "group:one", "group:several"});
}

Observation observe_alone(const Entity& entity) {
  const Record& record = entity.record;
  Observation seen;
  entity.observe(seen);
  for (const Trait trait :
       {record.form, record.function, deed_of(record), entity.usual_head().noun, entity.usual_head().known}) {
    seen.set(trait);
  }
  seen.set(record.possible > 0 ? Trait("verb:possible") : either(record.states > 0, "verb:state", "verb:none"));
  seen.set(graded<3>(record.nouns, {2, 3, 6}, {"nouns:one", "nouns:two", "nouns:few", "nouns:many"}));
  seen.set(graded<2>(record.speeches, {1, 2}, {"speeches:none", "speeches:one", "speeches:several"}));
  seen.set(graded<2>(record.pronoun_speeches, {1, 3},
                     {"pronoun_speeches:none", "pronoun_speeches:few", "pronoun_speeches:many"}));
  seen.set(graded<2>(record.pronoun_actions, {1, 3},
                     {"pronoun_actions:none", "pronoun_actions:few", "pronoun_actions:many"}));
  return seen;
}

std::string spelt_out(const Observation& observation) {
  std::string text;
  for (std::size_t attribute = 0; attribute < attribute_count; ++attribute) {
    if (observation[attribute] == Observation::absent) continue;
    text.append(text.empty() ? "" : " & ").append(trait_names[observation[attribute]]);
  }
  return text;
}

}  // namespace

std::vector<EntityNews> choose_cast(const Story& story, const DefaultTable& defaults, Taxonomy* taxonomy,
                                    bool explain) {
  std::vector<const Entity*> figures;
  for (const Entity& entity : story.entities) {
    if (can_be_cast(entity)) figures.push_back(&entity);
  }
  std::ranges::sort(figures, [](const Entity* left, const Entity* right) {
    return std::pair(prominence(right), left->id.number) < std::pair(prominence(left), right->id.number);
  });
  std::vector<EntityNews> cast;
  for (std::size_t rank = 0; rank < figures.size(); ++rank) {
    const Entity& entity = *figures[rank];
    const Figures stronger = Figures(figures).first(rank);
    Observation seen = observe_alone(entity);
    observe_double(entity, stronger, taxonomy, seen);
    seen.set(group_of(entity, stronger, figures, taxonomy));
    seen.set(graded<2>(story.words, {800, 1700}, {"story:short", "story:middle", "story:long"}));
    Observation yes = seen;
    Observation no = seen;
    yes.set("cast:yes");
    no.set("cast:no");
    if (defaults.score(yes) >= defaults.score(no)) continue;
    Symbol reason = std::ranges::max(defaults.violations(no), {}, &ReferenceChoice::Violation::weight).text;
    if (explain) reason = Symbol(reason.text() + " | " + spelt_out(seen));
    cast.push_back({entity.id, 0, {}, {}, false, reason});
  }
  return cast;
}

}  // namespace situate::entities
