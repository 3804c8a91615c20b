#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "lexicon/analysis.hpp"
#include "lexicon/lexicon.hpp"
#include "lexicon/morphology.hpp"
#include "lexicon/pattern.hpp"

namespace situate {

/// The rules of a language's guesses.tsv, which go by a word's shape and ending.
class Guesser {
 public:
  /// When a rule is tried. The file's header explains each.
  enum class Stage : std::uint8_t { number, derived, guess, name, modifier, rest };

  Guesser(const std::filesystem::path& words_folder, const Morphology& morphology);

  [[nodiscard]] std::vector<Analysis> guess(std::string_view form, Stage stage) const;
  void list_descriptions(std::vector<LexicalDescription>& descriptions) const;

 private:
  struct Rule {
    Stage stage = Stage::guess;
    Pattern shape;
    std::vector<bool> fits_shape;
    Pattern stem;
    bool numeral = false;
    std::vector<Ending> endings;
    std::string terms;
    std::string lemma;
  };

  [[nodiscard]] bool is_numeral(std::string_view text) const;

  std::vector<Rule> rules_;
  std::vector<std::string> numeral_parts_;
};

}  // namespace situate
