#include "lexicon/guesser.hpp"

#include <algorithm>
#include <array>

#include "base/unicode.hpp"

namespace situate {
namespace {

constexpr std::array<std::string_view, 6> stage_names{"number", "derived", "guess", "name", "modifier", "rest"};

/// Nearly all words have one of these shapes, so each rule's answer for them is kept.
constexpr std::array<std::string_view, 2> common_shapes{"x", "Xx"};

Origin origin_of(Guesser::Stage stage) {
  if (stage == Guesser::Stage::number) return Origin::number;
  return stage == Guesser::Stage::derived ? Origin::derived : Origin::guess;
}

/// "=" keeps the stem as it is written, "_" puts it in lower case, and "^" gives it one capital. An ending may follow.
std::string make_lemma(std::string_view recipe, std::string_view stem) {
  std::string lemma = recipe.front() == '=' ? std::string(stem) : to_lower(stem);
  if (recipe.front() == '^') lemma = capitalize(lemma);
  return lemma.append(recipe.substr(1));
}

}  // namespace

Guesser::Guesser(const std::filesystem::path& words_folder, const Morphology& morphology)
    : numeral_parts_(morphology.settings().numeral_parts) {
  for (const Row& row : read_rows(words_folder / "guesses.tsv", 5, 6)) {
    const auto stage = std::ranges::find(stage_names, row.cell(0));
    if (stage == stage_names.end()) throw row.error(0, "expected number, derived, guess, name, modifier or rest");
    if (row.cell(3).find_first_of("=_^") != 0) throw row.error(3, "a lemma starts with '=', '_' or '^'");
    Rule& rule = rules_.emplace_back();
    rule.stage = static_cast<Stage>(stage - stage_names.begin());
    rule.shape = Pattern(row.cell(1));
    for (const std::string_view shape : common_shapes) rule.fits_shape.push_back(rule.shape.matches(shape));
    rule.stem = Pattern(row.cell(2));
    rule.numeral = row.cell(2) == "#";
    rule.lemma = row.cell(3);
    rule.terms = terms_cell(row, 4);
    rule.endings = row.cell(5).empty() ? std::vector<Ending>{{"", "", std::nullopt, row.position}}
                                       : morphology.tables().endings(morphology.tables().table_cell(row, 5));
  }
}

bool Guesser::is_numeral(std::string_view text) const {
  const auto starts = [&](const std::string& part) { return part[0] == text[0] && text.starts_with(part); };
  if (std::ranges::none_of(numeral_parts_, starts)) return false;
  std::vector<bool> reached(text.size() + 1);
  reached[0] = true;
  for (std::size_t offset = 0; offset < text.size(); ++offset) {
    if (!reached[offset]) continue;
    for (const std::string& part : numeral_parts_) {
      if (text.substr(offset).starts_with(part)) reached[offset + part.size()] = true;
    }
  }
  return reached.back();
}

std::vector<Analysis> Guesser::guess(std::string_view form, Stage stage) const {
  std::vector<Analysis> analyses;
  const std::string shape = word_shape(form);
  const std::string lower = to_lower(form);
  const auto known = std::ranges::find(common_shapes, shape);
  for (const Rule& rule : rules_) {
    if (rule.stage != stage) continue;
    if (known == common_shapes.end() ? !rule.shape.matches(shape) : !rule.fits_shape[known - common_shapes.begin()])
      continue;
    for (const Ending& ending : rule.endings) {
      if (lower.size() <= ending.text.size() || !lower.ends_with(ending.text)) continue;
      const std::string_view key = std::string_view(lower).substr(0, lower.size() - ending.text.size());
      if (!(rule.numeral ? is_numeral(key) : rule.stem.matches(key))) continue;
      const std::string_view stem = first_code_points(form, count_code_points(key));
      analyses.push_back(attach(stem, make_lemma(rule.lemma, stem), rule.terms, ending));
      analyses.back().origin = origin_of(stage);
    }
    if (stage == Stage::rest && !analyses.empty()) break;
  }
  return analyses;
}

void Guesser::list_descriptions(std::vector<LexicalDescription>& descriptions) const {
  for (const Rule& rule : rules_) {
    for (const Ending& ending : rule.endings) {
      descriptions.push_back({attach("", "", rule.terms, ending).entry().description, ending.position});
    }
  }
}

}  // namespace situate
