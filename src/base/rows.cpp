#include "base/rows.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>

#include "base/source.hpp"
#include "base/unicode.hpp"

namespace situate {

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
  if (!std::filesystem::exists(path)) return rows;
  const auto source = read_source(path);
  if (const std::size_t valid = valid_utf8_length(source->text); valid < source->text.size()) {
    throw Error(fmt::format("{}: not valid UTF-8", Position{source, valid}.place()));
  }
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
