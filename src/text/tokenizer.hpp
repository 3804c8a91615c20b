#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "document/document.hpp"

namespace situate {

struct TokenRules;

/// Running text; one sentence a line; or one sentence a line, already split into tokens at spaces.
enum class Layout : std::uint8_t { text, lines, tokens };

/// Splits text into sentences, tokens and words. Safe to share between threads.
class Tokenizer {
 public:
  using Layout = situate::Layout;

  /// Reads the rule files of a language. Each of them is optional.
  explicit Tokenizer(const std::filesystem::path& words_folder);

  /// Offsets count code points from the start of the text. A contraction is one token and several words.
  [[nodiscard]] std::vector<Sentence> split(std::string_view text, Layout layout) const;

  /// One token and one word for each form, joined by spaces, as training from a treebank needs them.
  [[nodiscard]] Sentence sentence_of(std::span<const std::string> forms) const;

 private:
  std::shared_ptr<const TokenRules> rules_;
};

}  // namespace situate
