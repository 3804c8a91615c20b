#pragma once

#include <cstdint>
#include <vector>

#include "base/hash.hpp"
#include "syntax/observations.hpp"
#include "syntax/rule_table.hpp"

namespace situate {

using ItemId = std::int32_t;

/// All signs over one span that no context can tell apart.
struct Item {
  std::int32_t category = 0;  ///< A stage if the item is partial.
  std::int16_t start = 0;
  std::int16_t end = 0;
  std::int16_t head = -1;  ///< The head word, and its entry.
  std::int16_t entry = -1;
  bool partial = false;  ///< It is the first daughters of a longer schema.
  bool strict = true;    ///< Whether the cheapest way to build it is.
  /// The steps that built it over the same span. Keeping these apart keeps cycles out of the forest.
  std::uint8_t level = 0;
  Cost cost = 0;          ///< Of the cheapest way to build it.
  std::int32_t way = -1;  ///< That way, which is the first of a list.
};

/// One way to build an item.
struct Way {
  const Schema* schema = nullptr;  ///< None for a word or an empty sign.
  ItemId left = -1;
  ItemId right = -1;  ///< None under a unary schema.
  std::int32_t empty_sign = -1;
  Cost cost = 0;               ///< Without the daughters'.
  Cost learned = 0;            ///< The part of `cost` that does not come from written defaults.
  std::uint32_t violated = 0;  ///< As in a Site.
  std::int32_t next = -1;
};

/// A packed chart's items, with those that can be a whole reading.
struct Forest {
  struct Top {
    ItemId item = -1;
    const Concept* root = nullptr;  ///< None under the robust root.
    Cost learned = 0;
  };

  std::vector<Item> items;
  std::vector<Way> ways;
  std::vector<Top> tops;
  bool complete = true;  ///< False if the bound on work stopped the chart.
};

/// One derivation in a forest, daughters before mothers.
struct Choice {
  struct Node {
    ItemId item = -1;
    std::int32_t way = -1;
    int left = -1;  ///< Into `nodes`.
    int right = -1;
  };

  Forest::Top top;
  Cost cost = 0;
  std::vector<Node> nodes;
};

/// The cheapest derivations, cheapest first. Where the grammar maps to dependencies, derivations that differ only in
/// the order of the same attachments count as one.
std::vector<Choice> cheapest(const Forest& forest, std::size_t count);

/// What the phrase templates are asked about a phrase, and about a whole reading. A unary phrase has no dependent.
Site phrase_site(const RuleTable& table, const Schema& schema, const Item* dependent, const Item& head,
                 std::uint32_t violated);
Site top_site(const RuleTable& table, const Item& top);
/// The production of the context-free approximation that a phrase uses.
inline std::uint64_t production_of(const Site& site) {
  return mix(mix(site.schema, site.head_sign->symbol), site.sign != nullptr ? site.sign->symbol : 0);
}
/// The sites of all of a derivation's phrases; the last is its top.
std::vector<Site> phrase_sites(const RuleTable& table, const Forest& forest, const Choice& choice);

/// The dependent and head daughters of a way, where learned defaults apply to it. The head is none otherwise.
std::pair<const Item*, const Item*> daughters_of(const Forest& forest, const Way& way);

}  // namespace situate
