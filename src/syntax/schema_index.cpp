#include "syntax/schema_index.hpp"

#include <algorithm>

namespace situate {

SchemaIndex::SchemaIndex(RuleTable& table, const Model& model)
    : table_(&table), groups_(2 * (model.relation_names.size() + 1)) {
  for (const Schema& schema : table.grammar().schemata) {
    const Offer start{&schema, table.start(schema)};
    if (RuleTable::takes_head_last(schema)) {
      const std::size_t relation =
          std::ranges::find(model.relation_names, schema.relation) - model.relation_names.begin();
      groups_[2 * relation + schema.head.value_or(0)].push_back(start);
    } else {
      (schema.daughters.size() == 1 ? unary : others).push_back(start);
    }
  }
}

std::span<const SchemaIndex::Offer> SchemaIndex::offers(Category dependent, std::size_t place, std::size_t relation) {
  const std::size_t group = 2 * relation + place;
  const std::size_t index = dependent * groups_.size() + group;
  if (index >= known_.size()) known_.resize(2 * index + 1);
  if (known_[index] == nullptr) {
    std::vector<Offer> offers;
    for (const Offer& start : groups_[group]) {
      if (const auto stage = table_->fill(start.stage, dependent))
        offers.push_back({start.schema, stage.value, stage.violations});
    }
    known_[index] = offers.empty() ? &found_.front() : &found_.emplace_back(std::move(offers));
  }
  return *known_[index];
}

}  // namespace situate
