#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "base/rows.hpp"
#include "lexicon/endings.hpp"
#include "lexicon/lexemes.hpp"
#include "lexicon/pattern.hpp"
#include "lexicon/settings.hpp"
#include "lexicon/stem_file.hpp"

namespace situate {

/// The inflection classes of a language: rules that lead from a lemma to its stems and their tables of endings.
class InflectionClasses {
 public:
  InflectionClasses(const std::filesystem::path& words_folder, const Settings& settings);

  /// Throws an Error, with its caret under a cell, if the name is neither a class nor a table.
  void require(std::string_view name, const Row& row, std::size_t index) const;

  /// Adds the stems that come from `start`, whose key is the text to change and whose table names a class or a table.
  void inflect(const Stem& start, const Lexeme& lexeme, std::vector<Stem>& stems) const;

 private:
  struct Rule {
    Pattern pattern;
    std::string strip;
    std::string before;
    std::string after;
    bool mutates = false;
    bool doubles = false;  ///< Whether the last letter is written twice.
    bool attested = false;
    std::uint32_t flags = 0;
    std::string target;
    std::string terms;
  };

  /// Alternative rules for one part of a paradigm.
  struct Slot {
    std::string name;
    std::vector<Rule> rules;
  };

  [[nodiscard]] Rule read_rule(const Row& row) const;
  /// Empty if the text has no vowel that changes.
  [[nodiscard]] std::string mutate(std::string_view text) const;
  void apply(const Rule& rule, const Stem& start, const Lexeme& lexeme, std::vector<Stem>& stems) const;

  EndingTables tables_;
  std::vector<std::pair<std::string, std::string>> mutations_;
  StringMap<std::vector<Slot>> classes_;
  StringSet targets_;
};

}  // namespace situate
