#include "lexicon/irregular.hpp"

#include <fmt/core.h>

#include "base/unicode.hpp"

namespace situate {
namespace {

/// A prefix takes the place of a start in brackets.
std::string with_prefix(const std::string& prefix, const std::string& part) {
  const std::size_t close = part.find(')');
  if (!part.starts_with('(') || close == std::string::npos) return prefix + part;
  return (prefix.empty() ? part.substr(1, close - 1) : prefix) + part.substr(close + 1);
}

}  // namespace

IrregularWords::IrregularWords(const std::filesystem::path& words_folder, const InflectionClasses& classes,
                               Lexemes& lexemes) {
  Row header;
  std::vector<std::string> targets;
  for (const Row& row : read_folder_rows(words_folder / "irregular", 1, 3)) {
    if (row.cell(0) == "@") {
      header = row;
      targets = row.items(2);
      classes.require(row.cell(1), row, 1);
      for (const std::string& target : targets) {
        if (target != "-") classes.require(target, row, 2);
      }
      continue;
    }
    const std::vector<std::string> parts = row.items(0);
    if (parts.size() != targets.size() || parts.empty()) {
      throw row.error(0, fmt::format("expected {} principal parts, as in the last '@' line", targets.size()));
    }
    Claim claim(header, 1);
    claim.traits = row.items(1);
    lexemes.add(parts.front(), claim);
    auto& known = parts_[{parts.front(), claim.inflection_class}];
    for (std::size_t index = 0; index < parts.size(); ++index) {
      if (parts[index] == "-" || targets[index] == "-") continue;
      for (const auto variant : split_at(parts[index], "/")) known.push_back({to_lower(variant), targets[index]});
    }
  }
}

std::vector<Stem> IrregularWords::principal_parts(const Stem& word, const StringSet& prefixes) const {
  for (std::size_t length = 0; length < word.lemma.size(); ++length) {
    const std::string prefix = word.lemma.substr(0, length);
    if (length > 0 && !prefixes.contains(prefix)) continue;
    const auto found = parts_.find({word.lemma.substr(length), word.table});
    if (found == parts_.end()) continue;
    std::vector<Stem> stems;
    for (const Part& part : found->second) {
      stems.push_back({with_prefix(prefix, part.text), word.lemma, part.target, word.terms, word.flags});
    }
    return stems;
  }
  return {word};
}

}  // namespace situate
