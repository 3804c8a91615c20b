#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "logic/situation.hpp"

namespace situate {

/// The ways to complete a partial description by choosing among subtypes, after R. Zajac, "A Uniform Architecture for
/// Parsing, Generation and Transfer".
struct Specialisations {
  static constexpr std::size_t max_results = 100;
  static constexpr std::size_t max_choices = 20'000;

  /// Descriptions of the object in the text syntax, those with the fewest choices first.
  std::vector<std::string> results;
  /// False if a limit ended the search, so that there may be more.
  bool exhaustive = true;
};

/// Takes the direct subtypes of a concept to cover it, and gives the object and the objects that it leads to each of
/// them in turn, the outermost first. The choice is lazy: a filler of which no more is known than its concepts say is
/// left as it is, which is what lets a recursive definition end. With `shown`, only these roles are described.
Specialisations specialise(const Situation& situation, Symbol object, std::span<const Symbol> shown = {});

}  // namespace situate
