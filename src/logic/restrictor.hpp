#pragma once

#include <string>
#include <vector>

#include "logic/concept.hpp"
#include "logic/situation.hpp"

namespace situate {

/// The part of a description that is kept.
struct Restrictor {
  std::vector<Symbol> concepts;
  std::vector<Symbol> attributes;
  /// A feature is kept with its filler's description. Of any other role, only `some` or `no` is kept.
  std::vector<Role> roles;

  void add(const Declaration& declaration);
};

/// All that the situation says of the object in the restrictor's terms, shared values included, in a normal form:
/// equal knowledge gives equal concepts. `at_root` is kept as well, but of the object alone. Fillers more than four
/// roles away are dropped, so that a terminology has finitely many results.
Concept restricted(const Situation& situation, Symbol object, const Restrictor& restrictor,
                   const Restrictor& at_root = {});

/// Equal where `restricted` is equal, and far cheaper to make.
using Fingerprint = std::u32string;
Fingerprint fingerprint(const Situation& situation, Symbol object, const Restrictor& restrictor,
                        const Restrictor& at_root = {});

/// The object's concept names that no other of them is stated to imply, in alphabetical order. A name that `hidden`
/// marks, by its symbol, is left out, and its parents can take its place.
std::vector<Symbol> most_specific_concepts(const Situation& situation, Symbol object,
                                           const std::vector<bool>& hidden = {});
/// The same, of concept names that are closed upwards.
std::vector<Symbol> most_specific_concepts(const Terminology& terminology, std::vector<Symbol> concepts,
                                           const std::vector<bool>& hidden);

}  // namespace situate
