#include "entities/candidates.hpp"

#include <algorithm>

namespace situate::entities {
namespace {

constexpr std::size_t most_candidates = 12;
/// In words. No pronoun reaches further back, and none to a lifeless thing beyond the second.
constexpr std::size_t pronoun_reach = 1000;
constexpr std::size_t thing_reach = 100;

Trait gap_of(std::size_t words) {
  if (words <= 12) return "gap:close";
  if (words <= 40) return "gap:near";
  if (words <= 120) return "gap:middle";
  return either(words <= 600, "gap:far", "gap:remote");
}

class CandidateFinder {
 public:
  CandidateFinder(const Anaphor& anaphor, Story& story, OntologyView* ontology)
      : anaphor_(anaphor), phrase_(anaphor.phrase), story_(story), ontology_(ontology), base_(anaphor.observation()) {
    base_.set("choice:old");
    if (ontology != nullptr && anaphor.owner != nullptr && !phrase_.description.classes.empty()) {
      kin_ = {ontology->taxonomy.owner_property(phrase_.description.classes.front()), anaphor.owner->id.number};
    }
  }

  std::vector<Candidate> find() && {
    if (phrase_.is_pronoun()) {
      find_for_pronoun();
    } else {
      find_for_noun();
    }
    compare_recency();
    return std::move(candidates_);
  }

 private:
  Observation& add(EntityPlace entity, Trait agreement) {
    if (candidates_.empty()) candidates_.reserve(most_candidates);
    Observation& observation = candidates_.emplace_back(Candidate{entity, base_}).observation;
    entity->observe(observation);
    observation.set(agreement);
    const Conversation& conversation = anaphor_.conversation;
    const std::size_t number = entity->id.number;
    observation.set("part:none");
    if (number == conversation.partner) observation.set("part:last_speaker");
    if (number == conversation.addressee) observation.set("part:addressee");
    const bool for_group = phrase_.pronoun.person == "person:first" && phrase_.pronoun.genders == plural;
    if (number == conversation.speakers ||
        (number == conversation.speaker && (!for_group || entity->description.gender == plural))) {
      observation.set("part:speaker");
    }
    return observation;
  }

  void find_for_pronoun() {
    const Conversation& conversation = anaphor_.conversation;
    const bool third = phrase_.pronoun.person == "person:third";
    const bool first = phrase_.pronoun.person == "person:first";
    for (auto entity = story_.entities.begin(); entity != story_.entities.end(); ++entity) {
      const std::size_t number = entity->id.number;
      const bool speaks = number == conversation.speaker || number == conversation.speakers;
      if (first && phrase_.pronoun.genders != plural) {
        if (number != conversation.speaker) continue;
        add(entity, "agreement:same");
        return;
      }
      const std::size_t age = story_.words - std::min(story_.words, entity->latest.time);
      if (age > pronoun_reach || candidates_.size() == most_candidates) return;
      const bool lively =
          entity->description.is_animate() || entity->is_character() || !entity->description.names.empty();
      if (!lively && !speaks && (!third || age > thing_reach)) continue;
      const std::optional<Trait> agrees = agreement(phrase_.pronoun, *entity);
      if (!agrees) continue;
      Observation& observation = add(entity, *agrees);
      observation.set(either(&*entity == anaphor_.subject, "binding:subject", "binding:free"));
      if (!anaphor_.statables.empty() && (!entity->description.classes.empty() || !entity->id.individual.empty())) {
        const auto suits = [&](const Statable& one) { return ontology_->suits(*entity, one, phrase_.word); };
        observation.set(either(std::ranges::any_of(anaphor_.statables, suits), "selection:met", "selection:broken"));
      }
    }
  }

  void find_for_noun() {
    const Description& own = phrase_.description;
    const std::uint64_t endings = endings_of(own);
    const bool refers = phrase_.form != "form:indefinite" && phrase_.form != "form:quantified";
    const bool vague = refers && (phrase_.noun != "noun:other" || phrase_.form == "form:elliptic");
    const bool has_term = refers && (!own.classes.empty() || !own.individual.empty());
    if (anaphor_.anchor) consider(*anaphor_.anchor, true);
    if (!refers) return;
    for (auto entity = story_.entities.begin(); entity != story_.entities.end() && candidates_.size() < most_candidates;
         ++entity) {
      const bool lively = vague && (entity->description.is_animate() || entity->is_character());
      const bool termed = has_term && (!entity->description.classes.empty() || !entity->id.individual.empty());
      if (((entity->endings & endings) != 0 || lively || termed) && entity != anaphor_.anchor &&
          &*entity != anaphor_.owner) {
        consider(entity, lively);
      }
    }
  }

  /// Unless `regardless`, a word or the ontology must connect the two.
  void consider(EntityPlace entity, bool regardless) {
    const Description& own = phrase_.description;
    const Trait head = compare_heads(own, entity->description);
    std::optional<Trait> classes = Trait("ontology:unknown");
    if (ontology_ != nullptr) classes = compare_classes(own, *entity, ontology_->taxonomy);
    if (!classes) return;
    if (phrase_.term_by_head && *classes == "ontology:entailed") classes = Trait("ontology:narrower");
    const bool connected = (head != "head:different" && head != "head:rival") || *classes == "ontology:entailed" ||
                           *classes == "ontology:narrower";
    if (!connected && !regardless) return;
    const std::optional<Trait> agrees = agreement(own, *entity, head);
    if (!agrees) return;
    Observation& observation = add(entity, *agrees);
    observation.set(head);
    if (head == "head:same") observation.set(compare_usage(own, *entity));
    observation.set(*classes);
    observation.set(compare_modifiers(own, entity->description));
    if (entity == anaphor_.anchor) observation.set("tied:yes");
    if (anaphor_.owner == nullptr) return;
    observation.set(either(entity->owner == 0, "owner:unknown", "owner:other"));
    if (entity->owner == anaphor_.owner->id.number) observation.set("owner:same");
    if (std::ranges::find(entity->kin, kin_) != entity->kin.end()) observation.set("owner:kin");
  }

  /// Narration passes over what was said in between.
  [[nodiscard]] const Trace& trace_of(const Candidate& candidate) const {
    return phrase_.quotation ? candidate.entity->latest : candidate.entity->narrated;
  }

  void compare_recency() {
    static constexpr auto ranks = std::to_array<Trait>({"rank:first", "rank:second", "rank:third", "rank:later"});
    const auto competes = [](const Candidate& one) { return !one.observation.has("agreement:unlikely"); };
    for (Candidate& candidate : candidates_) {
      const Trace& trace = trace_of(candidate);
      std::size_t later = 0;
      bool later_subject = false;
      for (const Candidate& rival : candidates_) {
        if (!competes(rival)) continue;
        later += trace_of(rival).time > trace.time ? 1 : 0;
        later_subject |= trace_of(rival).time_as_subject > trace.time_as_subject;
      }
      Observation& observation = candidate.observation;
      observation.set(ranks[std::min(later, ranks.size() - 1)]);
      observation.set(trace.was);
      observation.set(trace.time_as_subject == 0 ? Trait("topic:never")
                                                 : either(later_subject, "topic:earlier", "topic:latest"));
      const std::size_t now = trace.time == 0 ? story_.words : anaphor_.time;
      observation.set(gap_of(now - std::min(now, trace.time == 0 ? candidate.entity->latest.time : trace.time)));
    }
  }

  const Anaphor& anaphor_;
  const Phrase& phrase_;
  Story& story_;
  OntologyView* ontology_;
  Observation base_;
  std::pair<Symbol, std::size_t> kin_;
  std::vector<Candidate> candidates_;
};

}  // namespace

Observation Anaphor::observation() const {
  Observation seen;
  for (const Trait trait : {phrase.form, phrase.function, phrase.verb, phrase.pronoun.person}) seen.set(trait);
  if (anchor) seen.set(phrase.link);
  seen.set(phrase.is_pronoun() ? phrase.pronoun.kind : phrase.noun);
  seen.set(either(phrase.quotation.has_value(), "voice:quoted", "voice:narrated"));
  const Genders genders = phrase.is_pronoun() ? phrase.pronoun.genders : phrase.description.gender;
  seen.set(either((genders & plural) != 0, "number:either", "number:singular"));
  if (genders == plural) seen.set("number:plural");
  if (genders == neuter && phrase.is_pronoun()) seen.set("number:neuter");
  return seen;
}

bool OntologyView::suits(const Entity& entity, const Statable& statable, std::size_t word) {
  Mention mention{word, word + 1, word, {}};
  if (!entity.id.individual.empty()) mention.candidates.push_back({entity.id.individual, false});
  for (const Symbol name : entity.description.classes) mention.candidates.push_back({name, true});
  return selector.check(statable, {mention}).exceptions.empty();
}

std::vector<Candidate> find_candidates(const Anaphor& anaphor, Story& story, OntologyView* ontology) {
  return CandidateFinder(anaphor, story, ontology).find();
}

}  // namespace situate::entities
