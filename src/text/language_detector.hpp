#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/rows.hpp"

namespace situate {

/// Tells languages apart by the clues in each one's tokens/clues.tsv. Safe to share between threads.
class LanguageDetector {
 public:
  /// A folder without that file is never detected.
  explicit LanguageDetector(std::span<const std::filesystem::path> words_folders);

  /// The index of the folder with the most clues at the start of the text. Nothing if no language is ahead.
  [[nodiscard]] std::optional<std::size_t> detect(std::string_view text) const;

 private:
  struct Clues {
    StringSet words;
    std::vector<std::string> letters;
    std::vector<std::string> spellings;

    [[nodiscard]] std::size_t weigh(const std::string& word) const;
  };

  std::vector<Clues> languages_;
};

}  // namespace situate
