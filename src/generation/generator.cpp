#include "generation/generator.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

#include "generation/reading_semantics.hpp"
#include "generation/spelling.hpp"

namespace situate::generation {
namespace {

/// How many sentences are parsed back, and how much more marked than the first that passes they can be.
struct Effort {
  std::size_t sentences;
  Cost window;
};
constexpr Effort for_all{48, 7 * cost_unit / 2};
constexpr Effort for_best{16, cost_unit / 4};

/// If no sentence has the meaning as its first reading, so many readings of so many are looked at.
constexpr std::size_t further_readings = 12;
constexpr std::size_t further_sentences = 4;
constexpr std::size_t most_verbs_tried = 8;

bool has_finite_verb(const Reading& reading) {
  static const Symbol finite("VerbForm=Fin");
  return std::ranges::any_of(reading.words,
                             [](const WordAnalysis& word) { return std::ranges::count(word.features, finite) > 0; });
}

}  // namespace

struct Generator::Parts {
  Parts(const Analyser& analyser, const LanguageFiles& files)
      : code(files.language),
        language(*analyser.language()),
        usage(files.folder / "generation.dl", language.grammar),
        worker(analyser),
        cues(analyser.cues()),
        vocabulary(files, language, usage),
        speller(language.tokenizer, usage),
        guide(std::make_unique<SchemaGuide>(language.grammar, usage)) {}

  /// Cheapest first. If there are none, `problems` says why.
  std::vector<Spelling> build(const Semantics& semantics, bool wide, std::size_t count,
                              std::vector<std::string>& problems) {
    const Plans plans = plan(semantics, vocabulary, usage, wide);
    problems = plans.problems;
    if (!problems.empty()) return {};
    const Forest forest = build_forest(plans, *guide, wide);
    std::vector<Spelling> spellings;
    for (const WordString& string : cheapest_strings(forest, usage, count)) {
      for (Spelling& spelling : speller.spell(string)) spellings.push_back(std::move(spelling));
    }
    std::ranges::stable_sort(spellings, {}, &Spelling::cost);
    std::set<std::string> seen;
    std::erase_if(spellings, [&](const Spelling& spelling) { return !seen.insert(spelling.text).second; });
    spellings.resize(std::min(spellings.size(), count));
    if (spellings.empty()) problems = {forest.failure.empty() ? "its words cannot stand side by side" : forest.failure};
    return spellings;
  }

  std::string code;
  const Language& language;
  Usage usage;
  Analyser::Worker worker;
  const Cues& cues;
  Vocabulary vocabulary;
  Speller speller;
  std::unique_ptr<SchemaGuide> guide;
};

Generator::Generator(const Analyser& analyser, const LanguageFiles& files)
    : parts_(std::make_unique<Parts>(analyser, files)) {}

Generator::~Generator() = default;

const std::string& Generator::code() const { return parts_->code; }
const Language& Generator::language() const { return parts_->language; }
const Cues& Generator::cues() const { return parts_->cues; }
const Usage& Generator::usage() const { return parts_->usage; }
Vocabulary& Generator::vocabulary() { return parts_->vocabulary; }

bool Generator::is_well_formed(const Reading& reading) const {
  return std::ranges::all_of(reading.signs, [&](const Sign& sign) {
    return !sign.robust || std::ranges::count(usage().tolerated, sign.schema) > 0;
  });
}

Semantics Generator::semantics_of(const Sentence& sentence, const Reading& reading) const {
  return generation::semantics_of(sentence, reading, cues(), usage());
}

std::size_t Generator::listed_predicates(const Semantics& semantics) {
  return std::ranges::count_if(semantics.nodes, [&](const Node& node) {
    return std::ranges::any_of(vocabulary().analyses(node.predicate), [&](const FormAnalysis& analysis) {
      return !analysis.guessed && analysis.lemma == node.predicate && analysis.upos.text() != "PROPN";
    });
  });
}

Sentence Generator::read(const std::string& text, std::size_t readings) {
  std::vector<Sentence> sentences = language().tokenizer.split(text, Layout::lines);
  if (sentences.size() != 1) return {};
  parts_->worker.analyse(sentences.front(), {.readings = readings});
  return std::move(sentences.front());
}

Sentence Generator::read(const std::string& text) {
  Sentence sentence = read(text, 1);
  if (sentence.readings.empty()) return sentence;
  const auto is_good = [&](const Reading& reading) { return is_well_formed(reading); };
  if (!is_good(sentence.readings.front())) {
    Sentence again = sentence;
    parts_->worker.analyse(again, {.seek_strict = true});
    const auto found = std::ranges::find_if(again.readings, is_good);
    if (found != again.readings.end()) sentence.readings = {std::move(*found)};
  }
  const Reading& first = sentence.readings.front();
  if (first.words.back().upos.text() != "PUNCT" || has_finite_verb(first)) return sentence;

  // A verb that is a noun too can turn a whole sentence into a compound, so each word is tried as the verb.
  std::optional<Reading> clause;
  for (std::size_t word = 0, tried = 0; word < sentence.words.size() && tried < most_verbs_tried; ++word) {
    Sentence again = sentence;
    std::erase_if(again.words[word].entries, [&](const LexicalEntry& entry) { return !vocabulary().can_state(entry); });
    if (again.words[word].entries.empty()) continue;
    ++tried;
    again.readings = parts_->worker.parse(again, {});
    parts_->worker.interpret(again, {});
    if (again.readings.empty() || !is_good(again.readings.front())) continue;
    if (!clause || again.readings.front().score < clause->score) clause = std::move(again.readings.front());
  }
  if (clause) sentence.readings = {std::move(*clause)};
  return sentence;
}

Outcome Generator::generate(const Semantics& semantics, const Request& request) {
  Outcome outcome;
  if (semantics.nodes.size() > Semantics::max_nodes) {
    outcome.problems = {fmt::format("a meaning can have at most {} predications", Semantics::max_nodes)};
    return outcome;
  }
  parts_->vocabulary.trim();
  if (parts_->guide->table().is_full()) {
    parts_->guide = std::make_unique<SchemaGuide>(language().grammar, usage());
  }
  const Effort effort = request.all ? for_all : for_best;
  const auto add = [&](const Spelling& spelling, const Sentence& sentence) {
    const auto found = std::ranges::find_if(sentence.readings, [&](const Reading& reading) {
      if (!request.as_annotated && !is_well_formed(reading)) return false;
      return request.says_it ? request.says_it(sentence, reading) : matches(semantics, semantics_of(sentence, reading));
    });
    if (found != sentence.readings.end()) outcome.results.push_back({spelling.text, found->score, spelling.cost});
  };
  for (const bool wide : {false, true}) {
    std::vector<std::string> problems;
    const std::vector<Spelling> spellings = parts_->build(semantics, wide, effort.sentences, problems);
    if (!wide) outcome.problems = std::move(problems);
    if (outcome.unconfirmed.empty() && !spellings.empty()) outcome.unconfirmed = spellings.front().text;
    bool doubted = request.all || !request.further_readings;
    for (const Spelling& spelling : spellings) {
      if (!outcome.results.empty() && spelling.cost > outcome.results.front().markedness + effort.window) break;
      // Where one sentence is wanted, the plain one that is ambiguous is better than a marked one that is not.
      if (spelling.cost > spellings.front().cost + effort.window && !std::exchange(doubted, true)) {
        add(spellings.front(), read(spellings.front().text, further_readings));
        if (!outcome.results.empty()) return {std::move(outcome.results), true, {}, {}};
      }
      add(spelling, request.as_annotated ? read(spelling.text, 1) : read(spelling.text));
    }
    outcome.ambiguous = outcome.results.empty();
    for (std::size_t index = 0; index < std::min(spellings.size(), further_sentences); ++index) {
      if (!outcome.results.empty() || !request.further_readings) break;
      add(spellings[index], read(spellings[index].text, further_readings));
    }
    if (outcome.results.empty()) continue;
    std::ranges::stable_sort(outcome.results, {}, &Realisation::score);
    return {std::move(outcome.results), outcome.ambiguous, {}, {}};
  }
  outcome.ambiguous = false;
  if (!outcome.unconfirmed.empty()) {
    outcome.problems = {
        fmt::format("no sentence parses back to the meaning; the nearest is \"{}\"", outcome.unconfirmed)};
  }
  return outcome;
}

Generator& Generators::at(std::size_t place) {
  return loaded_.try_emplace(place, analysers_.at(place), languages().at(place)).first->second;
}

}  // namespace situate::generation
