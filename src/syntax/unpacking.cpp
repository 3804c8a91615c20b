#include "syntax/unpacking.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "syntax/attachment_features.hpp"

namespace situate {
namespace {

constexpr std::size_t max_reasons = 3;

class Unpacker {
 public:
  Unpacker(const Forest& forest, const Choice& choice, RuleTable& table, const Guide& guide, int offset, bool reasons)
      : forest_(&forest), choice_(&choice), table_(&table), guide_(&guide), offset_(offset), reasons_(reasons) {}

  Derivation unpack() {
    Derivation root = unpack(static_cast<int>(choice_->nodes.size()) - 1);
    if (choice_->top.learned != 0) {
      const Item& top = forest_->items[choice_->top.item];
      weigh(Decision::attachment, AttachmentFeatures::site(top.head, top.head), guide_->model().attachments);
      weigh(Decision::phrase, top_site(*table_, top), guide_->model().phrases);
      charge(root, fmt::format("learned: w{} as the root", root.word + 1), choice_->top.learned);
    }
    return root;
  }

 private:
  Derivation unpack(int index) {
    const Choice::Node& node = choice_->nodes[index];
    const Item& item = forest_->items[node.item];
    const Way& way = forest_->ways[node.way];
    Derivation result;
    if (node.left >= 0 && forest_->items[way.left].partial) {
      result = unpack(node.left);
    } else if (node.left >= 0) {
      result.daughters.reserve(2);
      result.daughters.push_back(unpack(node.left));
    }
    if (node.right >= 0) result.daughters.push_back(unpack(node.right));
    result.schema = way.schema;
    result.word = item.head < 0 ? -1 : item.head + offset_;
    result.entry = item.entry;
    if (reasons_ && !item.partial) result.category = table_->description(item.category);
    if (way.empty_sign >= 0) result.description = table_->grammar().empty_signs[way.empty_sign].description;
    if (result.is_word()) result.description = guide_->observations().type(item.head, item.entry).description;
    if (way.learned != 0) charge(result, explain(item, way), way.learned);
    return result;
  }

  std::string explain(const Item& item, const Way& way) {
    const Model& model = guide_->model();
    const int word = item.head + offset_ + 1;
    if (way.schema == nullptr) {
      weigh(Decision::entry, Lattice::entry_site(item.head, item.entry), entry_weights(model, guide_->observations()));
      return fmt::format("learned: w{} as {}", word,
                         table_->legend().text(guide_->observations().type(item.head, item.entry).tag));
    }
    const auto [dependent, head] = daughters_of(*forest_, way);
    if (head != nullptr)
      weigh(Decision::phrase, phrase_site(*table_, *way.schema, dependent, *head, way.violated), model.phrases);
    if (dependent == nullptr) return fmt::format("learned: {} over w{}", way.schema->name.text(), word);
    const Site site = AttachmentFeatures::site(dependent->head, item.head);
    weigh(Decision::attachment, site, model.attachments);
    const auto relation = std::ranges::find(model.relation_names, way.schema->relation);
    if (relation != model.relation_names.end()) {
      weigh(Decision::relation, site, model.relations, relation - model.relation_names.begin());
    }
    return fmt::format("learned: w{} as {} of w{}", dependent->head + offset_ + 1, way.schema->relation.text(), word);
  }

  /// Notes the learned defaults of one decision, for the next exception.
  void weigh(Decision decision, const Site& site, const Weights& weights, std::size_t outcome = 0) {
    if (!reasons_) return;
    Legend legend = table_->legend();
    legend.add("root");
    for (const Default& written : table_->grammar().terminology.defaults()) {
      legend.add(Violations::key_of(written), written.axiom->text);
    }
    for (const Schema& schema : table_->grammar().schemata) {
      for (const std::string& text : {schema.text, schema.name.text(), schema.relation.text()}) legend.add(text);
    }
    Features features;
    guide_->observations().collect(decision, site, features);
    const std::vector<std::string> premises = guide_->observations().describe(decision, site, std::move(legend));
    const std::string prefix =
        decision == Decision::relation ? "relation:" + guide_->model().relation_names[outcome].text() + " & " : "";
    for (std::size_t index = 0; index < features.size(); ++index) {
      const Cost weight = weights[weights.place(features[index], outcome)];
      if (weight != 0) weighed_.emplace_back(weight, prefix + premises[index]);
    }
  }

  void charge(Derivation& sign, std::string text, Cost weight) {
    Exception exception{std::move(text), weight, 0, true, {}};
    std::ranges::stable_sort(weighed_, {}, [](const auto& one) { return -std::abs(one.first); });
    weighed_.resize(std::min(weighed_.size(), max_reasons));
    for (const auto& [cost, premise] : weighed_) {
      exception.reasons.push_back(fmt::format("{} ~>{} nothing", premise, format_cost(cost)));
    }
    weighed_.clear();
    sign.learned.push_back(std::move(exception));
  }

  const Forest* forest_;
  const Choice* choice_;
  RuleTable* table_;
  const Guide* guide_;
  int offset_;
  bool reasons_;
  std::vector<std::pair<Cost, std::string>> weighed_;
};

}  // namespace

Derivation unpack(const Forest& forest, const Choice& choice, RuleTable& table, const Guide& guide, int offset,
                  bool reasons) {
  return Unpacker(forest, choice, table, guide, offset, reasons).unpack();
}

}  // namespace situate
