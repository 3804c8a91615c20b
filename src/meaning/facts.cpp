#include "meaning/facts.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "meaning/selection.hpp"

namespace situate {

FactFinder::FactFinder(const Domain& domain, const DependencyTree& tree, Reading& reading)
    : domain_(domain), tree_(tree), reading_(reading), situation_(domain.individuals) {}

/// A word stands for something if it has a term or is a name.
std::optional<Referent> FactFinder::referent_of(std::size_t word, Concept& description) const {
  const std::vector<Mention>& mentions = reading_.meaning.mentions;
  const auto individual_at = [&](std::size_t other) {
    const Mention* const mention = mention_at(mentions, other);
    const bool one = mention != nullptr && mention->candidates.size() == 1 && !mention->candidates[0].is_class;
    return one ? mention->candidates[0].iri : Symbol();
  };
  Symbol individual = individual_at(word);
  for (const std::string_view relation : {"appos", "flat"}) {  // "the cow Berta"
    for (const std::size_t name : tree_.dependents(word, relation)) {
      if (individual.empty() && tree_.upos(word) == "NOUN") individual = individual_at(name);
    }
  }
  if (!individual.empty()) return Referent{0, individual, {}};
  if (const Mention* const mention = mention_at(mentions, word)) {
    if (mention->candidates.size() == 1) description = Concept::named(mention->candidates[0].iri);
    return Referent{mention->word, {}, {}};
  }
  if (tree_.upos(word) != "PROPN") return std::nullopt;
  std::string name = tree_.lexeme(word);
  for (const std::size_t part : tree_.dependents(word, "flat")) name += " " + tree_.lexeme(part);
  return Referent{word, {}, std::move(name)};
}

std::optional<FactFinder::Entity> FactFinder::entity_of(std::size_t word) {
  Concept description;
  const std::optional<Referent> referent = referent_of(word, description);
  if (!referent) return std::nullopt;
  if (const auto known = std::ranges::find(entities_, *referent, &Entity::referent); known != entities_.end())
    return *known;
  const Symbol object =
      referent->individual.empty() ? Symbol(fmt::format("entity {}", entities_.size())) : referent->individual;
  if (!situation_.tell(object, description)) return std::nullopt;
  return entities_.emplace_back(Entity{object, *referent});
}

bool FactFinder::has(const Referent& subject, Symbol property, const Referent& object) const {
  return std::ranges::any_of(reading_.meaning.facts, [&](const Fact& fact) {
    return fact.subject == subject && fact.property == property && fact.object == object;
  });
}

void FactFinder::add(const Entity& subject, Symbol property, const Entity& object, std::size_t verb, bool inferred) {
  if (has(subject.referent, property, object.referent)) return;
  const Assertion assertion{subject.object, Concept::filled_by({property}, object.object)};
  if (situation_.tell({&assertion, 1})) {
    reading_.meaning.facts.push_back({subject.referent, property, object.referent, verb, inferred});
    return;
  }
  reading_.exceptions.push_back(broken(situation_.clashing_axiom({&assertion, 1}), verb));
}

void FactFinder::state(const Statable& statable, std::size_t verb) {
  for (const std::size_t from : statable.subjects) {
    for (const std::size_t to : statable.objects) {
      const std::optional<Entity> subject = entity_of(from);
      const std::optional<Entity> object = entity_of(to);
      if (subject && object) add(*subject, statable.property, *object, verb, false);
    }
  }
}

void FactFinder::apply_rules(const Clause& clause) {
  const FactRules& rules = domain_.rules;
  if (rules.rules.empty()) return;
  std::vector<Concept> parts;
  if (const std::string& verb = tree_.key(clause.word); rules.predicates.contains(verb)) {
    parts.push_back(Concept::value(FactRules::predicate(), Symbol(verb)));
  }
  const auto fill = [&](Role role, const Words& words) {
    for (const std::size_t word : words) {
      if (const std::optional<Entity> entity = entity_of(word))
        parts.push_back(Concept::filled_by(role, entity->object));
    }
  };
  fill(FactRules::argument(1), clause.subjects);
  fill(FactRules::argument(2), clause.objects);
  fill(FactRules::argument(3), clause.datives);
  std::vector<Clause::Oblique> obliques = clause.obliques;
  // A parser cannot tell "presents [a paper] [at the conference]" from "presents [a paper at the conference]".
  for (const std::size_t object : clause.objects) {
    for (const std::size_t modifier : tree_.dependents(object, "nmod")) {
      if (const auto preposition = tree_.first(modifier, "case")) obliques.push_back({*preposition, modifier});
    }
  }
  for (const Clause::Oblique& oblique : obliques) {
    const auto role = rules.preposition_roles.find(tree_.key(oblique.preposition));
    if (role != rules.preposition_roles.end()) fill(role->second, {oblique.word});
  }

  static const Symbol event("the event");
  Situation with_event = situation_;
  if (!with_event.tell(event, Concept::conjunction(parts))) return;
  for (const FactRule& rule : rules.rules) {
    for (const Entity& subject : entities_) {
      for (const Entity& object : entities_) {
        // The condition must hold of these two fillers, and not just of some in the same roles.
        std::vector<Concept> own = parts;
        std::erase_if(own, [&](const Concept& part) {
          return (part->role == rule.from && part->name != subject.object) ||
                 (part->role == rule.to && part->name != object.object);
        });
        const Concept pair = Concept::filled_by(rule.from, subject.object) & Concept::filled_by(rule.to, object.object);
        if (!with_event.ask(event, pair & rule.condition)) continue;
        Situation alone = situation_;
        if (alone.tell(event, Concept::conjunction(own)) && alone.ask(event, rule.condition)) {
          add(subject, rule.property, object, clause.word, true);
        }
      }
    }
  }
}

void FactFinder::add_consequences() {
  std::vector<Fact>& facts = reading_.meaning.facts;
  const Graph& graph = situation_.graph();
  const std::size_t stated = facts.size();
  for (const Entity& subject : entities_) {
    const auto involves = [&](const Fact& fact) {
      return fact.subject == subject.referent || fact.object == subject.referent;
    };
    const std::size_t source = std::ranges::find_if(facts, involves) - facts.begin();
    if (source >= stated) continue;
    for (const Edge& edge : graph[situation_.node(subject.object)].edges) {
      const Symbol name = graph[graph.find(edge.target)].name;
      if (edge.role.inverse || name.empty() || !domain_.has_property(edge.role.name)) continue;
      const auto own = std::ranges::find(entities_, name, &Entity::object);
      const Referent object = own != entities_.end() ? own->referent : Referent{0, name, {}};
      const bool known = !subject.referent.individual.empty() &&
                         domain_.individuals.ask(subject.object, Concept::filled_by(edge.role, name));
      if (!known && !has(subject.referent, edge.role.name, object)) {
        facts.push_back({subject.referent, edge.role.name, object, facts[source].word, true});
      }
    }
  }
}

}  // namespace situate
