#pragma once

#include <cstddef>
#include <cstdint>

#include "syntax/forest.hpp"
#include "syntax/guide.hpp"
#include "syntax/rule_table.hpp"
#include "syntax/schema_index.hpp"

namespace situate {

/// How widely the chart searches.
struct Beam {
  enum class Schemata : std::uint8_t { all, strict, robust };

  Cost threshold = 0;     ///< No sign is kept that is expected to cost this much more than the cheapest reading.
  std::size_t items = 0;  ///< Of one span with one head word.
  std::size_t work = 0;   ///< Pairs of signs tried. It is a count, so results do not depend on the machine.
  Schemata schemata = Schemata::all;
  bool keep_all_ways = false;  ///< Needed for more than the cheapest reading.

  [[nodiscard]] bool allows(const Schema& schema) const {
    return schemata != (schema.robust ? Schemata::strict : Schemata::robust);
  }
};

/// Parses bottom-up over categories, each span after the shorter ones.
Forest fill_chart(RuleTable& table, SchemaIndex& schemata, Guide& guide, const Weights& phrase_weights,
                  const Beam& beam);

}  // namespace situate
