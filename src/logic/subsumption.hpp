#pragma once

#include <vector>

#include "logic/concept.hpp"
#include "logic/terminology.hpp"

namespace situate {

bool is_satisfiable(const Terminology& terminology, const Concept& description);

/// Whether every instance of `specific` is one of `general`, given the definitions and rules.
bool subsumes(const Terminology& terminology, const Concept& general, const Concept& specific);

/// A concept name's place in the hierarchy.
struct Classified {
  Symbol name;
  bool satisfiable = true;
  std::vector<Symbol> equivalents;
  std::vector<Symbol> parents;  ///< The direct ones.
};

/// Every concept name, and each list, in the order of declaration. With `is_hidden`, the hierarchy is that of the other
/// names.
std::vector<Classified> classify(const Terminology& terminology, bool (*is_hidden)(Symbol) = nullptr);

}  // namespace situate
