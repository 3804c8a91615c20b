#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "generation/plan.hpp"
#include "generation/schema_guide.hpp"

namespace situate::generation {

/// All the signs that the grammar builds from some plans, packed by category and by the dependents that they cover.
struct Forest {
  static constexpr std::int32_t none = -1;

  /// A word, one item that passes for another, or a head with a dependent.
  struct Edge {
    const WordChoice* word = nullptr;
    std::int32_t head = none;
    std::int32_t dependent = none;
    Cost cost = 0;
    bool dependent_first = false;
    bool closed = false;     ///< A comma follows the dependent.
    std::uint8_t rank = 0;   ///< The dependent's place in the usual order, from 1; 0 if it has none.
    std::uint8_t place = 0;  ///< Its place in the plan.
  };

  std::vector<std::vector<Edge>> items;
  std::int32_t top = none;
  /// If there is no top: why, with the predication at which the grammar gave up.
  std::string failure;
};

/// Builds each plan's signs from its head word outwards, one dependent at a time. The work is bounded by a count.
Forest build_forest(const Plans& plans, SchemaGuide& guide, bool wide);

struct WordString {
  Cost cost = 0;
  std::vector<const WordChoice*> words;  ///< Null stands for a comma that closes a phrase.
};

/// How much more than the cheapest way to say a phrase another can cost.
constexpr Cost max_markedness = 6 * cost_unit;

/// The forest's cheapest distinct strings, cheapest first.
std::vector<WordString> cheapest_strings(const Forest& forest, const Usage& usage, std::size_t count);

}  // namespace situate::generation
