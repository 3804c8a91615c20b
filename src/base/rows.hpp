#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "base/error.hpp"

namespace situate {

/// A line of a tab-separated data file. Its cells point into the source that its position keeps alive.
struct Row {
  Position position;
  std::vector<std::string_view> cells;

  /// Empty for a cell that is left out.
  [[nodiscard]] std::string_view cell(std::size_t index) const;
  /// The space-separated items of a cell.
  [[nodiscard]] std::vector<std::string> items(std::size_t index) const;
  /// An error with its caret under a cell.
  [[nodiscard]] Error error(std::size_t index, std::string_view cause) const;
};

/// The rows of a file, less empty lines and comments: lines that start with "#" and no tab after it. A file that does
/// not exist has no rows. Throws an Error for a row with too few or too many cells.
std::vector<Row> read_rows(const std::filesystem::path& path, std::size_t min_cells, std::size_t max_cells);

/// The rows of all .tsv files of a folder, in the order of their names.
std::vector<Row> read_folder_rows(const std::filesystem::path& folder, std::size_t min_cells, std::size_t max_cells);

/// The non-empty pieces between separators.
std::vector<std::string_view> split_at(std::string_view text, std::string_view separator);

/// Lets a container with string keys be searched with a view.
struct StringHash {
  using is_transparent = void;
  std::size_t operator()(std::string_view text) const noexcept { return std::hash<std::string_view>{}(text); }
};
using StringSet = std::unordered_set<std::string, StringHash, std::equal_to<>>;
template <typename Value>
using StringMap = std::unordered_map<std::string, Value, StringHash, std::equal_to<>>;

}  // namespace situate
