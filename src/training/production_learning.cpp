#include "training/production_learning.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "syntax/parser.hpp"

namespace situate {
namespace {

constexpr int iterations = 5;
/// Longer sentences have large charts, and probabilities too small for a double.
constexpr std::size_t longest_sentence = 30;
/// Nothing has checked these probabilities against an analysis, so they weigh less than what a treebank has taught.
constexpr double trust = 0.15;

}  // namespace

ProductionLearner::ProductionLearner(const Grammar& grammar, const Model& model)
    : model_(model), table_(grammar), schemata_(table_, model) {
  if (!grammar.approximation_restrictor) throw Error("the grammar has no approximation_restrictor statement");
  if (model.empty()) throw Error("the grammar has no weights to add probabilities to; train on a treebank first");
  model_.productions.reset();
}

void ProductionLearner::add(const Sentence& sentence) {
  if (!has_entries(sentence) || sentence.words.size() > longest_sentence) return;
  Guide guide(sentence.words, table_, model_);
  Beam beam = Parser::usual_beam(sentence.words.size());
  beam.keep_all_ways = true;
  beam.schemata = Beam::Schemata::strict;
  const Forest forest = fill_chart(table_, schemata_, guide, model_.phrases, beam);

  std::vector<Edge> edges;
  std::unordered_map<ItemId, std::int32_t> numbered{{-1, 0}};
  const auto number_of = [&](const auto& self, ItemId id) -> std::int32_t {
    if (const auto found = numbered.find(id); found != numbered.end()) return found->second;
    const Item& item = forest.items[id];
    std::vector<Edge> own;
    for (std::int32_t index = item.way; index >= 0; index = forest.ways[index].next) {
      const Way& way = forest.ways[index];
      own.push_back({0, self(self, way.left), self(self, way.right), -1});
      const auto [dependent, head] = daughters_of(forest, way);
      if (head == nullptr) continue;
      const std::uint64_t key = production_of(phrase_site(table_, *way.schema, dependent, *head, way.violated));
      const auto [place, added] = numbers_.try_emplace(key, static_cast<std::int32_t>(productions_.size()));
      if (added) productions_.push_back({key, table_.answers(item.category).symbol});
      own.back().production = place->second;
    }
    const auto number = static_cast<std::int32_t>(numbered.size());
    for (Edge& edge : own) edges.push_back({number, edge.left, edge.right, edge.production});
    return numbered[id] = number;
  };
  std::vector<std::int32_t> tops;
  for (const Forest::Top& top : forest.tops) tops.push_back(number_of(number_of, top.item));
  for (const std::int32_t top : tops) edges.push_back({static_cast<std::int32_t>(numbered.size()), top, 0, -1});
  if (!edges.empty()) charts_.push_back(std::move(edges));
}

/// Adds each production's expected uses, and returns the sentence's log probability.
double ProductionLearner::count(const std::vector<Edge>& edges, const std::vector<double>& probabilities,
                                std::vector<double>& counts) {
  const auto probability = [&](const Edge& edge) { return edge.production < 0 ? 1 : probabilities[edge.production]; };
  std::vector<double> inside(edges.back().mother + 1);
  std::vector<double> outside(inside.size());
  inside.front() = 1;
  for (const Edge& edge : edges) inside[edge.mother] += probability(edge) * inside[edge.left] * inside[edge.right];
  if (inside.back() <= 0) return 0;
  outside.back() = 1 / inside.back();
  for (std::size_t index = edges.size(); index-- > 0;) {
    const Edge& edge = edges[index];
    const double above = outside[edge.mother] * probability(edge);
    outside[edge.left] += above * inside[edge.right];
    outside[edge.right] += above * inside[edge.left];
    if (edge.production >= 0) counts[edge.production] += above * inside[edge.left] * inside[edge.right];
  }
  return std::log(inside.back());
}

Model ProductionLearner::learn(const Progress& progress) const {
  if (charts_.empty()) throw Error("no sentence of the text has a strict reading");
  std::vector<double> probabilities(productions_.size());
  std::vector<double> counts(productions_.size(), 1);
  for (int iteration = 0;; ++iteration) {
    std::unordered_map<std::uint64_t, double> totals;
    for (std::size_t index = 0; index < counts.size(); ++index) totals[productions_[index].mother] += counts[index];
    for (std::size_t index = 0; index < counts.size(); ++index) {
      probabilities[index] = counts[index] / totals[productions_[index].mother];
    }
    if (iteration == iterations) break;
    std::ranges::fill(counts, 1e-6);
    double likelihood = 0;
    for (const std::vector<Edge>& chart : charts_) likelihood += count(chart, probabilities, counts);
    progress(fmt::format("inside-outside {} of {}: log likelihood {:.0f}, over {} sentences and {} productions",
                         iteration + 1, iterations, likelihood, charts_.size(), productions_.size()));
  }
  Model model = model_;
  Weights& savings = model.productions.emplace(20);
  for (std::size_t index = 0; index < productions_.size(); ++index) {
    const double saving = to_weight(Model::unseen_production) + trust * std::log(probabilities[index]);
    if (saving > 0) savings.set(savings.place(productions_[index].key), to_cost(static_cast<float>(saving)));
  }
  return model;
}

}  // namespace situate
