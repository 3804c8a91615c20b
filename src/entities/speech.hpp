#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "entities/clause_view.hpp"
#include "entities/phrase.hpp"

namespace situate::entities {

/// A stretch of a sentence in quotation marks.
struct Quotation {
  enum class Turn : std::uint8_t {
    continued,  ///< Whoever spoke last goes on.
    announced,  ///< What went before ends in a colon.
    taken,
  };

  std::size_t start = 0;
  std::size_t end = 0;
  Turn turn = Turn::taken;
  PhraseIndex speaker = {};
  PhraseIndex addressee = {};
};

/// Follows direct speech from sentence to sentence. A quotation inside another is part of it.
class QuotationReader {
 public:
  std::vector<Quotation> read(const ClauseView& view);
  /// Whether a quotation runs on into the sentence.
  [[nodiscard]] bool continues_in(const Sentence& sentence) const {
    return !opening_mark_.empty() && !sentence.opens_paragraph;
  }

 private:
  std::string opening_mark_;  ///< Of the quotation that is still open, like the next.
  std::string closing_marks_;
  bool announced_ = false;
};

/// For each word, the quotation that it is in.
using Voices = std::vector<std::optional<std::size_t>>;
Voices voices_of(const std::vector<Quotation>& quotations, std::size_t words);

/// Finds who says each quotation and to whom, and marks the phrases that speak. Word order counts for more than the
/// tree here, because a parser is at its worst around quotation marks.
void find_speakers(const ClauseView& view, std::vector<Phrase>& phrases, std::vector<Quotation>& quotations);

}  // namespace situate::entities
