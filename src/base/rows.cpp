#include "base/rows.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>

#include "base/files.hpp"
#include "base/source.hpp"
#include "base/unicode.hpp"

namespace situate {
namespace {

std::string_view without_padding(std::string_view cell) {
  constexpr std::string_view no_break_space = "\u00A0";
  while (cell.starts_with(' ') || cell.starts_with(no_break_space)) cell.remove_prefix(cell[0] == ' ' ? 1 : 2);
  while (cell.ends_with(' ') || cell.ends_with('\r') || cell.ends_with(no_break_space)) {
    cell.remove_suffix(cell.ends_with(no_break_space) ? 2 : 1);
  }
  return cell;
}

/// A spreadsheet puts a cell in quotation marks, and doubles those inside it. Any other cell stays as it is.
std::string without_quotes(std::string_view cell) {
  if (cell.size() < 2 || !cell.starts_with('"') || !cell.ends_with('"')) return std::string(cell);
  std::string plain;
  for (std::size_t at = 1; at + 1 < cell.size(); ++at) {
    if (cell[at] == '"' && (cell[++at] != '"' || at + 1 == cell.size())) return std::string(cell);
    plain += cell[at];
  }
  return plain.empty() || !without_padding(plain).empty() ? plain : std::string(cell);
}

/// The file with its cells as they are meant: not padded or quoted, and spelled as words are looked up.
std::shared_ptr<const Source> read_cells(const std::filesystem::path& path) {
  const auto source = read_source(path);
  const std::string_view text = source->text;
  std::string plain;
  for (std::size_t begin = 0, end = 0; begin < text.size(); begin = ++end) {
    while (end < text.size() && text[end] != '\t' && text[end] != '\n') ++end;
    plain += normalize_spelling(without_quotes(without_padding(text.substr(begin, end - begin))));
    plain += text.substr(end, 1);
  }
  return std::make_shared<const Source>(Source{source->name, std::move(plain)});
}

}  // namespace

std::string_view Row::cell(std::size_t index) const { return index < cells.size() ? cells[index] : std::string_view(); }

std::vector<std::string> Row::items(std::size_t index) const {
  const auto pieces = split_at(cell(index), " ");
  return {pieces.begin(), pieces.end()};
}

Error Row::error(std::size_t index, std::string_view cause) const {
  Position place = position;
  if (index < cells.size()) place.offset = static_cast<std::size_t>(cells[index].data() - place.source->text.data());
  return {place, cause};
}

std::vector<Row> read_rows(const std::filesystem::path& path, std::size_t min_cells, std::size_t max_cells) {
  std::vector<Row> rows;
  if (!path_exists(path)) return rows;
  const auto source = read_cells(path);
  for (std::string_view line : split_at(source->text, "\n")) {
    line = line.substr(0, line.find_last_not_of(" \t\r") + 1);
    if (line.empty() || (line.starts_with('#') && !line.starts_with("#\t"))) continue;
    Row row{{source, static_cast<std::size_t>(line.data() - source->text.data())}, {}};
    for (std::size_t begin = 0; begin <= line.size();) {
      row.cells.push_back(line.substr(begin, line.find('\t', begin) - begin));
      begin += row.cells.back().size() + 1;
    }
    if (row.cells.size() < min_cells || row.cells.size() > max_cells) {
      const bool too_few = row.cells.size() < min_cells;
      throw Error(row.position,
                  fmt::format("expected at {} {} tab-separated cells, found {}", too_few ? "least" : "most",
                              too_few ? min_cells : max_cells, row.cells.size()));
    }
    rows.push_back(std::move(row));
  }
  return rows;
}

std::vector<Row> read_folder_rows(const std::filesystem::path& folder, std::size_t min_cells, std::size_t max_cells) {
  std::vector<Row> rows;
  if (!std::filesystem::is_directory(folder)) return rows;
  std::vector<std::filesystem::path> files;
  for (const auto& file : std::filesystem::directory_iterator(folder)) {
    if (file.path().extension() == ".tsv") files.push_back(file.path());
  }
  std::ranges::sort(files);
  for (const auto& file : files) std::ranges::move(read_rows(file, min_cells, max_cells), std::back_inserter(rows));
  return rows;
}

std::vector<std::string_view> split_at(std::string_view text, std::string_view separator) {
  std::vector<std::string_view> pieces;
  for (std::size_t begin = 0; begin < text.size();) {
    const std::size_t end = std::min(text.find(separator, begin), text.size());
    if (end > begin) pieces.push_back(text.substr(begin, end - begin));
    begin = end + separator.size();
  }
  return pieces;
}

}  // namespace situate
