#include "lexicon/endings.hpp"

#include <fmt/core.h>

#include "lexicon/description.hpp"

namespace situate {
namespace {

std::optional<Conversion> conversion_cell(const Row& row, std::size_t index, const std::string& ending) {
  std::string_view cell = row.cell(index);
  if (cell.empty()) return std::nullopt;
  const bool capital = cell.starts_with('^');
  if (capital) cell.remove_prefix(1);
  if (!cell.starts_with('=')) throw row.error(index, "a new lemma is written '=' or '^=', with an optional ending");
  return Conversion{ending + std::string(cell.substr(1)), capital};
}

}  // namespace

EndingTables::EndingTables(const std::filesystem::path& words_folder) {
  for (const Row& row : read_folder_rows(words_folder / "endings", 3, 5)) {
    const std::string terms = terms_cell(row, 2);
    // A table goes on only in one that is defined before it, which rules out cycles.
    const bool goes_on = !row.cell(3).empty() && row.cell(3) != "-";
    const std::vector<Ending> tails = goes_on ? endings(table_cell(row, 3)) : std::vector<Ending>(1);
    auto& table = tables_[std::string(row.cell(0))];
    for (const std::string& item : row.items(1)) {
      const std::string text = item == "-" ? "" : item;
      for (const Ending& tail : tails) {
        Ending ending{text + tail.text, join_terms(terms, tail.terms), conversion_cell(row, 4, text), row.position};
        if (tail.conversion) {
          ending.conversion = Conversion{text + tail.conversion->lemma_ending, tail.conversion->capital};
          ending.terms = tail.terms;
        }
        reversed_.insert(ending.text.rbegin(), ending.text.rend());
        table.push_back(std::move(ending));
      }
    }
  }
}

const std::vector<Ending>& EndingTables::endings(std::string_view table) const {
  static const std::vector<Ending> none;
  const auto found = tables_.find(table);
  return found == tables_.end() ? none : found->second;
}

std::string EndingTables::table_cell(const Row& row, std::size_t index) const {
  if (!contains(row.cell(index))) {
    throw row.error(index, fmt::format("no table of endings '{}' is defined before this", row.cell(index)));
  }
  return std::string(row.cell(index));
}

}  // namespace situate
