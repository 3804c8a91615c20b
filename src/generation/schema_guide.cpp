#include "generation/schema_guide.hpp"

#include <algorithm>

#include "logic/recognition.hpp"

namespace situate::generation {
namespace {

Symbol the_sign() {
  static const Symbol name("sign");
  return name;
}

Situation sign_with(const Grammar& grammar, const Concept& description) {
  Situation situation(grammar.terminology);
  if (!situation.tell(the_sign(), description)) throw Error("no sign can be " + to_string(description));
  return situation;
}

SchemaGuide::Tests tests_passed(const Situation& situation, const Usage& usage, Concept PhraseTest::*part) {
  SchemaGuide::Tests passed = 0;
  for (std::size_t test = 0; test < usage.tests.size(); ++test) {
    if (meets(situation.graph(), situation.node(the_sign()), *(usage.tests[test].*part))) {
      passed |= SchemaGuide::Tests{1} << test;
    }
  }
  return passed;
}

}  // namespace

SchemaGuide::SchemaGuide(const Grammar& grammar, const Usage& usage) : usage_(&usage), table_(grammar) {
  for (const Schema& schema : grammar.schemata) {
    if (schema.daughters.size() != 1 || std::ranges::count(usage.markers, schema.name, &Marker::schema) > 0) continue;
    if (!schema.robust) projections_.push_back(&schema);
    if (!schema.robust || std::ranges::count(usage.tolerated, schema.name) > 0) wide_projections_.push_back(&schema);
  }
}

Category SchemaGuide::category_of(const Concept& word) {
  const auto found = words_.find(word);
  return found != words_.end() ? found->second : words_[word] = table_.leaf(word).value;
}

const SchemaGuide::Schemata& SchemaGuide::schemata_for(const Attachment& attachment) {
  const auto [place, added] = attachments_.try_emplace({attachment.relations, attachment.schema});
  Schemata& schemata = place->second;
  if (!added) return schemata;
  const Grammar& grammar = table_.grammar();
  for (const Schema& schema : grammar.schemata) {
    if (!schema.robust && schema.name == attachment.schema) schemata.push_back(&schema);
  }
  for (const std::string& relation : attachment.relations) {
    // Where no schema settles the subtype of the only relation, it is the words that do.
    const Symbol universal = universal_relation(Symbol(relation));
    Schemata exact;
    Schemata others;
    for (const Schema& schema : grammar.schemata) {
      if (schema.robust || schema.relation != universal || !schema.takes_head_last()) continue;
      (facts_of(schema).relation.text() == relation ? exact : others).push_back(&schema);
    }
    if (exact.empty() && attachment.relations.size() > 1) continue;
    for (const Schema* const schema : exact.empty() ? others : exact) {
      if (std::ranges::count(schemata, schema) == 0) schemata.push_back(schema);
    }
  }
  return schemata;
}

const SchemaGuide::SchemaFacts& SchemaGuide::facts_of(const Schema& schema) {
  if (const auto found = schema_facts_.find(&schema); found != schema_facts_.end()) return found->second;
  const Situation situation = sign_with(table_.grammar(), schema.description);
  Tests tests = tests_passed(situation, *usage_, &PhraseTest::schema);
  for (std::size_t test = 0; schema.daughters.size() == 1 && test < usage_->tests.size(); ++test) {
    if (!usage_->tests[test].dependent->is_anything()) tests &= ~(Tests{1} << test);
  }
  return schema_facts_[&schema] = {first_term(table_.grammar().mapping.relations, situation, the_sign()), tests};
}

const std::pair<SchemaGuide::Tests, SchemaGuide::Tests>& SchemaGuide::tests_of(Category category) {
  if (const auto found = category_tests_.find(category); found != category_tests_.end()) return found->second;
  const Situation situation = sign_with(table_.grammar(), table_.description(category));
  return category_tests_[category] = {tests_passed(situation, *usage_, &PhraseTest::head),
                                      tests_passed(situation, *usage_, &PhraseTest::dependent)};
}

Cost SchemaGuide::cost_of(Tests phrase) const {
  Cost sum = 0;
  for (const Usage::WrittenDefault& written : usage_->defaults) {
    if ((phrase >> written.test & 3U) == 1U) sum += written.weight;  // The premise, and not the conclusion.
  }
  return sum;
}

}  // namespace situate::generation
