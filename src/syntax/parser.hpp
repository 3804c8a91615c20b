#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <vector>

#include "document/document.hpp"
#include "syntax/chart.hpp"
#include "syntax/derivation.hpp"
#include "syntax/grammar.hpp"
#include "syntax/model.hpp"
#include "syntax/rule_table.hpp"

namespace situate {

struct ParseOptions {
  std::size_t readings = 1;
  /// Give the cheapest strict readings, searching more widely if need be, and before them a robust one if it is
  /// cheaper.
  bool seek_strict = false;
  /// Say of each learned exception which learned defaults weigh most in it.
  bool reasons = false;
  /// Another tool's analysis of the sentence, to follow where the grammar can.
  const Preference* given = nullptr;
  /// Widens the search to readings that cost about this much more than the cheapest.
  Cost threshold = 0;
  bool robust_only = false;
};

/// Whether the sentence has words, and each has a lexical entry.
bool has_entries(const Sentence& sentence);

/// The fast parser. It remembers what it has asked the logic, so use one for each thread; its results do not depend on
/// what it has parsed before.
class Parser {
 public:
  /// A longer sentence is parsed in parts, which the grammar's glue schema joins.
  static constexpr std::size_t max_words = 120;

  Parser(const Grammar& grammar, const Model& model)
      : model_(&model), table_(std::make_unique<RuleTable>(grammar)), schemata_(*table_, model) {}

  /// Cheapest first. None if a word has no entry, or if the grammar has no robust schemata and no reading.
  std::vector<Reading> parse(const Sentence& sentence, const ParseOptions& options = {});

  /// The tagger's choice of entries, as a shallow reading. Every word must have an entry.
  Reading tag(const Sentence& sentence);

  struct Candidate {
    Derivation derivation;
    Concept root;
  };
  /// The derivations that `parse` replays.
  std::vector<Candidate> derive(const Sentence& sentence, const ParseOptions& options = {});

  /// The beam of an ordinary parse.
  static Beam usual_beam(std::size_t words);

 private:
  std::vector<Candidate> derive_part(std::span<const Word> words, int offset, const ParseOptions& options);
  std::vector<Candidate> derive_in_parts(const Sentence& sentence, std::size_t longest, const ParseOptions& options);

  const Model* model_;
  std::unique_ptr<RuleTable> table_;
  SchemaIndex schemata_;
  std::vector<Reading> words_alone_;  ///< By the lexical type's number.
};

}  // namespace situate
