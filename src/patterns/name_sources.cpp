#include "patterns/name_sources.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "base/files.hpp"
#include "base/rows.hpp"
#include "base/source.hpp"
#include "base/unicode.hpp"
#include "lexicon/pattern.hpp"

namespace situate::patterns {
namespace {

using Names = std::vector<std::string>;

/// Like `split_at`, but it keeps empty pieces.
std::vector<std::string_view> columns_of(std::string_view line, char separator) {
  std::vector<std::string_view> columns;
  for (std::size_t begin = 0; begin <= line.size(); begin += columns.back().size() + 1) {
    columns.push_back(line.substr(begin, line.find(separator, begin) - begin));
  }
  return columns;
}

std::size_t whole_number(std::string_view text, int base = 10) {
  std::size_t number = 0;
  std::from_chars(text.data(), text.data() + text.size(), number, base);
  return number;
}

/// `selector` is "instances" or "kinds", and the numbers of lexicographer files. See wndb(5).
Names wordnet_names(std::string_view text, const Names& selector, const Row& row) {
  Names names;
  for (std::string_view line : split_at(text, "\n")) {
    if (line.starts_with(' ')) continue;
    const auto refuse = [&] {
      return row.error(1, fmt::format("not in WordNet's format: '{}'", first_code_points(line, 60)));
    };
    if (line.size() < 11) throw refuse();
    if (std::ranges::count(selector, line.substr(9, 2)) == 0) continue;
    line = line.substr(0, line.find('|'));
    if ((line.find(" @i ") != std::string_view::npos) != (selector.front() == "instances")) continue;
    const std::vector<std::string_view> fields = split_at(line, " ");
    if (fields.size() < 4 || whole_number(fields[3], 16) > (fields.size() - 4) / 2) throw refuse();
    for (std::size_t word = 0; word < whole_number(fields[3], 16); ++word) {
      const std::string_view written = fields[4 + 2 * word];
      std::ranges::replace(names.emplace_back(written.substr(0, written.find('('))), '_', ' ');
    }
  }
  return names;
}

/// Without its {grammar}, [subjects], (comments), <spellings> and /abbreviations/.
std::string ding_headwords(std::string_view side) {
  std::string text;
  int depth = 0;
  for (const std::string_view word : split_at(side, " ")) {
    const bool is_abbreviation = word.starts_with('/');
    if (depth == 0 && !is_abbreviation && word.find_first_of("{[(<") != 0) {
      text.append(text.empty() ? "" : " ").append(word);
      continue;
    }
    for (const char byte : word) {
      if (std::string_view("{[(<").find(byte) != std::string_view::npos) ++depth;
      if (std::string_view("}])>").find(byte) != std::string_view::npos) depth = std::max(depth - 1, 0);
    }
    if (depth == 0 && word.ends_with(';')) text += ';';
  }
  return text;
}

/// `selector` is the side, 1 or 2, and a subject. An entry is a name if its second side has a capital.
Names ding_names(std::string_view text, const Names& selector) {
  Names names;
  for (const std::string_view line : split_at(text, "\n")) {
    if (line.find(selector.at(1)) == std::string_view::npos) continue;
    const std::vector<std::string_view> sides = split_at(line, " :: ");
    if (sides.size() != 2) continue;
    const std::vector<std::string_view> left = split_at(sides[0], " | ");
    const std::vector<std::string_view> right = split_at(sides[1], " | ");
    for (std::size_t part = 0; part < std::min(left.size(), right.size()); ++part) {
      if (!is_capitalized(right[part]) || !is_capitalized(left[part])) continue;
      const std::string headwords = ding_headwords(selector.front() == "1" ? left[part] : right[part]);
      for (const std::string_view name : split_at(headwords, "; ")) {
        names.emplace_back(name.substr(0, name.find_last_not_of(';') + 1));
      }
    }
  }
  return names;
}

/// `selector` is a column, and perhaps another column with the least number that must stand in it.
Names column_names(std::string_view text, const Names& selector) {
  Names names;
  for (const std::string_view line : split_at(text, "\n")) {
    if (line.starts_with('#')) continue;
    const std::vector<std::string_view> columns = columns_of(line, '\t');
    const auto column = [&](const std::string& number) {
      const std::size_t index = whole_number(number) - 1;
      return index < columns.size() ? columns[index] : std::string_view();
    };
    if (selector.size() == 3 && whole_number(column(selector[1])) < whole_number(selector[2])) continue;
    names.emplace_back(column(selector.front()));
  }
  return names;
}

/// `selector` is a pattern for the flags of an entry, with the slash before them.
Names hunspell_names(std::string_view text, std::string_view selector) {
  const Pattern flags(selector);
  Names names;
  for (const std::string_view line : split_at(text, "\n")) {
    const std::size_t slash = std::min(line.find('/'), line.size());
    if (flags.matches(slash < line.size() ? line.substr(slash) : "/")) names.emplace_back(line.substr(0, slash));
  }
  return names;
}

Names selected_names(const Row& row, std::string_view text) {
  const Names selector = row.items(3);
  if (selector.empty()) throw row.error(3, "expected what to select");
  if (row.cell(0) == "wordnet") return wordnet_names(text, selector, row);
  if (row.cell(0) == "ding" && selector.size() == 2) return ding_names(text, selector);
  if (row.cell(0) == "columns") return column_names(text, selector);
  if (row.cell(0) == "hunspell") return hunspell_names(text, row.cell(3));
  throw row.error(0, "expected list, wordnet, columns, hunspell, or ding with a side and a subject");
}

}  // namespace

std::vector<Listing> read_name_sources(const std::filesystem::path& sources) {
  std::vector<Listing> listings;
  StringMap<std::string> texts;
  for (const Row& row : read_rows(sources, 2, 6)) {
    const std::filesystem::path file = sources.parent_path() / row.cell(1);
    if (row.cell(0) == "list") {
      std::ranges::move(read_listings(file), std::back_inserter(listings));
      continue;
    }
    if (!path_exists(file)) {
      throw row.error(1, fmt::format("no such file; install the Debian package {}", row.cell(2)));
    }
    std::string& text = texts[file.string()];
    if (text.empty()) text = read_file(file);
    const std::string_view part = row.cell(4);
    if (part != "whole" && part != "first" && part != "last") throw row.error(4, "expected whole, first or last");
    for (std::string name : selected_names(row, text)) {
      const std::size_t last_space = name.rfind(' ');
      if (part != "whole" && last_space == std::string::npos) continue;
      if (part == "first") name.resize(name.find(' '));
      if (part == "last") name.erase(0, last_space + 1);
      if (is_capitalized(name)) listings.push_back({std::move(name), std::string(row.cell(5))});
    }
  }
  return listings;
}

}  // namespace situate::patterns
