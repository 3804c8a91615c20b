#include "syntax/schema_index.hpp"

#include <algorithm>

namespace situate {

SchemaIndex::SchemaIndex(RuleTable& table, const Model& model)
    : table_(&table), groups_(2 * (model.relation_names.size() + 1) + 1) {
  for (const Schema& schema : table.grammar().schemata) {
    const Offer start{&schema, table.start(schema)};
    if (schema.takes_head_last()) {
      const std::size_t relation =
          std::ranges::find(model.relation_names, schema.relation) - model.relation_names.begin();
      groups_[2 * relation + schema.head.value_or(0)].push_back(start);
    } else {
      (schema.daughters.size() == 1 ? groups_.back() : others).push_back(start);
    }
  }
}

void SchemaIndex::find(Category category, std::size_t group) {
  const std::size_t first = found_.size();
  for (const Offer& start : groups_[group]) {
    if (const auto next = table_->fill_once(start.stage, category))
      found_.push_back({start.schema, next.value, next.violations});
  }
  ranges_.resize(std::max(ranges_.size(), (category + 1) * groups_.size()));
  ranges_[category * groups_.size() + group] = {static_cast<std::uint32_t>(first),
                                                static_cast<std::int32_t>(found_.size() - first)};
}

}  // namespace situate
