#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "document/reading.hpp"
#include "meaning/clauses.hpp"
#include "meaning/domain.hpp"

namespace situate {

/// The facts of one reading. They are told to an extension of the ontology's own situation, which draws their
/// consequences and refuses those that would make it inconsistent.
class FactFinder {
 public:
  FactFinder(const Domain& domain, const DependencyTree& tree, Reading& reading);

  /// States the property of each pair of arguments that stand for something.
  void state(const Statable& statable, std::size_t verb);
  void apply_rules(const Clause& clause);
  /// Adds what the ontology's axioms make of the facts.
  void add_consequences();

 private:
  struct Entity {
    Symbol object;
    Referent referent;
  };

  std::optional<Entity> entity_of(std::size_t word);
  [[nodiscard]] std::optional<Referent> referent_of(std::size_t word, Concept& description) const;
  void add(const Entity& subject, Symbol property, const Entity& object, std::size_t verb, bool inferred);
  [[nodiscard]] bool has(const Referent& subject, Symbol property, const Referent& object) const;

  const Domain& domain_;
  const DependencyTree& tree_;
  Reading& reading_;
  Situation situation_;
  std::vector<Entity> entities_;
};

}  // namespace situate
