#pragma once

#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "base/rows.hpp"

namespace situate::patterns {

/// Reads numbers in digits, in words, or in both: "1.299,50", "dreihundertzwölf", "3.5 million".
class Numerals {
 public:
  /// Digits with a decimal point, and no words.
  Numerals() = default;
  /// Each row has pieces between bars, and their value or one of `filler`, `decimal` and `group`.
  explicit Numerals(const std::filesystem::path& file);

  /// The words are in lower case. None unless all of them together are one number.
  [[nodiscard]] std::optional<double> read(std::span<const std::string_view> words) const;

 private:
  /// Reads the digits that the word starts with, and removes them.
  [[nodiscard]] std::optional<double> read_digits(std::string_view& word) const;

  StringMap<std::optional<double>> pieces_;  ///< A filler has no value.
  StringSet beginnings_;                     ///< Of the pieces.
  std::string decimal_marks_ = ".";
  std::string group_marks_;
};

/// As an xsd:decimal of at most 15 significant digits.
std::string decimal_text(double number);
/// None unless the whole text is a finite number in the syntax of a program, such as "-2.5".
std::optional<double> plain_number(std::string_view text);

}  // namespace situate::patterns
