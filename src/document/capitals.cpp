#include "document/capitals.hpp"

#include "base/unicode.hpp"

namespace situate {

bool is_in_capitals(std::span<const Word> words) {
  std::size_t in_capitals = 0;
  for (const Word& word : words) {
    // The words of a contraction do not keep its capitals.
    const bool is_part = (&word != &words.front() && (&word - 1)->token == word.token) ||
                         (&word != &words.back() && (&word + 1)->token == word.token);
    if (is_all_capitals(word.form)) {
      ++in_capitals;
    } else if (!is_part && word_shape(word.form).find('x') != std::string::npos) {
      return false;
    }
  }
  return in_capitals >= 2;
}

}  // namespace situate
