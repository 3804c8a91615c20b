#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "syntax/model.hpp"
#include "syntax/observations.hpp"

namespace situate {

/// The features of every attachment in a sentence. The root is its own head.
class AttachmentFeatures {
 public:
  explicit AttachmentFeatures(const Observations& observations);

  void collect(int word, int head, Features& features) const;
  /// The sum of the features' weights, for each head of the word.
  void weigh(int word, const Weights& weights, std::span<Cost> sums);

  static Site site(int word, int head) { return {.word = word, .head = head == word ? -1 : head}; }

 private:
  using Question = TemplateSet::Question;

  void walk(int word, int direction, const Weights& weights, std::span<Cost> sums);
  void add(const Question& question, std::uint64_t change) {
    for (const TemplateSet::Use& use : question.uses) features_[use.family] += change * use.factor;
  }

  const Observations* observations_;
  const TemplateSet* templates_;
  std::size_t width_;  ///< The number of templates.
  // Shares, by word and then by template. The root's head is last.
  Features dependents_;
  Features heads_;
  std::vector<const Question*> counting_;  ///< The probes of the kind `between`.
  std::vector<const Question*> others_;
  std::vector<std::uint16_t> counted_;  ///< For each word in turn, those that count it.
  std::vector<std::size_t> first_counted_;
  // Of the present walk.
  Features features_;
  std::vector<std::uint64_t> answers_;
};

}  // namespace situate
