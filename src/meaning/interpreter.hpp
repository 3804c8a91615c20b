#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "document/document.hpp"
#include "meaning/domain.hpp"
#include "meaning/selection.hpp"
#include "syntax/parser.hpp"

namespace situate {

/// Gives readings their meaning, and lets the ontology choose among them. Use one for each thread.
class Interpreter {
 public:
  /// `domain` can be null.
  Interpreter(const Cues& cues, const Domain* domain);

  /// Fills the reading's meaning, and adds the ontology's axioms that it breaks to its exceptions and its score.
  /// Returns how many arguments were held against the ontology.
  std::size_t interpret(const Sentence& sentence, Reading& reading);

  /// Adds the facts that the clauses state of the reading's mentions, and the axioms that they break. The reading need
  /// not be the tree's, and needs only its mentions. Returns the same as `interpret`.
  std::size_t add_facts(const DependencyTree& tree, const std::vector<std::optional<Clause>>& clauses,
                        Reading& reading);

  /// The parser's readings, interpreted and ranked anew. Where the first breaks an axiom, those that deal its subjects
  /// and objects differently compete with it.
  std::vector<Reading> parse(Parser& parser, const Sentence& sentence, const ParseOptions& options);

 private:
  std::size_t select(const DependencyTree& tree, const Clause& clause, Reading& reading, std::vector<Statable>& fit);

  const Cues* cues_;
  const Domain* domain_;
  std::optional<Selector> selector_;
};

}  // namespace situate
