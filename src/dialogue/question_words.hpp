#pragma once

#include <array>
#include <bitset>
#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "base/rows.hpp"

namespace situate::dialogue {

using Strings = std::vector<std::string>;

/// What a word does in a question. data/de/questions.tsv explains each.
// clang-format off
enum class Use : std::uint8_t {
  who, what, which, whose, where, when, how, count, paraphrase, filler, opener, parallel, also, command, among, same,
  finish, definite, indefinite, demonstrative, all, no, negation, without, conjunction, disjunction, anyone, relative,
  pronoun, personal, impersonal, singular, plural, reflexive, be, have, auxiliary, naming, exist, expletive,
  locative_verb, owning_verb, support_verb, locative, neutral, owner, agent, than, before, after, since, until,
  between, more, less, at_least, at_most, exactly, most, fewest, decimal_mark, number, one, unit, place, time, person,
  name, amount, agent_ending, infinitive_ending, greater, smaller, earlier, later, circumstance, doer, synonym,
  name_entry, fixed_order, say_yes, say_no, say_none,
};
// clang-format on

constexpr std::size_t use_count = static_cast<std::size_t>(Use::say_none) + 1;
using Uses = std::bitset<use_count>;

/// A language's questions.tsv.
class QuestionWords {
 public:
  struct Line {
    Strings items;
    Strings values;
  };

  /// Throws an Error for a bad file.
  explicit QuestionWords(const std::filesystem::path& file);

  [[nodiscard]] Uses uses(std::string_view key) const;
  [[nodiscard]] bool has(Use use, std::string_view key) const { return uses(key)[static_cast<std::size_t>(use)]; }
  [[nodiscard]] const std::vector<Line>& lines(Use use) const { return lines_[static_cast<std::size_t>(use)]; }
  /// The first line with this item, or null.
  [[nodiscard]] const Line* line(Use use, std::string_view key) const;
  /// Of all lines.
  [[nodiscard]] Strings items(Use use) const;
  /// The items with spaces between them.
  [[nodiscard]] std::string text(Use use) const;

 private:
  std::array<std::vector<Line>, use_count> lines_;
  StringMap<Uses> uses_;
};

}  // namespace situate::dialogue
