#include "patterns/numerals.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <utility>

#include "base/files.hpp"

namespace situate::patterns {
namespace {

std::size_t leading_digits(std::string_view text) {
  return std::min(text.find_first_not_of("0123456789"), text.size());
}

/// Number words add up, but for the powers from a hundred on, which multiply what stands before them.
class Tally {
 public:
  bool add_digits(double value, bool is_group) {
    if (started_ && !(in_digits_ && is_group)) return false;
    open_ = open_ * 1000 + value;
    started_ = in_digits_ = true;
    return true;
  }

  bool add_word(double value) {
    if (value >= 1000) {
      // "two thousand million"
      if (value > closed_) open_ += std::exchange(closed_, 0);
      closed_ += (started_ ? open_ : 1) * value;
      open_ = 0;
    } else if (value >= 100) {
      open_ = (open_ == 0 ? 1 : open_) * value;
    } else if (in_digits_ || !has_room_for(value)) {
      return false;
    } else {
      open_ += value;
    }
    started_ = true;
    in_digits_ = false;
    return true;
  }

  [[nodiscard]] bool started() const { return started_; }
  [[nodiscard]] double total() const { return closed_ + open_; }

 private:
  /// "twenty one" and "einundzwanzig" are numbers, and "two three" is none.
  [[nodiscard]] bool has_room_for(double value) const {
    if (value < 10) return std::fmod(open_, 10) == 0;
    return value > 10 && std::fmod(value, 10) == 0 ? std::fmod(open_, 100) < 10 : std::fmod(open_, 100) == 0;
  }

  double closed_ = 0;
  double open_ = 0;
  bool started_ = false;
  bool in_digits_ = false;
};

}  // namespace

Numerals::Numerals(const std::filesystem::path& file) {
  decimal_marks_.clear();
  if (!path_exists(file)) throw Error(file.string() + ": no such file");
  for (const Row& row : read_rows(file, 2, 2)) {
    const std::string_view meaning = row.cell(1);
    const std::optional<double> value = plain_number(meaning);
    for (const std::string_view piece : split_at(row.cell(0), "|")) {
      if (meaning == "decimal" || meaning == "group") {
        if (piece.size() != 1) throw row.error(0, "a mark between digits is one ASCII character");
        (meaning == "decimal" ? decimal_marks_ : group_marks_) += piece;
      } else if (value || meaning == "filler") {
        pieces_.emplace(piece, value);
        for (std::size_t length = 1; length <= piece.size(); ++length) beginnings_.emplace(piece.substr(0, length));

      } else {
        throw row.error(1, "expected a number, filler, decimal or group");
      }
    }
  }
}

std::optional<double> Numerals::read_digits(std::string_view& word) const {
  std::string plain;
  const auto take = [&](std::size_t skipped) {
    word.remove_prefix(skipped);
    plain += word.substr(0, leading_digits(word));
    word.remove_prefix(leading_digits(word));
  };
  const auto digits_after = [&](const std::string& marks) {
    return !word.empty() && marks.find(word.front()) != std::string::npos ? leading_digits(word.substr(1)) : 0;
  };
  take(0);
  while (digits_after(group_marks_) == 3) take(1);
  if (digits_after(decimal_marks_) > 0) {
    plain += '.';
    take(1);
  }
  return plain_number(plain);
}

std::optional<double> Numerals::read(std::span<const std::string_view> words) const {
  Tally tally;
  for (std::string_view word : words) {
    if (const std::size_t digits = leading_digits(word); digits > 0) {
      const std::optional<double> value = read_digits(word);
      if (!value || !tally.add_digits(*value, digits == 3 && *value < 1000)) return std::nullopt;
    }
    while (!word.empty()) {
      std::size_t length = 0;
      while (length < word.size() && beginnings_.contains(word.substr(0, length + 1))) ++length;
      while (length > 0 && !pieces_.contains(word.substr(0, length))) --length;
      if (length == 0) return std::nullopt;
      const std::optional<double> value = pieces_.find(word.substr(0, length))->second;
      if (value ? !tally.add_word(*value) : !tally.started()) return std::nullopt;
      word.remove_prefix(length);
    }
  }
  return tally.started() && std::isfinite(tally.total()) ? std::optional(tally.total()) : std::nullopt;
}

std::string decimal_text(double number) {
  std::array<char, 400> buffer{};
  char* const first = buffer.data();
  // Rounding takes away what binary fractions add, as in 1.1 times a million.
  std::from_chars(first, std::to_chars(first, first + buffer.size(), number, std::chars_format::general, 15).ptr,
                  number);
  return {first, std::to_chars(first, first + buffer.size(), number, std::chars_format::fixed).ptr};
}

std::optional<double> plain_number(std::string_view text) {
  double number = 0;
  const char* const end = text.data() + text.size();
  const auto [stop, fault] = std::from_chars(text.data(), end, number, std::chars_format::fixed);
  return fault == std::errc() && stop == end && std::isfinite(number) ? std::optional(number) : std::nullopt;
}

}  // namespace situate::patterns
