#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "dialogue/answer.hpp"
#include "dialogue/request.hpp"

namespace situate::dialogue {

/// A question that was answered.
struct Turn {
  Request request;
  Ids answers;  ///< The first few.
  std::size_t total = 0;
};

/// Something that a pronoun, a definite phrase or a bare property can refer to.
struct Topic {
  Request description;  ///< Its root is the thing.
  int cost = 0;         ///< Less for what is nearer to the centre of attention.
  bool is_plural = false;
  bool is_kind = false;  ///< A class or a noun was mentioned, and no particular thing.
};

/// The things that the turns spoke of or brought up, the latest turn last.
std::vector<Topic> topics_of(const Vocabulary& vocabulary, const std::vector<Turn>& turns);

Theme theme_of(const Vocabulary& vocabulary, const Request& request, const std::vector<Turn>& turns);

}  // namespace situate::dialogue
