#include "meaning/interpreter.hpp"

#include <algorithm>

#include "meaning/facts.hpp"
#include "meaning/predications.hpp"

namespace situate {
namespace {

constexpr std::size_t most_rivals = 12;
/// Wide enough for any reading that two kept axioms can pay for, and below the cost of a departure.
constexpr Cost rival_threshold = 16 * cost_unit;
constexpr Cost departure = 40 * cost_unit;

bool is_core(Symbol relation) { return relation.text() == "nsubj" || relation.text() == "obj"; }

/// The reading's own attachments, with its subjects and objects left open.
Preference rivals_of(const Sentence& sentence, const Reading& reading) {
  Preference preference{{}, {}, {}, departure, departure, 0};
  for (std::size_t word = 0; word < reading.words.size(); ++word) {
    const WordAnalysis& analysis = reading.words[word];
    const Symbol relation = universal_relation(analysis.relation);
    preference.heads.push_back(static_cast<int>(analysis.head == 0 ? word : analysis.head - 1));
    preference.relations.push_back(is_core(relation) ? Symbol() : relation);
    preference.entries.emplace_back(sentence.words[word].entries.size());
  }
  return preference;
}

bool same_analysis(const Reading& left, const Reading& right) {
  return std::ranges::equal(left.words, right.words, [](const WordAnalysis& one, const WordAnalysis& other) {
    return one.head == other.head && one.relation == other.relation && one.upos == other.upos;
  });
}

std::vector<std::string> broken_axioms(const Reading& reading) {
  std::vector<std::string> texts;
  for (const Exception& exception : reading.exceptions) {
    if (exception.of_ontology) texts.push_back(exception.text);
  }
  return texts;
}

}  // namespace

Interpreter::Interpreter(const Cues& cues, const Domain* domain) : cues_(&cues), domain_(domain) {
  if (domain != nullptr) selector_.emplace(*domain);
}

/// Of the properties that a verb can say, keeps those that its arguments suit best.
std::size_t Interpreter::select(const DependencyTree& tree, const Clause& clause, Reading& reading,
                                std::vector<Statable>& fit) {
  std::vector<Statable> statables = domain_->frames.find(tree, clause);
  if (statables.empty() || !selector_) return 0;
  std::vector<Mention>& mentions = reading.meaning.mentions;
  std::vector<Selector::Outcome> outcomes;
  outcomes.reserve(statables.size());
  for (const Statable& statable : statables) outcomes.push_back(selector_->check(statable, mentions));
  const Selector::Outcome best = std::ranges::min(outcomes, {}, [](const Selector::Outcome& outcome) {
    return std::pair(outcome.tested == 0 ? 1 : 0, outcome.exceptions.size());
  });
  reading.exceptions.insert(reading.exceptions.end(), best.exceptions.begin(), best.exceptions.end());
  for (std::size_t index = 0; index < statables.size(); ++index) {
    if (outcomes[index].exceptions.size() > best.exceptions.size()) continue;
    Statable& statable = statables[index];
    selector_->narrow(statable, mentions);
    for (Words* const words : {&statable.subjects, &statable.objects}) {
      std::erase_if(*words, [&](std::size_t word) { return std::ranges::count(outcomes[index].unfit, word) > 0; });
    }
    fit.push_back(std::move(statable));
  }
  return best.tested;
}

std::size_t Interpreter::add_facts(const DependencyTree& tree, const std::vector<std::optional<Clause>>& clauses,
                                   Reading& reading) {
  std::size_t tested = 0;
  std::vector<std::vector<Statable>> statables(clauses.size());
  for (const std::optional<Clause>& clause : clauses) {
    if (clause) tested += select(tree, *clause, reading, statables[clause->word]);
  }
  FactFinder facts(*domain_, tree, reading);
  for (const std::optional<Clause>& clause : clauses) {
    if (!clause || !clause->asserted) continue;
    for (const Statable& statable : statables[clause->word]) facts.state(statable, clause->word);
    facts.apply_rules(*clause);
  }
  facts.add_consequences();
  return tested;
}

std::size_t Interpreter::interpret(const Sentence& sentence, Reading& reading) {
  // A grammar without a mapping to Universal Dependencies has no meaning to read.
  if (std::ranges::all_of(reading.words, [](const WordAnalysis& word) { return word.upos.empty(); })) return 0;
  const DependencyTree tree(sentence, reading, *cues_);
  const std::vector<std::optional<Clause>> clauses = find_clauses(tree);
  add_predications(tree, clauses, reading.meaning);
  if (domain_ == nullptr) return 0;

  const std::size_t earlier = reading.exceptions.size();
  reading.meaning.mentions = domain_->gazetteer.find(tree);
  const std::size_t tested = add_facts(tree, clauses, reading);
  for (const Exception& exception : std::span(reading.exceptions).subspan(earlier)) reading.score += exception.weight;
  return tested;
}

std::vector<Reading> Interpreter::parse(Parser& parser, const Sentence& sentence, const ParseOptions& options) {
  std::vector<Reading> readings = parser.parse(sentence, options);
  if (readings.empty()) return readings;
  const std::size_t tested = interpret(sentence, readings.front());
  for (Reading& reading : std::span(readings).subspan(1)) interpret(sentence, reading);

  const std::size_t wanted = readings.size();
  if (tested > 0 && options.given == nullptr && (options.reasons || !broken_axioms(readings.front()).empty())) {
    const Preference preference = rivals_of(sentence, readings.front());
    const auto robust = [](const Reading& reading) { return std::ranges::count_if(reading.signs, &Sign::robust); };
    for (Reading& rival : parser.parse(sentence, {most_rivals, false, options.reasons, &preference, rival_threshold})) {
      // A rival may not get round an axiom by leaving the verb without its arguments, or by ignoring their case.
      const auto is_same = [&](const Reading& old) { return same_analysis(old, rival); };
      if (robust(rival) <= robust(readings.front()) && std::ranges::none_of(readings, is_same) &&
          interpret(sentence, rival) >= tested) {
        readings.push_back(std::move(rival));
      }
    }
  }
  std::ranges::stable_sort(readings, {}, &Reading::score);
  std::vector<std::string>& deciding = readings.front().meaning.deciding_axioms;
  const std::vector<std::string> own = broken_axioms(readings.front());
  for (const Reading& rival : readings) {
    for (std::string& axiom : broken_axioms(rival)) {
      if (std::ranges::count(own, axiom) + std::ranges::count(deciding, axiom) == 0)
        deciding.push_back(std::move(axiom));
    }
  }
  readings.resize(wanted);
  return readings;
}

}  // namespace situate
