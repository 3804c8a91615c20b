#include "entities/taxonomy.hpp"

#include <algorithm>

namespace situate::entities {
namespace {

/// A large ontology has more pairs of classes than memory should hold.
constexpr std::size_t most_remembered_pairs = 1U << 16U;
constexpr std::size_t most_remembered_instances = 1U << 10U;

}  // namespace

Taxonomy::Relation Taxonomy::relation(Symbol general, Symbol specific) {
  if (general == specific) return {true, false};
  if (const auto found = relations_.find({general, specific}); found != relations_.end()) return found->second;
  if (relations_.size() == most_remembered_pairs) relations_.clear();
  if (instances_.size() == most_remembered_instances) instances_.clear();
  static const Symbol object("an instance");
  const auto [instance, added] = instances_.try_emplace(specific, domain_->individuals.terminology());
  Relation found{false, true};
  if (!added || instance->second.tell(object, Concept::named(specific))) {
    Situation both = instance->second;
    found.subsumes = both.node(object) != no_id && both.graph()[both.node(object)].is(general);
    found.disjoint = !found.subsumes && !both.tell(object, Concept::named(general));
  }
  return relations_[{general, specific}] = found;
}

bool Taxonomy::add(std::vector<Symbol>& classes, Symbol added) {
  if (std::ranges::any_of(classes, [&](Symbol known) { return subsumes(added, known); })) return false;
  std::erase_if(classes, [&](Symbol known) { return subsumes(known, added); });
  classes.push_back(added);
  return true;
}

std::vector<Symbol> Taxonomy::classes_of(const Situation& situation, Symbol object) {
  std::vector<Symbol> classes;
  if (situation.node(object) == no_id) return classes;
  std::vector<Symbol> all = situation.graph()[situation.node(object)].concepts;
  std::erase_if(all, [&](Symbol name) { return !domain_->has_class(name); });
  std::ranges::sort(all, alphabetical);  // Of equivalent classes, the same one must stay in every run.
  for (const Symbol name : all) add(classes, name);
  return classes;
}

Symbol Taxonomy::owner_property(Symbol name) {
  const auto [place, added] = owner_properties_.try_emplace(name);
  if (!added) return place->second;
  Symbol nearest;
  for (const auto& [noun, property] : domain_->relational_nouns) {
    if (subsumes(noun, name) && (nearest.empty() || !subsumes(noun, nearest))) {
      nearest = noun;
      place->second = property;
    }
  }
  return place->second;
}

}  // namespace situate::entities
