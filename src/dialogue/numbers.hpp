#pragma once

#include <cstddef>
#include <vector>

#include "dialogue/request.hpp"

namespace situate::dialogue {

// Both functions read tokens in lower case from `start`. Where they find nothing, the end is `start`.

struct Phrase {
  std::size_t end = 0;
  const QuestionWords::Line* line = nullptr;
};

/// The longest phrase with this use.
Phrase match_phrase(const QuestionWords& words, Use use, const Strings& tokens, std::size_t start);

struct Number {
  std::size_t end = 0;
  std::vector<Bound> bounds = {};
};

/// "1,200", "at least two million", "2027-03-01", and as a range "3 and 5".
Number read_number(const QuestionWords& words, const Strings& tokens, std::size_t start, bool as_range);

}  // namespace situate::dialogue
