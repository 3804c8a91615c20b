#include <algorithm>
#include <unordered_set>

#include "logic/restrictor.hpp"
#include "syntax/replay.hpp"
#include "syntax/sign_reasoner.hpp"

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

class GeneralReasoner final : public SignReasoner {
 public:
  using SignReasoner::SignReasoner;

  LexicalType lexical_type(Symbol description) override {
    const Concept complete = grammar_->lexical_description(description);
    const Situation situation = instance(grammar_->terminology, complete);
    const std::vector<Concept> parts = conjuncts(complete);
    const Concept word_class = parts.empty() ? Concept() : parts.front();
    const Concept tag = word_class & restricted(situation, mother(), {{}, grammar_->tag_attributes, {}});
    LexicalType type{
        complete, intern(situation), violations_of(situation, mother()).cost, legend.add(to_string(tag)), {}};
    for (const Property& property : grammar_->templates.properties()) {
      type.answers.hashes.push_back(property.kind == Property::Kind::tag ? type.tag : answer(situation, property));
      const ValueSet* const values = values_of(situation, property);
      type.answers.value_bits.push_back(
          values != nullptr ? value_bits(grammar_->terminology[property.attribute], *values) : 0);
    }
    return type;
  }

  Result leaf(const Concept& description) override {
    const Situation situation = instance(grammar_->terminology, description);
    return {intern(situation), violations_of(situation, mother())};
  }

  Stage start(const Schema& schema) override { return add_stage(schema, 0, {}); }

  Result fill(Stage stage, Category category) override {
    StageRecord& from = stages_[stage];
    Situation situation = from.situation;
    const std::array<Assertion, 2> assertions{{{mother(), from.link}, {daughter(), categories_[category].description}}};
    if (!situation.tell(assertions)) return {};
    const Violations brought = violations_of(situation, mother()) - from.violations +
                               violations_of(situation, daughter()) - categories_[category].violations;
    const Schema& schema = *stages[stage].schema;
    const std::size_t filled = stages[stage].filled + 1;
    if (filled == schema.daughters.size()) return {intern(situation), brought};

    Restrictor rest;
    for (std::size_t next = filled; next < schema.daughters.size(); ++next)
      rest.roles.push_back(schema.daughter_after(next));
    const auto [place, added] = from.successors.try_emplace(fingerprint(situation, mother(), *restrictor_, rest), 0);
    if (added) place->second = add_stage(schema, filled, restricted(situation, mother(), *restrictor_, rest));
    return {place->second, brought};
  }

  const Concept* root(Category category) override {
    Situation situation = instance(grammar_->terminology, categories_[category].description);
    const auto found =
        std::ranges::find_if(grammar_->roots, [&](const Concept& root) { return situation.tell(mother(), root); });
    return found == grammar_->roots.end() ? nullptr : &*found;
  }

  const Concept& description(Category category) override { return categories_[category].description; }

  std::optional<Reading> replay(const Sentence& sentence, const Derivation& derivation, const Concept& root) override {
    return situate::replay(*grammar_, sentence, derivation, root);
  }

 private:
  struct CategoryRecord {
    Concept description;
    Violations violations;
  };
  struct StageRecord {
    Situation situation;
    Violations violations;
    Concept link;  ///< From the mother to its next daughter.
    std::unordered_map<Fingerprint, Stage> successors;
  };

  /// Null unless the property is an attribute that the sign is known to have.
  static const ValueSet* values_of(const Situation& situation, const Property& property) {
    if (property.kind != Property::Kind::attribute) return nullptr;
    const ValueSet& set = situation.graph().values(situation.node(mother()), property.attribute);
    return set.may_be_absent ? nullptr : &set;
  }

  std::uint64_t answer(const Situation& situation, const Property& property) {
    if (property.kind == Property::Kind::is) return situation.ask(mother(), property.description) ? 1 : 0;
    const ValueSet* const values = values_of(situation, property);
    return values != nullptr ? legend.add(property.attribute, *values) : 0;
  }

  Category intern(const Situation& situation) {
    const auto [place, added] =
        numbers_.try_emplace(fingerprint(situation, mother(), *restrictor_), static_cast<Category>(categories_.size()));
    if (!added) return place->second;
    std::vector<Concept> parts = conjuncts(restricted(situation, mother(), *restrictor_));
    for (Concept& part : parts) part = *conjuncts_.insert(part).first;
    const Concept description = Concept::conjunction(parts);
    const Situation alone = instance(grammar_->terminology, description);
    categories_.push_back({description, violations_of(alone, mother())});
    masks.push_back(quick_check.mask_of(alone.graph(), alone.node(mother())));
    Answers& own = answers.emplace_back();
    for (const int property : grammar_->templates.sign_properties()) {
      own.hashes.push_back(answer(alone, grammar_->templates.properties()[property]));
    }
    if (const std::optional<Restrictor>& coarse = grammar_->approximation_restrictor) {
      own.symbol = hash_text(to_string(restricted(alone, mother(), *coarse)));
    }
    return place->second;
  }

  Stage add_stage(const Schema& schema, std::size_t filled, const Concept& known) {
    Situation situation = instance(grammar_->terminology, known & schema.description);
    const Violations violations = filled == 0 ? Violations{} : violations_of(situation, mother());
    const Role next = schema.daughter_after(filled);
    const Graph& graph = situation.graph();
    stages.push_back({&schema, filled, quick_check.mask_of(graph, graph.filler(situation.node(mother()), next))});
    stages_.push_back({std::move(situation), violations, Concept::filled_by(next, daughter()), {}});
    return static_cast<Stage>(stages_.size() - 1);
  }

  std::deque<CategoryRecord> categories_;
  std::deque<StageRecord> stages_;
  std::unordered_map<Fingerprint, Category> numbers_;
  std::unordered_set<Concept> conjuncts_;  ///< Categories have most of theirs in common.
};

}  // namespace

std::unique_ptr<SignReasoner> general_reasoner(const Grammar& grammar, const Restrictor& restrictor) {
  return std::make_unique<GeneralReasoner>(grammar, restrictor);
}

}  // namespace situate
