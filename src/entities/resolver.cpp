#include "entities/resolver.hpp"

#include <algorithm>
#include <numeric>

#include "document/conllu_reader.hpp"
#include "entities/cast.hpp"
#include "entities/characters.hpp"
#include "entities/phrase_finder.hpp"

namespace situate::entities {
namespace {

constexpr std::size_t rivals_shown = 2;
/// Of the facts that lead to one entity.
constexpr std::size_t most_kin = 64;
/// Of phrases that wait for one another, as in a chain of possessors.
constexpr std::size_t deepest_wait = 50;

Reference::Form form_of(const Phrase& phrase) {
  if (phrase.is_pronoun()) return Reference::Form::pronoun;
  if (phrase.form == "form:name") return Reference::Form::name;
  const bool definite =
      phrase.form == "form:definite" || phrase.form == "form:possessed" || phrase.form == "form:elliptic";
  return definite ? Reference::Form::definite : Reference::Form::indefinite;
}

std::vector<EntityId> members_or_self(const Entity& entity) {
  return entity.members.empty() ? std::vector{entity.id} : entity.members;
}

bool starts_document(const Sentence& sentence) {
  if (!sentence.given) return false;
  const std::string_view lines = sentence.given->lines;
  return lines.substr(0, lines.find('\t')).find("# newdoc") != std::string_view::npos;
}

bool is_title(const Sentence& sentence, const Story& story, const ResolverOptions& options) {
  if (!options.restart_at_headings || !sentence.is_heading) return false;
  // A line of a quoted verse can look like a heading. It has no number, as one after a forgotten closing mark may.
  const bool numbered = !sentence.words.empty() && sentence.words.front().form.find_first_of("0123456789") == 0;
  return numbered || !story.quotations.continues_in(sentence);
}

}  // namespace

/// The work on one sentence. Its narration goes first, because it says who speaks in its quotations.
class ReferenceResolver::Pass {
 public:
  Pass(ReferenceResolver& resolver, const Sentence& sentence, SentencePlace place, Story& story,
       const ResolverOptions& options, References& result)
      : resolver_(resolver),
        options_(options),
        ontology_(resolver.ontology_ ? &*resolver.ontology_ : nullptr),
        sentence_(sentence),
        place_(place),
        story_(story),
        result_(result),
        tree_(sentence, sentence.readings.front(), *resolver.cues_),
        view_(tree_, *resolver.lists_),
        quotations_(story.quotations.read(view_)),
        voices_(voices_of(quotations_, view_.size())) {}

  void run() {
    const std::vector<GivenMention> given = story_.has_given_mentions && sentence_.given
                                                ? read_mentions(sentence_.given->lines)
                                                : std::vector<GivenMention>();
    phrases_ = find_phrases(view_, voices_, resolver_.describer_, story_.has_given_mentions ? &given : nullptr);
    find_speakers(view_, phrases_, quotations_);
    states_.resize(phrases_.size());
    set_clocks();
    if (ontology_ != nullptr) clauses_ = find_clauses(tree_);

    std::vector<std::size_t> order(phrases_.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](std::size_t index) { return phrases_[index].naming_word; });
    const std::size_t subject_before = story_.last_subject;
    for (const std::size_t index : order) {
      if (phrases_[index].quotation) continue;
      use_inferred_before(phrases_[index].naming_word);
      resolve(index);
    }
    for (std::size_t quotation = 0; quotation < quotations_.size(); ++quotation) {
      begin_quotation(quotations_[quotation], subject_before);
      for (const bool addresses : {true, false}) {
        for (const std::size_t index : order) {
          const Phrase& phrase = phrases_[index];
          if (phrase.quotation == quotation && (phrase.function == "function:vocative") == addresses) resolve(index);
        }
      }
    }
    use_inferred_before(view_.size() + 1);
    result_.references.reserve(states_.size());
    for (State& state : states_) {
      if (state.reference) result_.references.push_back(std::move(*state.reference));
    }
    story_.words += view_.size();
    story_.narrated_words = narrated_times_.back();
  }

 private:
  struct State {
    bool started = false;
    std::optional<EntityPlace> entity;
    std::optional<Reference> reference;
  };

  [[nodiscard]] bool keeps_chains() const { return result_.given && story_.has_given_mentions; }

  void set_clocks() {
    narrated_times_.reserve(view_.size());
    std::size_t time = story_.narrated_words;
    for (const auto& voice : voices_) narrated_times_.push_back(time += voice ? 0 : 1);
  }

  /// The last word that a phrase's resolution can depend on.
  [[nodiscard]] std::size_t settled_after(const Phrase& phrase) const {
    return phrase.quotation ? view_.size() : phrase.naming_word;
  }

  void use_inferred_before(std::size_t word) {
    const std::size_t from = std::exchange(inferred_until_, word);
    if (ontology_ == nullptr || !sentence_.references) return;
    for (const EntityNews& news : sentence_.references->news) {
      Entity* const entity =
          news.inferred && from <= news.word && news.word < word ? story_.find(news.entity) : nullptr;
      if (entity == nullptr) continue;
      for (const Symbol name : news.classes) ontology_->taxonomy.add(entity->description.classes, name);
    }
    for (const EntityFact& fact : sentence_.references->facts) {
      if (fact.known_after < from || fact.known_after >= word) continue;
      const Entity* const subject = story_.find(fact.subject);
      Entity* const object = story_.find(fact.object);
      if (subject == nullptr || object == nullptr || object->kin.size() == most_kin) continue;
      const std::pair kin(fact.property, subject->id.number);
      if (std::ranges::find(object->kin, kin) == object->kin.end()) object->kin.push_back(kin);
    }
  }

  [[nodiscard]] std::size_t number_of(PhraseIndex index) const {
    const std::optional<EntityPlace> entity = index ? states_[*index].entity : std::nullopt;
    return entity ? (*entity)->id.number : 0;
  }

  void begin_quotation(const Quotation& quotation, std::size_t subject_before) {
    using Turn = Quotation::Turn;
    Conversation& dialogue = story_.dialogue;
    std::size_t speaker = number_of(quotation.speaker);
    if (speaker == 0 && quotation.turn == Turn::announced) speaker = subject_before;
    if (speaker == 0 && quotation.turn == Turn::taken)
      speaker = dialogue.addressee != 0 ? dialogue.addressee : dialogue.partner;
    if (quotation.turn != Turn::continued || (speaker != 0 && speaker != dialogue.speaker)) dialogue.take_turn(speaker);
    if (const std::size_t addressee = number_of(quotation.addressee)) dialogue.addressee = addressee;
  }

  /// The entity of a phrase that another one depends on.
  std::optional<EntityPlace> needed(const Phrase& phrase, PhraseIndex index) {
    if (!index || phrases_[*index].quotation != phrase.quotation) return std::nullopt;
    if (++waiting_ < deepest_wait) resolve(*index);
    --waiting_;
    return states_[*index].entity;
  }

  [[nodiscard]] std::vector<Statable> statables_of(std::size_t word) const {
    std::vector<Statable> found;
    const std::optional<std::size_t> verb = ontology_ != nullptr ? view_.clause_of(word) : std::nullopt;
    if (!verb) return found;
    if (const std::optional<Clause>& clause = clauses_[*verb]) found = resolver_.domain_->frames.find(tree_, *clause);
    std::erase_if(found, [&](const Statable& one) {
      return std::ranges::count(one.subjects, word) + std::ranges::count(one.objects, word) == 0;
    });
    return found;
  }

  void resolve(std::size_t index) {
    if (std::exchange(states_[index].started, true)) return;
    const Phrase& phrase = phrases_[index];
    const bool narrates = !phrase.quotation;
    // "I" and "you" outside quotation marks are the author's. Other words look to the last exchange.
    Conversation& conversation =
        narrates && phrase.pronoun.person != "person:third" ? story_.narration : story_.dialogue;
    Anaphor anaphor{phrase, narrates ? narrated_times_[phrase.word] : story_.words + phrase.word + 1, conversation};
    if (const auto owner = needed(phrase, phrase.owner)) anaphor.owner = &**owner;
    if (phrase.subject && (phrase.pronoun.kind != "pronoun:personal" || phrases_[*phrase.subject].word < phrase.word)) {
      if (const auto subject = needed(phrase, phrase.subject)) anaphor.subject = &**subject;
    }
    anaphor.anchor = needed(phrase, phrase.anchor);
    if (phrase.is_pronoun()) anaphor.statables = statables_of(phrase.word);
    std::vector<EntityId> members;
    for (const std::size_t member : phrase.members) {
      if (const auto entity = needed(phrase, member)) members.push_back((*entity)->id);
    }

    Reference reference;
    std::optional<EntityPlace> entity;
    if (keeps_chains()) {
      entity = find_entity([&](const Entity& one) { return one.given_id == phrase.given_entity; });
    } else if (phrase.form == "form:coordination") {
      entity = find_entity(
          [&](const Entity& one) { return !members.empty() && std::ranges::is_permutation(one.members, members); });
    } else {
      entity = choose(anaphor, reference.choices);
    }
    // A predicate describes its subject, and an "it" with nothing to refer to is no mention.
    const bool describes =
        phrase.function == "function:predicate" && phrase.form != "form:name" && !phrase.is_pronoun();
    const bool empty = phrase.is_pronoun() && !entity &&
                       (phrase.pronoun.genders == neuter || phrase.pronoun.kind == "pronoun:demonstrative");
    // "Scala is a cinema" states a class of the ontology, whatever sort the name suggests.
    const bool classifies = phrase.function == "function:predicate" && phrase.link == "link:predication" &&
                            phrase.form == "form:indefinite" && !phrase.description.classes.empty();
    if (describes && anaphor.anchor && (entity == anaphor.anchor || classifies)) learn(anaphor, **anaphor.anchor);
    if (!story_.has_given_mentions && (describes || empty)) return;
    // Given as a mention, it is an entity of its own, as in the corpora that have it.
    if (describes && !keeps_chains()) entity.reset();

    reference.introduces = !entity;
    if (!entity) entity = introduce(phrase, std::move(members));
    story_.entities.splice(story_.entities.begin(), story_.entities, *entity);
    states_[index].entity = entity;
    reference.identifies =
        !reference.introduces && (*entity)->id.individual.empty() && !phrase.description.individual.empty();
    learn(anaphor, **entity);
    note_mention(anaphor, **entity, conversation);
    states_[index].reference = completed(std::move(reference), phrase, **entity);
  }

  static Reference completed(Reference reference, const Phrase& phrase, const Entity& entity) {
    reference.start = phrase.start;
    reference.end = phrase.end;
    reference.word = phrase.word;
    reference.form = form_of(phrase);
    reference.entity = entity.id;
    reference.type = entity.type;
    reference.members = entity.members;
    reference.is_coordination = phrase.form == "form:coordination";
    return reference;
  }

  template <typename Test>
  std::optional<EntityPlace> find_entity(Test test) {
    const auto found = std::ranges::find_if(story_.entities, test);
    return found == story_.entities.end() ? std::nullopt : std::optional(found);
  }

  /// None for a new entity.
  std::optional<EntityPlace> choose(const Anaphor& anaphor, std::vector<ReferenceChoice>& choices) {
    const DefaultTable& defaults = resolver_.defaults_->reference;
    const std::vector<Candidate> candidates = find_candidates(anaphor, story_, ontology_);
    if (candidates.empty() && !options_.explain) return std::nullopt;
    Observation fresh = anaphor.observation();
    fresh.set("choice:new");
    Cost least = defaults.score(fresh);
    std::optional<EntityPlace> chosen;
    for (const Candidate& candidate : candidates) {
      if (const Cost score = defaults.score(candidate.observation); score < least) {
        least = score;
        chosen = candidate.entity;
      }
    }
    if (!options_.explain) return chosen;
    choices.push_back({std::nullopt, defaults.score(fresh), defaults.violations(fresh)});
    for (const auto& [entity, observation] : candidates) {
      choices.push_back({entity->id, defaults.score(observation), defaults.violations(observation)});
    }
    std::ranges::stable_sort(choices, {}, &ReferenceChoice::score);
    choices.resize(std::min(choices.size(), 1 + rivals_shown));
    return chosen;
  }

  EntityPlace introduce(const Phrase& phrase, std::vector<EntityId> members) {
    static const Symbol person("person");
    static const Symbol other("other");
    Entity& entity = story_.entities.emplace_front();
    entity.id = {++story_.entity_count, place_.chunk, place_.index, phrase.naming_word, {}};
    entity.given_id = phrase.given_entity;
    entity.members = std::move(members);
    entity.type = phrase.description.type;
    if (!phrase.members.empty()) {
      entity.type =
          phrases_[phrase.members.front()].is_pronoun() ? person : phrases_[phrase.members.front()].description.type;
      entity.description.sort =
          entity.type == person ? Trait("sort:person") : phrases_[phrase.members.front()].description.sort;
    }
    if (phrase.is_pronoun() && phrase.pronoun.genders != neuter) entity.type = person;
    if (entity.type.empty()) entity.type = other;
    return story_.entities.begin();
  }

  void learn(const Anaphor& anaphor, Entity& entity) {
    const Phrase& phrase = anaphor.phrase;
    const Description& own = phrase.description;
    EntityNews news;
    const bool first_name = !own.names.empty() && entity.description.names.empty();
    if (first_name || (!entity.is_described() && !own.nouns.empty())) news.label = phrase.label;
    entity.learn(phrase);
    if (anaphor.owner != nullptr && entity.owner == 0) entity.owner = anaphor.owner->id.number;
    for (const Symbol name : own.classes) {
      ontology_->taxonomy.add(entity.description.classes, name);
      news.classes.push_back(name);
      if (anaphor.owner != nullptr && anaphor.owner != &entity) note_possession(anaphor, entity, name);
    }
    if (news.label.empty() && news.classes.empty()) return;
    news.entity = entity.id;
    news.word = settled_after(phrase);
    result_.news.push_back(std::move(news));
  }

  void note_possession(const Anaphor& anaphor, const Entity& owned, Symbol name) {
    const Phrase& phrase = anaphor.phrase;
    const Symbol property = ontology_->taxonomy.owner_property(name);
    if (property.empty() || phrase.form == "form:quantified") return;
    const std::size_t known = std::max(settled_after(phrase), settled_after(phrases_[phrase.owner.value_or(0)]));
    for (const EntityId& owner : members_or_self(*anaphor.owner)) {
      if (owner.number != owned.id.number)
        result_.possessions.push_back({owner, property, owned.id, phrase.word, false, known});
    }
  }

  void note_mention(const Anaphor& anaphor, Entity& entity, Conversation& conversation) {
    const Phrase& phrase = anaphor.phrase;
    const std::size_t number = entity.id.number;
    ++entity.mentions;
    entity.latest.note(story_.words + phrase.word + 1, phrase.function);
    if (!phrase.quotation) {
      entity.narrated.note(anaphor.time, phrase.function);
      if (phrase.function == "function:subject") story_.last_subject = number;
      entity.record.note(phrase, story_.words + phrase.word + 1);
      if (phrase.is_pronoun() && phrase.verb != "verb:none") {
        for (const EntityId& id : entity.members) {
          if (Entity* const member = story_.find(id.number)) member->record.note(phrase, 0);
        }
      }
    }
    if (phrase.pronoun.person == "person:first") {
      (phrase.pronoun.genders == plural ? conversation.speakers : conversation.speaker) = number;
    } else if (phrase.pronoun.person == "person:second" ||
               (phrase.function == "function:vocative" && entity.mentions > 1)) {
      if (number != conversation.speaker) conversation.addressee = number;
    }
    if (entity.is_character()) return;
    entity.character_by = character_default(anaphor, entity, story_, resolver_.defaults_->character, ontology_);
    if (entity.is_character() && !options_.choose_cast) {
      result_.news.push_back({entity.id, settled_after(phrase), {}, {}, false, entity.character_by});
    }
  }

  ReferenceResolver& resolver_;
  const ResolverOptions& options_;
  OntologyView* ontology_;
  const Sentence& sentence_;
  SentencePlace place_;
  Story& story_;
  References& result_;
  DependencyTree tree_;
  ClauseView view_;
  std::vector<Quotation> quotations_;
  Voices voices_;
  std::vector<std::optional<Clause>> clauses_;  ///< Only with an ontology.
  std::vector<Phrase> phrases_;
  std::vector<State> states_;  ///< By phrase.
  std::vector<std::size_t> narrated_times_;
  std::size_t inferred_until_ = 0;
  std::size_t waiting_ = 0;
};

ReferenceResolver::ReferenceResolver(const WordLists& lists, const Defaults& defaults, const Cues& cues,
                                     const Domain* domain)
    : lists_(&lists),
      defaults_(&defaults),
      cues_(&cues),
      domain_(domain),
      ontology_(domain != nullptr ? std::optional<OntologyView>(std::in_place, *domain) : std::nullopt),
      describer_(lists, ontology_ ? &ontology_->taxonomy : nullptr) {}

References ReferenceResolver::resolve(const Sentence& sentence, SentencePlace place, Story& story,
                                      const ResolverOptions& options) {
  using Given = ResolverOptions::Given;
  References result;
  const bool titles = is_title(sentence, story, options);
  result.opens_story = !std::exchange(story.begun, true) || opens_story(sentence, story, options);
  if (result.opens_story) close_story(story, options, result);
  result.given = options.given == Given::chains;
  const bool analysed = !sentence.readings.empty() && !sentence.readings.front().words.empty();
  if (!analysed || (titles && !story.has_given_mentions)) return result;

  Pass(*this, sentence, place, story, options, result).run();
  for (const Entity& gone : story.forget()) {
    // It will not be there when the cast is chosen, so the first verdict stands.
    if (options.choose_cast && gone.is_character())
      result.news.push_back({gone.id, 0, {}, {}, false, gone.character_by});
  }
  if (sentence.references) {
    result.facts = sentence.references->facts;
    std::ranges::copy_if(sentence.references->news, std::back_inserter(result.news), &EntityNews::inferred);
  }
  return result;
}

void ReferenceResolver::close_story(Story& story, const ResolverOptions& options, References& last) {
  if (options.choose_cast) {
    const std::vector<EntityNews> cast =
        choose_cast(story, defaults_->cast, ontology_ ? &ontology_->taxonomy : nullptr, options.explain);
    // Inference puts its news after the others, and an iteration ends only if their order stays.
    last.news.insert(std::ranges::find_if(last.news, &EntityNews::inferred), cast.begin(), cast.end());
  }
  story.restart();
}

bool opens_story(const Sentence& sentence, const Story& story, const ResolverOptions& options) {
  return is_title(sentence, story, options) || starts_document(sentence);
}

}  // namespace situate::entities
