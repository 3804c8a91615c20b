#include "lexicon/hunspell.hpp"

#include "base/source.hpp"
#include "base/unicode.hpp"
#include "lexicon/pattern.hpp"

namespace situate {
namespace {

struct FlagRule {
  Pattern flags;
  Pattern shape;
  Pattern word;
  Claim claim;
  std::string ending;  ///< Of a form that the flags attest.
};

}  // namespace

void read_hunspell(const std::filesystem::path& dictionary, const std::filesystem::path& rules,
                   const InflectionClasses& classes, Lexemes& lexemes) {
  std::vector<FlagRule> flag_rules;
  for (const Row& row : read_rows(rules, 4, 6)) {
    flag_rules.push_back(
        {Pattern(row.cell(0)), Pattern(row.cell(1)), Pattern(row.cell(2)), Claim(row, 3), std::string(row.cell(5))});
    if (const auto& name = flag_rules.back().claim.inflection_class; !name.empty()) classes.require(name, row, 3);
  }
  const std::string text = read_file(dictionary);
  for (const std::string_view line : split_at(text, "\n")) {
    const std::string_view word = line.substr(0, line.find('/'));
    const std::string_view flags = word.size() < line.size() ? line.substr(word.size() + 1) : "-";
    const std::string shape = word_shape(word);
    for (const FlagRule& rule : flag_rules) {
      if (!rule.flags.matches(flags) || !rule.shape.matches(shape) || !rule.word.matches(word)) continue;
      Forms forms;
      if (!rule.ending.empty()) forms = std::make_shared<std::vector<std::string>>(1, to_lower(word) + rule.ending);
      lexemes.add(word, rule.claim, forms);
    }
  }
}

}  // namespace situate
