#pragma once

#include <cstddef>

#include "syntax/model.hpp"
#include "syntax/observations.hpp"
#include "syntax/projective.hpp"

namespace situate {

/// The features of every attachment in a sentence, for scouting or for the attachment itself. The root is its own head.
class AttachmentFeatures {
 public:
  AttachmentFeatures(const Observations& observations, Decision decision);

  void collect(int word, int head, Features& features) const;
  /// The sum of the weights for every word and head.
  [[nodiscard]] Square<Cost> weigh_all(const Weights& weights) const;

  static Site site(int word, int head) { return {.word = word, .head = head == word ? -1 : head}; }

 private:
  const Observations* observations_;
  Decision decision_;
  std::size_t width_;  ///< The number of templates.
  // The words' shares, by word and then by template. The root's head is last.
  Features dependents_;
  Features heads_;
};

}  // namespace situate
