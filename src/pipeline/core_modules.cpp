#include "pipeline/core_modules.hpp"

#include <algorithm>
#include <utility>

#include "pipeline/analyser.hpp"

namespace situate {
namespace {

constexpr std::size_t most_parse_readings = 100'000;

ParseOptions parse_options(const ReadingOptions& options) {
  return {.readings = options.readings, .seek_strict = options.seek_strict, .reasons = options.reasons};
}

bool same_words(const Reading& left, const Reading& right) {
  return std::ranges::equal(left.words, right.words, [](const WordAnalysis& one, const WordAnalysis& other) {
    return one.lemma == other.lemma && one.upos == other.upos && one.head == other.head &&
           one.relation == other.relation;
  });
}

/// Whether the new readings differ from the old.
bool replace_readings(Sentence& sentence, std::vector<Reading> readings) {
  return !std::ranges::equal(std::exchange(sentence.readings, std::move(readings)), sentence.readings, same_words);
}

/// For a module without settings that hands each sentence to the thread's worker.
std::function<ModuleLoader(ModuleSettings&)> by_sentence(bool (*change)(AnalyserWorker&, Sentence&)) {
  return [change](const ModuleSettings&) {
    return loader_of([change](AnalyserWorker& worker) {
      return for_each_sentence([change, &worker](Sentence& sentence) { return change(worker, sentence); });
    });
  };
}

bool look_up_words(AnalyserWorker& worker, Sentence& sentence) {
  const auto is_new = [&] {
    return std::ranges::all_of(sentence.words, [](const Word& word) { return word.entries.empty(); });
  };
  if (!is_new()) return false;
  worker.language()->lexicon.look_up(sentence);
  return !is_new();
}

bool tag_words(AnalyserWorker& worker, Sentence& sentence) { return replace_readings(sentence, worker.tag(sentence)); }

bool keep_analysis(AnalyserWorker& /*worker*/, Sentence& sentence) {
  return sentence.given && replace_readings(sentence, given_readings(sentence));
}

bool mark_terms(AnalyserWorker& worker, Sentence& sentence) {
  bool changed = false;
  for (Reading& reading : sentence.readings) {
    if (!reading.meaning.mentions.empty()) continue;
    worker.find_terms(sentence, reading);
    changed = changed || !reading.meaning.mentions.empty();
  }
  return changed;
}

ModuleLoader configure_parse(ModuleSettings& settings) {
  const std::optional<std::size_t> readings = settings.count("readings", most_parse_readings);
  const std::optional<bool> strict = settings.flag("strict");
  return loader_of([=](AnalyserWorker& worker) {
    return [=, &worker](Stretch& stretch) {
      // They stay in the stretch, since `meaning` may have to parse for rivals.
      stretch.options.readings = readings.value_or(stretch.options.readings);
      stretch.options.seek_strict = strict.value_or(stretch.options.seek_strict);
      bool changed = false;
      for (Sentence& sentence : stretch.sentences) {
        changed = replace_readings(sentence, worker.parse(sentence, parse_options(stretch.options))) || changed;
      }
      return changed;
    };
  });
}

bool has_meaning(const Sentence& sentence) {
  return std::ranges::any_of(sentence.readings,
                             [](const Reading& reading) { return !reading.meaning.predications.empty(); });
}

ModuleLoader configure_meaning(const ModuleSettings& /*settings*/) {
  return loader_of([](AnalyserWorker& worker) {
    return [&worker](Stretch& stretch) {
      bool changed = false;
      for (Sentence& sentence : stretch.sentences) {
        if (has_meaning(sentence)) continue;
        worker.interpret(sentence, parse_options(stretch.options));
        changed = changed || has_meaning(sentence);
      }
      return changed;
    };
  });
}

}  // namespace

void add_core_modules(Registry& registry) {
  // Stretches are made of sentences, so the tokens are there before any step runs.
  registry.add({.name = "tokens", .needs = {}, .gives = {layer::tokens}, .configure = {}});
  registry.add({"lexicon", {layer::tokens}, {layer::entries}, by_sentence(look_up_words)});
  registry.add({.name = "tags",
                .needs = {layer::entries},
                .gives = {layer::tags},
                .configure = by_sentence(tag_words),
                .discards = {layer::tree, layer::terms, layer::meaning}});
  registry.add({.name = "parse",
                .needs = {layer::entries},
                .gives = {layer::tags, layer::tree},
                .configure = configure_parse,
                .discards = {layer::terms, layer::meaning}});
  registry.add({.name = "keep",
                .needs = {layer::tokens, layer::analysis},
                .gives = {layer::tags, layer::tree},
                .configure = by_sentence(keep_analysis),
                .discards = {layer::terms, layer::meaning},
                .needs_grammar = false});
  registry.add({.name = "terms",
                .needs = {layer::tags},
                .gives = {layer::terms},
                .configure = by_sentence(mark_terms),
                .needs_grammar = false});
  registry.add({.name = "meaning",
                .needs = {layer::tree},
                .gives = {layer::terms, layer::meaning},
                .configure = configure_meaning,
                .needs_grammar = false});
}

}  // namespace situate
