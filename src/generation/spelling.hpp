#pragma once

#include <map>
#include <string>
#include <vector>

#include "generation/forest.hpp"
#include "text/tokenizer.hpp"

namespace situate::generation {

struct Spelling {
  std::string text;
  Cost cost = 0;
};

/// The tokenizer run backwards: spaces, contractions, and the capital at the start.
class Speller {
 public:
  /// Throws an Error for a contraction that the tokenizer does not split in two.
  Speller(const Tokenizer& tokenizer, const Usage& usage);

  /// With every contraction, and then with each one undone.
  [[nodiscard]] std::vector<Spelling> spell(const WordString& string) const;

 private:
  const Usage* usage_;
  std::map<std::pair<std::string, std::string>, std::string> contractions_;
};

}  // namespace situate::generation
