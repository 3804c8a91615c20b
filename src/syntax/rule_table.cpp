#include "syntax/rule_table.hpp"

#include <algorithm>
#include <utility>

#include "logic/finite_terminology.hpp"
#include "logic/subsumption.hpp"

namespace situate {
namespace {

std::unique_ptr<SignReasoner> quickest_reasoner(const Grammar& grammar, const Restrictor& restrictor) {
  try {
    return finite_reasoner(grammar, restrictor);
  } catch (const NotFinite&) {
    return general_reasoner(grammar, restrictor);
  }
}

}  // namespace

RuleTable::RuleTable(const Grammar& grammar, const Restrictor& restrictor)
    : RuleTable(grammar, quickest_reasoner(grammar, restrictor)) {}

bool RuleTable::subsumes(Category general, Category specific) const {
  return QuickCheck::includes(reasoner_->masks[general], reasoner_->masks[specific]) &&
         situate::subsumes(grammar_->terminology, description(general), description(specific));
}

const LexicalType& RuleTable::add_type(Symbol description) {
  LexicalType& type = types_.emplace_back(reasoner_->lexical_type(description));
  type.number = types_.size() - 1;
  types_by_symbol_.resize(std::max<std::size_t>(types_by_symbol_.size(), description.id() + 1));
  types_by_symbol_[description.id()] = &type;
  return type;
}

Stage RuleTable::start(const Schema& schema) {
  const auto found = starts_.find(&schema);
  return found != starts_.end() ? found->second : starts_[&schema] = reasoner_->start(schema);
}

RuleTable::Result RuleTable::add_entry(std::uint64_t key, Stage stage, Category daughter) {
  const Result result = reasoner_->fill(stage, daughter);
  if (++entry_count_ * 2 > entries_.size()) {
    for (const Entry& entry : std::exchange(entries_, std::vector<Entry>(entries_.size() * 2))) {
      if (entry.key != 0) slot(entry.key) = entry;
    }
  }
  slot(key) = {key, result};
  return result;
}

const Concept* RuleTable::root(Category category) {
  const auto found = roots_.find(category);
  return found != roots_.end() ? found->second : roots_[category] = reasoner_->root(category);
}

}  // namespace situate
