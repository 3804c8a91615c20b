#include "syntax/replay.hpp"

#include <algorithm>

#include "logic/restrictor.hpp"
#include "syntax/sign_layout.hpp"

namespace situate {
namespace {

class SituationEntailments final : public Entailments {
 public:
  SituationEntailments(const Grammar& grammar, const Situation& situation, std::vector<Symbol> objects)
      : grammar_(&grammar), situation_(&situation), objects_(std::move(objects)) {
    sign_of_node_.resize(situation.graph().nodes.size(), no_sign);
    for (std::size_t index = 0; index < objects_.size(); ++index)
      sign_of_node_[situation.node(objects_[index])] = index;
  }

  void describe(std::size_t index, Sign& sign) override {
    const Graph& graph = situation_->graph();
    const Symbol object = objects_[index];
    const NodeId node = situation_->node(object);
    sign.concepts = most_specific_concepts(*situation_, object, grammar_->hidden());
    sign.external_classes = all_terms(grammar_->mapping.external_classes, *situation_, object);
    for (const Slot& slot : graph[node].slots) {
      if (!grammar_->is_shown(slot.attribute)) continue;
      const ValueSet& set = *graph.cells[graph.cells[slot.cell].root].values;
      const std::size_t possible = grammar_->terminology[slot.attribute].range.values.size();
      if (set.any_value || set.may_be_absent || (possible > 1 && set.values.size() == possible)) continue;
      sign.attributes.push_back({slot.attribute, set.values});
      std::ranges::sort(sign.attributes.back().values, alphabetical);
    }
    std::ranges::sort(sign.attributes, alphabetical, &Attribute::name);
    for (const Edge& edge : graph[node].edges) {
      if (edge.role.inverse || !grammar_->is_shown(edge.role.name)) continue;
      const Link link{edge.role.name, sign_of_node_[graph.find(edge.target)]};
      if (link.sign != no_sign && std::ranges::count(sign.links, link) == 0) sign.links.push_back(link);
    }
    std::ranges::sort(sign.links, [](const Link& left, const Link& right) {
      return left.role == right.role ? left.sign < right.sign : alphabetical(left.role, right.role);
    });
  }

  [[nodiscard]] std::vector<const Default*> exceptions(std::size_t index) const override {
    return situation_->exceptions(objects_[index]);
  }

  [[nodiscard]] Symbol upos(std::size_t index) const override {
    return first_term(grammar_->mapping.upos, *situation_, objects_[index]);
  }

  [[nodiscard]] std::vector<Symbol> features(std::size_t index) const override {
    std::vector<Symbol> found = all_terms(grammar_->mapping.features, *situation_, objects_[index]);
    std::ranges::sort(found, feature_order);
    return found;
  }

  [[nodiscard]] Symbol relation(std::size_t index) const override {
    return first_term(grammar_->mapping.relations, *situation_, objects_[index]);
  }

  [[nodiscard]] std::vector<std::size_t> fillers(std::size_t index) const override {
    std::vector<std::size_t> found;
    for (const EmptySign& empty : grammar_->empty_signs) {
      const NodeId filler = situation_->graph().filler(situation_->node(objects_[index]), empty.filler);
      if (filler != no_id && sign_of_node_[filler] != no_sign) found.push_back(sign_of_node_[filler]);
    }
    return found;
  }

 private:
  static constexpr std::size_t no_sign = SIZE_MAX;

  const Grammar* grammar_;
  const Situation* situation_;
  std::vector<Symbol> objects_;
  std::vector<std::size_t> sign_of_node_;
};

}  // namespace

std::optional<Reading> replay(const Grammar& grammar, const Sentence& sentence, const Derivation& derivation,
                              const Concept& root) {
  SignLayout layout(derivation, sentence.words.size());
  std::vector<Symbol> objects;
  objects.reserve(layout.signs.size());
  for (const Sign& sign : layout.signs) objects.emplace_back(sign.name);
  // The daughters first, so that no description has to make up a filler for them.
  std::vector<Assertion> assertions;
  for (std::size_t index = 0; index < objects.size(); ++index) {
    for (const Link& daughter : layout.signs[index].daughters) {
      assertions.push_back({objects[index], Concept::filled_by({daughter.role}, objects[daughter.sign])});
    }
  }
  for (std::size_t index = 0; index < objects.size(); ++index) {
    const Derivation& source = *layout.sources[index];
    assertions.push_back({objects[index], source.schema != nullptr ? source.schema->description : source.description});
  }
  assertions.push_back({objects.back(), root});
  Situation situation(grammar.terminology);
  if (!situation.tell(assertions)) return std::nullopt;
  SituationEntailments entailed(grammar, situation, std::move(objects));
  return reading_of(sentence, std::move(layout), entailed);
}

Reading read_off(const Grammar& grammar, const Sentence& sentence, const Derivation& derivation,
                 const Situation& situation, const std::unordered_map<const Derivation*, Symbol>& objects) {
  SignLayout layout(derivation, sentence.words.size());
  std::vector<Symbol> names;
  names.reserve(layout.sources.size());
  for (const Derivation* const source : layout.sources) names.push_back(objects.at(source));
  SituationEntailments entailed(grammar, situation, std::move(names));
  return reading_of(sentence, std::move(layout), entailed);
}

}  // namespace situate
