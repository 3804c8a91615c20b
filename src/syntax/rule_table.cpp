#include "syntax/rule_table.hpp"

#include <algorithm>
#include <utility>

#include "base/hash.hpp"
#include "logic/restrictor.hpp"
#include "logic/subsumption.hpp"

namespace situate {
namespace {

Symbol mother() {
  static const Symbol name("the sign");
  return name;
}

Symbol daughter() {
  static const Symbol name("its daughter");
  return name;
}

Violations violations_of(const Situation& situation, Symbol object) {
  Violations sum;
  for (const Default* const preference : situation.exceptions(object)) {
    sum = sum + Violations{preference->weight, Violations::key_of(*preference)};
  }
  return sum;
}

/// For descriptions that were part of a consistent situation.
Situation instance(const Terminology& terminology, const Concept& description) {
  Situation situation(terminology);
  if (!situation.tell(mother(), description))
    throw Error("the grammar's sign is inconsistent: " + to_string(description));
  return situation;
}

std::vector<Role> filling_order(const Schema& schema) {
  std::vector<Role> order = schema.daughters;
  if (RuleTable::takes_head_last(schema) && schema.head == 0) std::swap(order[0], order[1]);
  return order;
}

}  // namespace

std::uint64_t Legend::add(const std::string& text) { return texts_.try_emplace(hash_text(text), text).first->first; }

std::string Legend::text(std::uint64_t hash) const {
  const auto found = texts_.find(hash);
  if (found != texts_.end()) return found->second;
  const auto number = static_cast<std::int64_t>(hash);
  return number > -1000 && number < 1000 ? std::to_string(number) : "(several)";
}

Answers RuleTable::answers_of(const Situation& situation) {
  Answers answers;
  for (const Property& property : grammar_->templates.properties()) {
    std::uint64_t hash = 0;
    std::uint64_t bits = 0;
    if (property.kind == Property::Kind::is) {
      hash = situation.ask(mother(), property.description) ? 1 : 0;
    } else if (property.kind == Property::Kind::attribute) {
      const ValueSet& set = situation.graph().values(situation.node(mother()), property.attribute);
      if (!set.may_be_absent) {
        const std::string text = to_string(Concept::values(property.attribute, set));
        hash = legend_.add(text.substr(text.find(':') + 1));
        const std::vector<Symbol>& range = grammar_->terminology[property.attribute].range.values;
        for (const Symbol value : set.values) {
          const auto place = range.empty() ? hash_text(value.text()) : std::ranges::find(range, value) - range.begin();
          bits |= std::uint64_t{1} << (place % 64);
        }
      }
    }
    answers.hashes.push_back(hash);
    answers.value_bits.push_back(bits);
  }
  if (const std::optional<Restrictor>& coarse = grammar_->approximation_restrictor) {
    answers.symbol = hash_text(to_string(restricted(situation, mother(), *coarse)));
  }
  return answers;
}

Concept RuleTable::shared(const Concept& description) {
  std::vector<Concept> parts = conjuncts(description);
  for (Concept& part : parts) part = *conjuncts_.insert(part).first;
  return Concept::conjunction(parts);
}

Category RuleTable::intern(const Situation& situation) {
  const auto [place, added] = category_numbers_.try_emplace(fingerprint(situation, mother(), *restrictor_),
                                                            static_cast<Category>(categories_.size()));
  if (added) {
    const Concept description = shared(restricted(situation, mother(), *restrictor_));
    const Situation alone = instance(grammar_->terminology, description);
    categories_.push_back({description, violations_of(alone, mother()), answers_of(alone), {}});
    category_masks_.push_back(quick_check_.mask_of(alone.graph(), alone.node(mother())));
  }
  return place->second;
}

bool RuleTable::subsumes(Category general, Category specific) const {
  return QuickCheck::includes(category_masks_[general], category_masks_[specific]) &&
         situate::subsumes(grammar_->terminology, description(general), description(specific));
}

RuleTable::Result RuleTable::leaf(const Concept& description) {
  const Situation situation = instance(grammar_->terminology, description);
  return {intern(situation), violations_of(situation, mother())};
}

const LexicalType& RuleTable::lexical_type(Symbol description) {
  if (const auto found = lexical_types_.find(description); found != lexical_types_.end()) return found->second;
  const Concept complete = grammar_->lexical_description(description);
  const Situation situation = instance(grammar_->terminology, complete);
  const std::vector<Concept> parts = conjuncts(complete);
  const Concept word_class = parts.empty() ? Concept() : parts.front();
  const Concept tag = word_class & restricted(situation, mother(), {{}, grammar_->tag_attributes, {}});
  const Result result = leaf(complete);
  const LexicalType type{complete, result.value, result.violations.cost, legend_.add(to_string(tag)),
                         answers_of(situation)};
  return lexical_types_.emplace(description, type).first->second;
}

Stage RuleTable::add_stage(const Schema& schema, std::size_t filled, const Concept& known) {
  Situation situation = instance(grammar_->terminology, known & schema.description);
  const Violations violations = filled == 0 ? Violations{} : violations_of(situation, mother());
  const Role next = filling_order(schema)[filled];
  const Graph& graph = situation.graph();
  stage_masks_.push_back(quick_check_.mask_of(graph, graph.filler(situation.node(mother()), next)));
  stages_.push_back({&schema, filled, std::move(situation), violations, Concept::filled_by(next, daughter()), {}});
  return static_cast<Stage>(stages_.size() - 1);
}

Stage RuleTable::start(const Schema& schema) {
  const auto found = starts_.find(&schema);
  return found != starts_.end() ? found->second : starts_[&schema] = add_stage(schema, 0, {});
}

RuleTable::Result RuleTable::derive(Stage stage, Category category) {
  StageRecord& from = stages_[stage];
  Situation situation = from.situation;
  const std::array<Assertion, 2> assertions{{{mother(), from.link}, {daughter(), categories_[category].description}}};
  if (!situation.tell(assertions)) return {};
  const Violations brought = violations_of(situation, mother()) - from.violations +
                             violations_of(situation, daughter()) - categories_[category].violations;
  const std::size_t filled = from.filled + 1;
  if (filled == from.schema->daughters.size()) return {intern(situation), brought};

  Restrictor rest;
  rest.roles = filling_order(*from.schema);
  rest.roles.erase(rest.roles.begin(), rest.roles.begin() + static_cast<std::ptrdiff_t>(filled));
  const auto [place, added] = from.successors.try_emplace(fingerprint(situation, mother(), *restrictor_, rest), 0);
  if (added) place->second = add_stage(*from.schema, filled, restricted(situation, mother(), *restrictor_, rest));
  return {place->second, brought};
}

RuleTable::Result RuleTable::add_entry(std::uint64_t key, Stage stage, Category daughter) {
  const Result result = derive(stage, daughter);
  if (++entry_count_ * 2 > entries_.size()) {
    for (const Entry& entry : std::exchange(entries_, std::vector<Entry>(entries_.size() * 2))) {
      if (entry.key != 0) slot(entry.key) = entry;
    }
  }
  slot(key) = {key, result};
  return result;
}

const Concept* RuleTable::root(Category category) {
  CategoryRecord& record = categories_[category];
  if (!record.root) {
    Situation situation = instance(grammar_->terminology, record.description);
    const auto found =
        std::ranges::find_if(grammar_->roots, [&](const Concept& root) { return situation.tell(mother(), root); });
    record.root = found == grammar_->roots.end() ? nullptr : &*found;
  }
  return *record.root;
}

}  // namespace situate
