#pragma once

#include <map>
#include <utility>
#include <vector>

#include "meaning/domain.hpp"

namespace situate::entities {

/// What reference asks of the user's classes. It remembers the logic's answers, so use one for each thread.
class Taxonomy {
 public:
  explicit Taxonomy(const Domain& domain) : domain_(&domain) {}

  bool subsumes(Symbol general, Symbol specific) { return relation(general, specific).subsumes; }
  bool are_disjoint(Symbol one, Symbol other) { return relation(one, other).disjoint; }
  /// Adds a class to a list of most specific ones. False if the list entails it already.
  bool add(std::vector<Symbol>& classes, Symbol added);
  /// The most specific classes of a named object.
  std::vector<Symbol> classes_of(const Situation& situation, Symbol object);
  /// The property that leads to an instance of the class from its owner, such as "has mother". Empty if none does.
  Symbol owner_property(Symbol name);

 private:
  struct Relation {
    bool subsumes = false;
    bool disjoint = false;
  };
  Relation relation(Symbol general, Symbol specific);

  const Domain* domain_;
  std::map<std::pair<Symbol, Symbol>, Relation> relations_;
  std::map<Symbol, Symbol> owner_properties_;
  std::map<Symbol, Situation> instances_;  ///< By class: a situation with one instance of it.
};

}  // namespace situate::entities
