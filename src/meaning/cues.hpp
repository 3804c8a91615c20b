#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <string_view>

#include "base/rows.hpp"

namespace situate {

/// What the meaning of a sentence depends on and its dependencies do not show. A language's meaning.tsv lists the
/// lemmas, or for `question_phrase` the concepts and for `link` the endings, that give each.
enum class Cue : std::uint8_t {
  negative,
  modal,
  conditional,
  factive,
  disjunction,
  report,
  agent,
  subject_control,
  relative,
  question_mark,
  question_phrase,
  quotation_mark,
  link,
  possessor,  ///< A preposition that stands for a genitive.
  copula,
};

class Cues {
 public:
  /// A file that does not exist gives no cues.
  explicit Cues(const std::filesystem::path& file);

  const StringSet& operator[](Cue cue) const { return words_[static_cast<std::size_t>(cue)]; }

 private:
  std::array<StringSet, static_cast<std::size_t>(Cue::copula) + 1> words_;
};

}  // namespace situate
