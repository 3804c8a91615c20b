#pragma once

#include <span>
#include <unordered_map>

#include "document/conllu_reader.hpp"
#include "document/document.hpp"
#include "logic/situation.hpp"
#include "syntax/grammar.hpp"
#include "syntax/guide.hpp"

namespace situate {

/// Turns an analysis in Universal Dependencies into costs for the parser, by reading the grammar's mapping backwards.
class AnalysisMatcher {
 public:
  explicit AnalysisMatcher(const Grammar& grammar) : grammar_(&grammar) {}

  /// The preference's costs are high enough that the parser follows the analysis wherever the grammar can.
  Preference preference_for(const Sentence& sentence, const TreebankSentence& analysis);

 private:
  Cost mismatch(const LexicalEntry& entry, const WordAnalysis& given);
  [[nodiscard]] bool contradicts(const Situation& word, Symbol feature) const;

  const Grammar* grammar_;
  std::unordered_map<Symbol, Situation> words_;  ///< By description.
};

}  // namespace situate
