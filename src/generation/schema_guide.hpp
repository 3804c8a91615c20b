#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <unordered_map>
#include <vector>

#include "generation/plan.hpp"
#include "syntax/rule_table.hpp"

namespace situate::generation {

/// The grammar's schemata by relation, and which of the usage's tests a schema or a category passes. Each question goes
/// to the logic once.
class SchemaGuide {
 public:
  /// One bit for each test.
  using Tests = std::uint64_t;
  using Schemata = std::vector<const Schema*>;

  SchemaGuide(const Grammar& grammar, const Usage& usage);

  RuleTable& table() { return table_; }
  [[nodiscard]] const Usage& usage() const { return *usage_; }
  Category category_of(const Concept& word);

  /// The strict schemata that can make the attachment.
  const Schemata& schemata_for(const Attachment& attachment);
  /// The schemata with one daughter that express nothing. If `wide`, the tolerated robust ones too.
  [[nodiscard]] const Schemata& projections(bool wide) const { return wide ? wide_projections_ : projections_; }

  Tests tests_of(const Schema& schema) { return facts_of(schema).tests; }
  Tests as_head(Category category) { return tests_of(category).first; }
  Tests as_dependent(Category category) { return tests_of(category).second; }
  /// The weights of the defaults that a phrase violates.
  [[nodiscard]] Cost cost_of(Tests phrase) const;

 private:
  struct SchemaFacts {
    Symbol relation;  ///< With the subtype that the schema settles.
    Tests tests = 0;
  };

  const SchemaFacts& facts_of(const Schema& schema);
  const std::pair<Tests, Tests>& tests_of(Category category);

  const Usage* usage_;
  RuleTable table_;
  Schemata projections_;
  Schemata wide_projections_;
  std::map<std::pair<std::vector<std::string>, Symbol>, Schemata> attachments_;
  std::unordered_map<Concept, Category> words_;
  std::unordered_map<const Schema*, SchemaFacts> schema_facts_;
  std::unordered_map<Category, std::pair<Tests, Tests>> category_tests_;
};

}  // namespace situate::generation
