#pragma once

#include <string>
#include <vector>

#include "generation/plan.hpp"

namespace situate::generation {

/// Makes plans of single words, and adds those that have no predication to other plans.
class FunctionWords {
 public:
  FunctionWords(Plans& plans, Vocabulary& vocabulary, const Usage& usage)
      : plans_(&plans), vocabulary_(&vocabulary), usage_(&usage) {}

  PlanId add(Plan plan);
  /// Copies of the plans, each with one more dependent.
  std::vector<PlanId> with(const std::vector<PlanId>& plans, const Dependent& dependent);
  /// A word of any class. `verbal` are the tense and mood that it has if it is finite.
  Plan word(const std::string& lemma, const Properties& verbal = {});
  Attachment attachment(const Marker& marker, const Properties& verbal = {});
  /// The markers that pass the test, as ways of one dependent.
  Dependent any_marker(const std::function<bool(const Marker&)>& test, const Properties& verbal = {});

  /// Adds what expresses the node's properties, and notes a problem for one that nothing does.
  void add_markers(Plan& plan, const Node& node);
  /// The plans, with a comma that the grammar may put before them, and with `closing` one after them.
  std::vector<PlanId> set_off(const std::vector<PlanId>& plans, bool closing);
  std::vector<PlanId> relative_pronouns();

  /// The node's tense and mood, and the number of a command.
  static Properties verbal_properties(const Node& clause);

 private:
  Plans* plans_;
  Vocabulary* vocabulary_;
  const Usage* usage_;
};

}  // namespace situate::generation
