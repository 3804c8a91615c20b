#include "generation/function_words.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace situate::generation {

PlanId FunctionWords::add(Plan plan) {
  plans_->all.push_back(std::move(plan));
  return plans_->all.size() - 1;
}

std::vector<PlanId> FunctionWords::with(const std::vector<PlanId>& plans, const Dependent& dependent) {
  std::vector<PlanId> longer;
  for (const PlanId id : plans) {
    Plan plan = plans_->all[id];
    plan.dependents.push_back(dependent);
    longer.push_back(add(std::move(plan)));
  }
  return longer;
}

Properties FunctionWords::verbal_properties(const Node& clause) {
  Properties verbal;
  for (const char* const name : {"Tense", "Mood", "Number"}) {
    if (clause.kind == Node::Kind::event && clause.has(name)) verbal.emplace(name, clause.property(name));
  }
  return verbal;
}

Plan FunctionWords::word(const std::string& lemma, const Properties& verbal) {
  Plan plan{lemma, &vocabulary_->words({lemma, {}, verbal})};
  plan.finite = Plan::Finite::passes;
  return plan;
}

Attachment FunctionWords::attachment(const Marker& marker, const Properties& verbal) {
  if (marker.lemma.empty()) return {{}, marker.schema};
  const bool is_verb = marker.relation.text() == "aux" || marker.relation.text() == "cop";
  return {{}, marker.schema, {add(word(marker.lemma, is_verb ? verbal : Properties()))}};
}

Dependent FunctionWords::any_marker(const std::function<bool(const Marker&)>& test, const Properties& verbal) {
  Dependent dependent;
  for (const Marker& marker : usage_->markers) {
    if (test(marker)) dependent.ways.push_back(attachment(marker, verbal));
  }
  return dependent;
}

void FunctionWords::add_markers(Plan& plan, const Node& node) {
  const Properties verbal = verbal_properties(node);
  for (const auto& property : node.properties) {
    const std::string& name = property.first;
    const std::string& value = property.second;
    if (is_function_word(name)) {
      for (const std::string_view lemma : split_at(value, ",")) {
        Plan own = word(std::string(lemma), name.starts_with("aux") || name == "cop" ? verbal : Properties());
        if (own.words->empty()) plans_->problems.push_back(fmt::format("no word for '{}'", lemma));
        plan.dependents.push_back({{{{name}, {}, {add(std::move(own))}}}});
      }
    } else if (!is_hint(name) && (name == "Force" || !is_open(name)) && name != "Mood" && name != "Degree") {
      plan.dependents.push_back(
          any_marker([&](const Marker& marker) { return marker.name == name && marker.value == value; }, verbal));
      if (!plan.dependents.back().ways.empty()) continue;
      plans_->problems.push_back(fmt::format("nothing expresses {}={} of '{}'", name, value, node.predicate));
    }
  }
}

std::vector<PlanId> FunctionWords::set_off(const std::vector<PlanId>& plans, bool closing) {
  if (usage_->comma.empty()) return plans;
  const PlanId comma = add(word(usage_->comma));
  const std::vector<PlanId> opened = with(plans, {{{{}, usage_->comma_before, {comma}}}, 0});
  return closing && !usage_->comma_after.empty() ? with(opened, {{{{}, usage_->comma_after, {comma}}}, 0}) : opened;
}

std::vector<PlanId> FunctionWords::relative_pronouns() {
  std::vector<PlanId> pronouns;
  for (const auto& [lemma, cost] : usage_->relative_pronouns) {
    Plan plan{lemma, &vocabulary_->words({lemma, {"PRON"}, {{"PronType", "Rel"}}})};
    plan.cost = cost;
    pronouns.push_back(add(std::move(plan)));
  }
  return pronouns;
}

}  // namespace situate::generation
