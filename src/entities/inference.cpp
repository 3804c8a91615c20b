#include "entities/inference.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace situate::entities {
namespace {

// Past the first two, the situation starts anew. Past the third, the entities seen longest ago lose their classes.
constexpr std::size_t most_objects = 256;
constexpr std::size_t most_reported = 8192;
constexpr std::size_t most_known = 2048;

bool same_entity(const EntityId& left, const EntityId& right) {
  if (!left.individual.empty() || !right.individual.empty()) return left.individual == right.individual;
  return left == right;
}

}  // namespace

class Inference::Pass {
 public:
  Pass(Inference& inference, const Sentence& sentence, SentencePlace place, Knowledge& knowledge, References& result)
      : inference_(inference),
        domain_(*inference.domain_),
        sentence_(sentence),
        place_(place),
        knowledge_(knowledge),
        situation_(knowledge.situation ? *knowledge.situation : knowledge.situation.emplace(domain_.individuals)),
        result_(result) {}

  /// Takes all in the order in which it becomes known, so that nothing depends on later words.
  void run() {
    std::vector<EntityNews> news = result_.news;
    std::ranges::stable_sort(news, {}, &EntityNews::word);
    std::vector<EntityFact> possessions = result_.possessions;
    std::ranges::stable_sort(possessions, {}, &EntityFact::known_after);
    auto next = news.begin();
    for (const EntityFact& fact : possessions) {
      for (; next != news.end() && next->word <= fact.known_after; ++next) take(*next);
      state(fact, true);
    }
    for (; next != news.end(); ++next) take(*next);
    for (const Reference& reference : result_.references) {
      if (reference.form == Reference::Form::name) knowledge_.known.try_emplace(reference.entity.number);
      const auto known = knowledge_.known.find(reference.entity.number);
      if (known != knowledge_.known.end()) known->second.last_seen = ++knowledge_.clock;
    }
    state_verb_facts();
  }

 private:
  void take(const EntityNews& news) {
    for (const Symbol name : news.classes) {
      std::vector<Symbol>& classes = knowledge_.known[news.entity.number].classes;
      if (!inference_.taxonomy_.add(classes, name)) continue;
      // One class alone entails only those above it.
      if (classes.size() == 1 && find_object(news.entity) == nullptr) continue;
      if (situation_.tell(object_of(news.entity), Concept::named(name))) {
        report_consequences(std::min(news.word, sentence_.words.size() - 1), news.word);
      }
    }
  }

  [[nodiscard]] const Knowledge::Object* find_object(const EntityId& entity) const {
    const auto found =
        std::ranges::find_if(knowledge_.objects, [&](const auto& one) { return same_entity(one.entity, entity); });
    return found == knowledge_.objects.end() ? nullptr : &*found;
  }

  Symbol object_of(const EntityId& entity) {
    if (const Knowledge::Object* const object = find_object(entity)) return object->name;
    const Symbol name =
        entity.individual.empty() ? Symbol(fmt::format("entity {}", knowledge_.objects.size())) : entity.individual;
    knowledge_.objects.push_back({name, entity});
    if (const auto known = knowledge_.known.find(entity.number); known != knowledge_.known.end()) {
      for (const Symbol own : known->second.classes) std::ignore = situation_.tell(name, Concept::named(own));
    }
    return name;
  }

  /// False if it contradicts the ontology or the story so far.
  bool tell(const EntityFact& fact) {
    const Symbol subject = object_of(fact.subject);
    const Symbol object = object_of(fact.object);
    if (!situation_.tell(subject, Concept::filled_by({fact.property}, object))) return false;
    knowledge_.reported.emplace(subject, fact.property, object);
    return true;
  }

  void state(const EntityFact& fact, bool report) {
    if (!tell(fact)) return;
    result_.facts.push_back(fact);
    if (report) report_consequences(fact.word, fact.known_after);
  }

  /// One for each member of a listed group.
  [[nodiscard]] std::vector<EntityId> entities_of(const Referent& referent) const {
    if (!referent.individual.empty()) return {{0, 0, 0, 0, referent.individual}};
    const Reference* const reference = result_.headed_by(referent.word);
    if (reference == nullptr) return {{0, place_.chunk, place_.index, referent.word, {}}};
    if (reference->members.empty()) return {reference->entity};
    std::vector<EntityId> members = reference->members;
    std::erase_if(members, [&](const EntityId& member) { return !knowledge_.known.contains(member.number); });
    return members;
  }

  /// The sentence's terms, and one for each other phrase whose entity had a term or a name before.
  [[nodiscard]] std::vector<Mention> mentions_with_antecedents() const {
    std::vector<Mention> mentions = sentence_.readings.front().meaning.mentions;
    for (const Reference& reference : result_.references) {
      if (reference.introduces || reference.is_coordination || mention_at(mentions, reference.word) != nullptr)
        continue;
      const auto known = knowledge_.known.find(reference.entity.number);
      if (known == knowledge_.known.end() && reference.members.empty()) continue;
      Mention& mention = mentions.emplace_back(Mention{reference.word, reference.word + 1, reference.word, {}});
      if (!reference.entity.individual.empty()) {
        mention.candidates = {{reference.entity.individual, false}};
      } else if (known != knowledge_.known.end() && !known->second.classes.empty()) {
        mention.candidates = {{known->second.classes.front(), true}};
      }
    }
    return mentions;
  }

  void state_verb_facts() {
    const Reading& reading = sentence_.readings.front();
    const std::vector<Fact>& own = reading.meaning.facts;
    Reading resolved;
    resolved.meaning.mentions = mentions_with_antecedents();
    if (resolved.meaning.mentions.size() > reading.meaning.mentions.size()) {
      const DependencyTree tree(sentence_, reading, *inference_.cues_);
      inference_.interpreter_.add_facts(tree, find_clauses(tree), resolved);
    }
    // The sentence's own facts are written with its reading. They are told for the sake of their consequences.
    std::optional<std::size_t> verb;
    std::vector<EntityFact> told;
    for (const std::vector<Fact>* const facts : {&own, &std::as_const(resolved.meaning.facts)}) {
      for (const Fact& fact : *facts) {
        verb = fact.word;
        for (const EntityId& subject : entities_of(fact.subject)) {
          for (const EntityId& object : entities_of(fact.object)) {
            const EntityFact one{subject, fact.property, object, fact.word, fact.inferred, sentence_.words.size()};
            const auto repeats = [&](const EntityFact& old) {
              return old.property == one.property && same_entity(old.subject, subject) &&
                     same_entity(old.object, object);
            };
            if (std::ranges::any_of(told, repeats)) continue;
            told.push_back(one);
            if (facts == &own) {
              tell(one);
            } else {
              state(one, false);
            }
          }
        }
      }
    }
    if (verb) report_consequences(*verb, sentence_.words.size());
  }

  void report_consequences(std::size_t word, std::size_t known_after) {
    const Graph& graph = situation_.graph();
    for (Knowledge::Object& object : knowledge_.objects) {
      const NodeId id = situation_.node(object.name);
      if (id == no_id) continue;
      const Node& node = graph[id];
      if (std::exchange(object.concepts, node.concepts.size()) != node.concepts.size())
        report_classes(object, known_after);
      if (std::exchange(object.edges, node.edges.size()) == node.edges.size()) continue;
      for (const Edge& edge : node.edges) {
        const Symbol name = graph[graph.find(edge.target)].name;
        if (edge.role.inverse || name.empty() || !domain_.has_property(edge.role.name) ||
            !knowledge_.reported.emplace(object.name, edge.role.name, name).second) {
          continue;
        }
        if (!object.entity.individual.empty() &&
            domain_.individuals.ask(object.name, Concept::filled_by(edge.role, name)))
          continue;
        const auto target = std::ranges::find(knowledge_.objects, name, &Knowledge::Object::name);
        const EntityId entity = target != knowledge_.objects.end() ? target->entity : EntityId{0, 0, 0, 0, name};
        result_.facts.push_back({object.entity, edge.role.name, entity, word, true, known_after});
      }
    }
  }

  void report_classes(const Knowledge::Object& object, std::size_t known_after) {
    if (object.entity.number == 0) return;
    EntityNews news{object.entity, known_after, {}, {}, true, {}};
    std::vector<Symbol>& known = knowledge_.known[object.entity.number].classes;
    for (const Symbol name : inference_.taxonomy_.classes_of(situation_, object.name)) {
      if (inference_.taxonomy_.add(known, name)) news.classes.push_back(name);
    }
    if (!news.classes.empty()) result_.news.push_back(std::move(news));
  }

  Inference& inference_;
  const Domain& domain_;
  const Sentence& sentence_;
  SentencePlace place_;
  Knowledge& knowledge_;
  Situation& situation_;
  References& result_;
};

References Inference::infer(const Sentence& sentence, SentencePlace place, Knowledge& knowledge) {
  References result = sentence.references ? *sentence.references : References();
  result.facts.clear();
  std::erase_if(result.news, [](const EntityNews& news) { return news.inferred; });
  if (result.opens_story) knowledge = {};
  if (knowledge.objects.size() > most_objects || knowledge.reported.size() > most_reported) {
    knowledge.situation.reset();
    knowledge.objects.clear();
    knowledge.reported.clear();
  }
  if (knowledge.known.size() > most_known) {
    std::erase_if(knowledge.known,
                  [&](const auto& entry) { return entry.second.last_seen + most_known / 2 < knowledge.clock; });
  }
  if (!sentence.readings.empty() && !sentence.words.empty()) Pass(*this, sentence, place, knowledge, result).run();
  return result;
}

}  // namespace situate::entities
