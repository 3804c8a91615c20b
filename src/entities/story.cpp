#include "entities/story.hpp"

#include <algorithm>
#include <vector>

namespace situate::entities {
namespace {

constexpr std::size_t most_entities = 400;
constexpr std::size_t entities_kept = 320;

/// The time until which an entity is worth remembering, in words.
std::size_t lifetime(const Entity& entity) {
  const bool prominent = entity.description.is_animate() || entity.is_character() || !entity.description.names.empty();
  return entity.latest.time + std::min<std::size_t>(entity.mentions, 20) * (prominent ? 2000 : 100);
}

}  // namespace

void Conversation::take_turn(std::size_t next_speaker) {
  if (next_speaker != speaker) {
    partner = speaker;
    speakers = 0;
  } else if (addressee != 0) {
    partner = addressee;
  }
  speaker = next_speaker;
  addressee = 0;
}

void Story::restart() {
  Story next;
  next.entity_count = entity_count;
  next.begun = begun;
  next.has_given_mentions = has_given_mentions;
  *this = std::move(next);
}

std::list<Entity> Story::forget() {
  std::list<Entity> forgotten;
  if (entities.size() <= most_entities) return forgotten;
  std::vector<std::size_t> times;
  times.reserve(entities.size());
  for (const Entity& entity : entities) times.push_back(lifetime(entity));
  std::ranges::nth_element(times, times.begin() + entities_kept, std::greater());
  for (auto next = entities.begin(); next != entities.end();) {
    const auto entity = next++;
    if (lifetime(*entity) <= times[entities_kept]) forgotten.splice(forgotten.end(), entities, entity);
  }
  return forgotten;
}

Entity* Story::find(std::size_t number) {
  const auto found = std::ranges::find_if(entities, [&](const Entity& entity) { return entity.id.number == number; });
  return found == entities.end() ? nullptr : &*found;
}

Entity* Story::find(const EntityId& id) {
  const auto found = std::ranges::find_if(entities, [&](const Entity& entity) {
    if (!id.individual.empty()) return entity.id.individual == id.individual;
    return entity.id.word == id.word && entity.id.sentence == id.sentence && entity.id.chunk == id.chunk;
  });
  return found == entities.end() ? nullptr : &*found;
}

}  // namespace situate::entities
