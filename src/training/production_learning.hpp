#pragma once

#include <cstdint>
#include <unordered_map>
#include <vector>

#include "document/document.hpp"
#include "syntax/schema_index.hpp"
#include "training/phrase_learning.hpp"

namespace situate {

/// Estimates probabilities for the productions of the context-free approximation from text without analyses, by
/// inside-outside. It counts over the parser's packed charts, so a derivation that the beam drops gets no count.
class ProductionLearner {
 public:
  ProductionLearner(const Grammar& grammar, const Model& model);

  void add(const Sentence& sentence);
  /// The model with the productions' costs.
  [[nodiscard]] Model learn(const Progress& progress) const;

 private:
  /// Items are numbered daughters first; item 0 stands for no daughter, and the last for the whole sentence.
  struct Edge {
    std::int32_t mother;
    std::int32_t left;
    std::int32_t right;
    std::int32_t production;  ///< -1 for a word or a top.
  };
  struct Production {
    std::uint64_t key;
    std::uint64_t mother;
  };

  static double count(const std::vector<Edge>& edges, const std::vector<double>& probabilities,
                      std::vector<double>& counts);

  Model model_;
  RuleTable table_;
  SchemaIndex schemata_;
  std::vector<std::vector<Edge>> charts_;
  std::vector<Production> productions_;
  std::unordered_map<std::uint64_t, std::int32_t> numbers_;
};

}  // namespace situate
