#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/rows.hpp"
#include "lexicon/affix_trie.hpp"

namespace situate {

/// An ending that makes a word of its own, such as an adjective from a participle.
struct Conversion {
  std::string lemma_ending;  ///< The new lemma is the stem and this.
  bool capital = false;
};

struct Ending {
  std::string text;
  std::string terms;
  std::optional<Conversion> conversion;
  Position position;
};

/// The tables in a language's endings folder, with each chain of tables flattened into whole endings.
class EndingTables {
 public:
  explicit EndingTables(const std::filesystem::path& words_folder);

  [[nodiscard]] bool contains(std::string_view table) const { return tables_.contains(table); }
  /// Empty for an unknown table.
  [[nodiscard]] const std::vector<Ending>& endings(std::string_view table) const;
  /// The endings of all tables, each from its last byte to its first.
  [[nodiscard]] const AffixTrie& reversed() const { return reversed_; }

  /// The name in a cell. Throws an Error if there is no such table.
  [[nodiscard]] std::string table_cell(const Row& row, std::size_t index) const;

 private:
  StringMap<std::vector<Ending>> tables_;
  AffixTrie reversed_;
};

}  // namespace situate
