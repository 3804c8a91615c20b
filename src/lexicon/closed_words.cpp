#include "lexicon/closed_words.hpp"

#include <fmt/core.h>

#include <set>

#include "base/unicode.hpp"

namespace situate {

ClosedWords::ClosedWords(const std::filesystem::path& words_folder, const Morphology& morphology) {
  if (!std::filesystem::is_directory(words_folder)) {
    throw Error(fmt::format("{}: cannot read: no such folder", words_folder.string()));
  }
  const EndingTables& tables = morphology.tables();
  for (const Row& row : read_folder_rows(words_folder / "closed", 3, 4)) {
    const std::vector<Ending> plain(1);
    const std::vector<std::string> stems = row.items(0);
    if (row.cell(1).empty()) throw row.error(1, "expected a lemma, or '=' for the form itself");
    for (const Ending& ending : row.cell(3).empty() ? plain : tables.endings(tables.table_cell(row, 3))) {
      // The description is the grammar's to read, so here it may use all of the logic's syntax.
      const Symbol description(join_terms(row.cell(2), ending.terms));
      descriptions_.push_back({description, row.position});
      for (const std::string& stem : stems) {
        const std::string lemma =
            row.cell(1).starts_with('=') ? stem + std::string(row.cell(1).substr(1)) : std::string(row.cell(1));
        add(stem + ending.text, lemma, description);
      }
    }
  }
  const Settings& settings = morphology.settings();
  for (const std::string& particle : std::set<std::string>(settings.particles.begin(), settings.particles.end())) {
    const Symbol description(
        fmt::format("{} & {}:{}", settings.particle_word_class, settings.particle_attribute, particle));
    descriptions_.push_back({description, {}});
    add(particle, particle, description);
  }
  for (const Row& row : read_rows(words_folder / "auxiliaries.tsv", 3, 3)) {
    descriptions_.push_back({Symbol(terms_cell(row, 2)), row.position});
    for (const std::string& lemma : row.items(0)) {
      auxiliaries_[lemma].push_back({WordSelector(row.items(1)), std::string(row.cell(2))});
    }
  }
}

void ClosedWords::add(const std::string& form, std::string_view lemma, Symbol description) {
  words_[to_lower(form)].push_back({form, {std::string(lemma), {}, description, origin_name(Origin::closed)}});
}

std::vector<LexicalEntry> ClosedWords::find(std::string_view form, bool in_any_case) const {
  std::vector<LexicalEntry> entries;
  const auto found = words_.find(to_lower(form));
  if (found == words_.end()) return entries;
  for (const ClosedWord& word : found->second) {
    if (in_any_case || word.form == form) entries.push_back(word.entry);
  }
  return entries;
}

std::vector<Analysis> ClosedWords::as_auxiliary(const Analysis& verb) const {
  std::vector<Analysis> analyses;
  const auto found = auxiliaries_.find(verb.lemma);
  if (found == auxiliaries_.end()) return analyses;
  for (const Auxiliary& auxiliary : found->second) {
    if (!auxiliary.forms.selects(verb.description)) continue;
    Analysis& analysis = analyses.emplace_back(Analysis{verb.lemma, verb.description, Origin::closed});
    analysis.description.set_word_class(auxiliary.word_class);
    analysis.description.clear_traits();
  }
  return analyses;
}

std::vector<std::string> ClosedWords::forms() const {
  std::set<std::string> forms;
  for (const auto& [key, words] : words_) {
    for (const ClosedWord& word : words) forms.insert(word.form);
  }
  return {forms.begin(), forms.end()};
}

}  // namespace situate
