#include "training/training.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <atomic>
#include <deque>
#include <future>

#include "syntax/given_analysis.hpp"
#include "syntax/parser.hpp"
#include "training/guide_learning.hpp"

namespace situate {
namespace {

/// Each learner must see the mistakes that the one before it makes on new text. So that one is also trained once
/// without each of these parts of the treebank, and applied to it.
constexpr std::size_t folds = 5;

/// Neighbouring sentences share their words, so a fold takes runs of them.
std::size_t fold_of(std::size_t example, std::size_t examples) { return example / (examples > 200 ? 20 : 1) % folds; }

/// The phrase templates have few weights, and learning them is slow, so they get about this many words of a treebank.
constexpr std::size_t words_for_phrases = 40'000;

/// Runs the job for each of the first folds, and for `folds`, which leaves nothing out.
void for_each_fold(std::span<const Observed> examples, std::size_t first_folds, std::size_t threads,
                   const std::function<void(std::size_t, Lessons)>& job) {
  std::atomic<std::size_t> next = 0;
  const auto work = [&] {
    for (std::size_t fold = next++; fold <= folds; fold = next++) {
      if (fold >= first_folds && fold < folds) continue;
      std::vector<const Observed*> kept;
      for (std::size_t index = 0; index < examples.size(); ++index) {
        if (fold_of(index, examples.size()) != fold) kept.push_back(&examples[index]);
      }
      job(fold, kept);
    }
  };
  std::vector<std::future<void>> workers;
  while (workers.size() < std::min(threads, folds + 1)) workers.push_back(std::async(std::launch::async, work));
  for (std::future<void>& worker : workers) worker.get();
}

std::vector<Symbol> relations_of(const Grammar& grammar) {
  std::vector<Symbol> names;
  for (const Schema& schema : grammar.schemata) {
    if (!schema.relation.empty() && std::ranges::count(names, schema.relation) == 0) names.push_back(schema.relation);
  }
  if (names.empty()) throw Error("the grammar cannot learn from a treebank: no mapping gives its schemata relations");
  std::ranges::sort(names, alphabetical);
  return names;
}

/// A treebank does not say which entry a word has. The derivation that comes closest to it does.
void find_right_entries(Example& example, const Forest& forest, const Choice& closest, const Observations& words) {
  example.right_entries.resize(words.size());
  for (const Choice::Node& node : closest.nodes) {
    const Item& item = forest.items[node.item];
    if (forest.ways[node.way].schema != nullptr || item.head < 0) continue;
    const std::vector<Cost>& mismatch = example.gold.entries[item.head];
    for (int entry = 0; entry < words.entries(item.head); ++entry) {
      example.right_entries[item.head].push_back(words.type(item.head, entry).tag ==
                                                     words.type(item.head, item.entry).tag &&
                                                 mismatch[entry] <= mismatch[item.entry]);
    }
  }
}

std::vector<Example> examples_of(RuleTable& table, const Model& untrained, std::span<const Sentence> sentences,
                                 std::span<const TreebankSentence> treebank, const Progress& progress) {
  AnalysisMatcher matcher(table.grammar());
  SchemaIndex schemata(table, untrained);
  std::vector<Example> examples;
  std::size_t strict = 0;
  for (std::size_t index = 0; index < sentences.size(); ++index) {
    const std::vector<Word>& words = sentences[index].words;
    if (words.size() > Parser::max_words || std::ranges::count(treebank[index].has_head, false) > 0 ||
        !has_entries(sentences[index])) {
      continue;
    }
    Example example{&sentences[index], matcher.preference_for(sentences[index], treebank[index]), {}};
    Guide guide(words, table, untrained);
    guide.prefer(&example.gold);
    const Forest forest = fill_chart(table, schemata, guide, untrained.phrases, Parser::usual_beam(words.size()));
    const std::vector<Choice> closest = cheapest(forest, 1);
    if (closest.empty()) continue;
    strict += forest.items[closest.front().top.item].strict ? 1 : 0;
    find_right_entries(example, forest, closest.front(), guide.observations());
    examples.push_back(std::move(example));
  }
  if (examples.empty()) throw Error("the treebank has no sentence with heads that the grammar can parse");
  progress(fmt::format("{} of {} sentences can be learned from; the treebank's own tree is strict in {}",
                       examples.size(), sentences.size(), strict));
  return examples;
}

std::vector<Observed> observe(std::span<const Example> examples, RuleTable& table) {
  std::vector<Observed> observed;
  observed.reserve(examples.size());
  for (const Example& example : examples) observed.push_back({&example, {example.sentence->words, table}});
  return observed;
}

void report_guides(std::span<const Guided> examples, const Model& model, const Progress& progress) {
  double words = 0;
  double entries = 0;
  double heads = 0;
  double relations = 0;
  for (const auto& [example, guide] : examples) {
    for (int word = 0; word < guide->observations().size(); ++word) {
      int best = 0;
      for (int entry = 1; entry < guide->observations().entries(word); ++entry) {
        if (guide->entry(word, entry) < guide->entry(word, best)) best = entry;
      }
      const int head = example->gold.heads[word];
      const std::size_t relation = guide->relations(word, head).front().relation;
      ++words;
      entries += example->right_entries[word][best] ? 1 : 0;
      heads += guide->regret(word, head) == 0 ? 1 : 0;
      relations += head == word || model.relation_names.at(relation) == example->gold.relations[word] ? 1 : 0;
    }
  }
  progress(
      fmt::format("before the grammar, cross-validated: {:.2f}% of entries, {:.2f}% of heads, {:.2f}% of relations",
                  100 * entries / words, 100 * heads / words, 100 * relations / words));
}

}  // namespace

Model untrained_model(const Grammar& grammar) {
  Model model;
  model.relation_names = relations_of(grammar);
  return model;
}

Weights train_tagger(const Grammar& grammar, std::span<const Sentence> sentences,
                     std::span<const TreebankSentence> treebank, const Progress& progress) {
  RuleTable table(grammar);
  const std::vector<Example> examples = examples_of(table, untrained_model(grammar), sentences, treebank, progress);
  Weights weights;
  for_each_fold(observe(examples, table), 0, 1, [&](std::size_t, Lessons all) { weights = learn_entries(all); });
  return weights;
}

Model train(const Grammar& grammar, std::span<const Sentence> sentences, std::span<const TreebankSentence> treebank,
            std::size_t threads, const Progress& progress) {
  RuleTable table(grammar);
  std::vector<Model> models(folds + 1, untrained_model(grammar));
  const std::vector<Example> examples = examples_of(table, models.back(), sentences, treebank, progress);

  std::vector<Observed> observed = observe(examples, table);
  for_each_fold(observed, folds, threads,
                [&](std::size_t fold, Lessons kept) { models[fold].entries = learn_entries(kept); });
  progress("entries learned");
  for (std::size_t index = 0; index < observed.size(); ++index) {
    Observations& words = observed[index].observations;
    words.choose(tag(words, models[fold_of(index, observed.size())].entries).chosen);
  }
  std::size_t words = 0;
  for (const Example& example : examples) words += example.sentence->words.size();
  const std::size_t phrase_folds = std::clamp<std::size_t>(folds * words_for_phrases / words, 1, folds);
  for_each_fold(observed, phrase_folds, threads, [&](std::size_t fold, Lessons kept) {
    if (!grammar.templates[Decision::scouting].seeds.empty()) models[fold].scouts = learn_scouts(kept);
    models[fold].attachments = learn_attachments(kept);
    models[fold].relations = learn_relations(kept, models[fold].relation_names);
  });
  observed = {};

  std::deque<Guide> guides;
  std::vector<Guided> guided;
  for (std::size_t index = 0; index < examples.size(); ++index) {
    const std::size_t fold = fold_of(index, examples.size());
    if (fold >= phrase_folds) continue;
    guided.push_back({&examples[index], &guides.emplace_back(examples[index].sentence->words, table, models[fold])});
  }
  report_guides(guided, models.back(), progress);
  models.back().phrases = learn_phrases(guided, table, models.back(), progress);
  return std::move(models.back());
}

}  // namespace situate
