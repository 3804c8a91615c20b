#include "text/token_rules.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace situate {

TokenRules::TokenRules(const std::filesystem::path& words_folder) {
  if (!std::filesystem::is_directory(words_folder)) {
    throw Error(fmt::format("{}: cannot read: no such folder", words_folder.string()));
  }
  const std::map<std::string_view, StringSet*> lists{
      {"abbreviation", &abbreviations},       {"final_abbreviation", &final_abbreviations},
      {"sentence_opener", &sentence_openers}, {"before_ordinal", &before_ordinal},
      {"after_ordinal", &after_ordinal},      {"after_truncation", &after_truncation},
      {"hyphen_prefix", &hyphen_prefixes},    {"extension", &extensions},
      {"letter_word", &letter_words},         {"unit", &units},
      {"number_shape", &number_shapes},       {"lone_mark", &lone_marks},
      {"small_opener", &small_openers},       {"before_hyphen", &before_hyphen}};
  for (const char* file : {"abbreviations.tsv", "boundaries.tsv"}) {
    for (const Row& row : read_rows(words_folder / "tokens" / file, 2, 2)) {
      const auto words = row.items(1);
      if (const auto list = lists.find(row.cell(0)); list != lists.end()) {
        list->second->insert(words.begin(), words.end());
      } else if (row.cell(0) == "clitic") {
        clitics.insert(clitics.end(), words.begin(), words.end());
      } else {
        throw row.error(0, fmt::format("unknown list '{}'", row.cell(0)));
      }
    }
  }
  for (const Row& row : read_rows(words_folder / "tokens" / "contractions.tsv", 2, 2)) {
    if (row.items(1).size() < 2) throw row.error(1, "a contraction has two or more words");
    contractions[std::string(row.cell(0))] = row.items(1);
    longest_contraction = std::max(longest_contraction, row.cell(0).size());
  }
}

}  // namespace situate
