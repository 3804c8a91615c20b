#include "lexicon/sorts.hpp"

#include <algorithm>

#include "base/unicode.hpp"
#include "lexicon/wordnet.hpp"

namespace situate {
namespace {

constexpr std::string_view attribute = "sort:";

/// The sort of each common noun of WordNet.
StringMap<std::string> read_sorts(const std::filesystem::path& wordnet, const std::filesystem::path& rules) {
  StringMap<std::string> of_file;
  StringMap<std::string> sorts;
  for (const Row& row : read_rows(rules, 2, 3)) {
    of_file.emplace(row.cell(1), row.cell(0));
    for (const std::string& noun : row.items(2)) sorts.emplace(noun, row.cell(0));
  }
  for (WordNetWord& noun : read_wordnet_words(wordnet, "noun")) {
    const auto sort = of_file.find(noun.lexicographer_file);
    if (sort == of_file.end() || is_capitalized(noun.spelling)) continue;
    std::ranges::replace(noun.spelling, '_', ' ');
    sorts.emplace(noun.spelling, sort->second);
  }
  return sorts;
}

/// The sort with the most weight, and the next if it comes close. More would say little and multiply the descriptions.
std::vector<std::string> elect(const std::vector<Equivalent>& equivalents, const StringMap<std::string>& sorts) {
  std::map<std::string, double> weights;
  for (const auto& [text, weight] : equivalents) {
    auto sort = sorts.find(text);
    if (sort == sorts.end()) sort = sorts.find(text.substr(text.rfind(' ') + 1));
    if (sort != sorts.end()) weights[sort->second] += weight;
  }
  std::vector<std::pair<std::string, double>> ranked(weights.begin(), weights.end());
  std::ranges::stable_sort(ranked, std::greater(), [](const auto& sort) { return sort.second; });
  constexpr double close = 0.6;
  if (ranked.empty()) return {};
  if (ranked.size() == 1 || ranked[1].second < close * ranked[0].second) return {ranked[0].first};
  return {ranked[0].first, ranked[1].first};
}

std::vector<std::string> sort_terms(const Lexeme& lexeme) {
  std::vector<std::string> terms;
  std::ranges::copy_if(lexeme.traits, std::back_inserter(terms),
                       [](const std::string& term) { return term.starts_with(attribute); });
  return terms;
}

}  // namespace

void assign_sorts(const std::filesystem::path& wordnet, const std::filesystem::path& rules,
                  const StringSet& inflection_classes, Lexemes& lexemes) {
  const StringMap<std::string> sorts = read_sorts(wordnet, rules);
  std::vector<Lexeme*> unsorted;
  for (auto& [key, lexeme] : lexemes.all()) {
    if (!inflection_classes.contains(key.second) || !sort_terms(lexeme).empty()) continue;
    std::vector<std::string> elected = elect(lexemes.equivalents(key.first), sorts);
    if (elected.empty()) elected = elect({{key.first, 1}}, sorts);
    if (elected.empty()) unsorted.push_back(&lexeme);
    for (const std::string& sort : elected) lexeme.traits.insert(std::string(attribute) + sort);
  }
  for (Lexeme* const lexeme : unsorted) {
    std::vector<std::string> terms;
    for (const Lexeme* head = lexeme->head; head != nullptr && terms.empty(); head = head->head) {
      terms = sort_terms(*head);
    }
    lexeme->traits.insert(terms.begin(), terms.end());
  }
}

}  // namespace situate
