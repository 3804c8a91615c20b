#include "syntax/given_analysis.hpp"

#include <algorithm>

#include "logic/recognition.hpp"

namespace situate {
namespace {

// A wrong head is worse than a wrong relation, that than a wrong tag, and that than a robust schema. Treebanks'
// features are often made by machine, so they count least.
constexpr Cost other_head = 30 * cost_unit;
constexpr Cost other_relation = 20 * cost_unit;
constexpr Cost other_upos = 12 * cost_unit;
constexpr Cost robust_schema = 2 * cost_unit;
constexpr Cost other_lemma = 2 * cost_unit;
constexpr Cost other_feature = cost_unit / 2;

Symbol the_word() {
  static const Symbol name("the word");
  return name;
}

std::string_view key_of(Symbol feature) { return std::string_view(feature.text()).substr(0, feature.text().find('=')); }

}  // namespace

bool AnalysisMatcher::contradicts(const Situation& word, Symbol feature) const {
  Truth own = Truth::never;
  bool mapped = false;
  bool rival = false;
  for (const Correspondence& entry : grammar_->mapping.features) {
    if (key_of(entry.term) != key_of(feature)) continue;
    const Truth truth = recognise(word.graph(), word.node(the_word()), *entry.description);
    mapped |= entry.term == feature;
    if (entry.term == feature) own = std::max(own, truth);
    rival |= entry.term != feature && truth == Truth::holds;
  }
  return mapped && (own == Truth::never || (own == Truth::unknown && rival));
}

Cost AnalysisMatcher::mismatch(const LexicalEntry& entry, const WordAnalysis& given) {
  auto found = words_.find(entry.description);
  if (found == words_.end()) {
    Situation situation(grammar_->terminology);
    std::ignore = situation.tell(the_word(), grammar_->lexical_description(entry.description));
    found = words_.emplace(entry.description, std::move(situation)).first;
  }
  const Situation& word = found->second;
  Cost cost = given.lemma == "_" || given.lemma == entry.lemma ? 0 : other_lemma;
  if (!given.upos.empty() && given.upos != first_term(grammar_->mapping.upos, word, the_word())) cost += other_upos;
  for (const Symbol feature : given.features) cost += contradicts(word, feature) ? other_feature : 0;
  return cost;
}

Preference AnalysisMatcher::preference_for(const Sentence& sentence, const TreebankSentence& analysis) {
  Preference preference{{}, {}, {}, other_head, other_relation, robust_schema};
  for (std::size_t index = 0; index < sentence.words.size(); ++index) {
    const WordAnalysis& given = analysis.words[index];
    const std::size_t head = given.head == 0 ? index : given.head - 1;
    preference.heads.push_back(analysis.has_head[index] ? static_cast<int>(head) : -1);
    preference.relations.push_back(universal_relation(given.relation));
    std::vector<Cost>& costs = preference.entries.emplace_back();
    for (const LexicalEntry& entry : sentence.words[index].entries) costs.push_back(mismatch(entry, given));
    const Cost least = costs.empty() ? 0 : std::ranges::min(costs);
    for (Cost& cost : costs) cost -= least;
  }
  return preference;
}

}  // namespace situate
