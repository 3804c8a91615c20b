#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "base/rows.hpp"
#include "entities/observation.hpp"

namespace situate::entities {

/// The lists of a language's entities.tsv, which explains them.
enum class List : std::uint8_t {
  male,
  female,
  young,
  adult,
  person,
  animal,
  place,
  group,
  thing,
  general,
  kin,
  member,
  title,
  definite,
  indefinite,
  quantifier,
  speech,
  state,
  having,
  naming,
  becoming,
  result,
  impersonal,
  comparison,
  recipient,
  genitive,
  announcement,
};

/// A set of genders, of which the plural is one.
using Genders = std::uint8_t;
constexpr Genders masculine = 1;
constexpr Genders feminine = 2;
constexpr Genders neuter = 4;
constexpr Genders plural = 8;
constexpr Genders singular = masculine | feminine | neuter;

struct Pronoun {
  Trait kind = "pronoun:personal";
  Trait person = "person:third";
  Genders genders = singular | plural;
};

/// For each row of contrasting modifiers, which of its values a phrase has, counted from 1.
using Contrasts = std::array<std::uint8_t, 8>;

struct ListSet {
  std::uint32_t lists = 0;

  [[nodiscard]] bool is(List list) const { return ((lists >> static_cast<unsigned>(list)) & 1U) != 0; }
  [[nodiscard]] bool is_animate() const;
  [[nodiscard]] bool has_sort() const;
};

struct ListedWord : ListSet {
  Contrasts contrasts{};
  std::vector<Pronoun> pronouns;
  std::string closing_marks;  ///< Of an opening quotation mark.
};

/// What reference depends on and Universal Dependencies does not show.
class WordLists {
 public:
  /// A file that does not exist gives empty lists. Throws an Error for a bad row.
  explicit WordLists(const std::filesystem::path& file);

  /// An empty entry for a word in no list.
  const ListedWord& operator[](std::string_view word) const;
  /// The lists of a noun. One that is in none has those that follow from its base, if it is a diminutive or a feminine,
  /// or from its head, if it is a compound.
  [[nodiscard]] ListSet noun(const ListedWord& own, std::string_view stem) const;
  /// What a noun has in common with its diminutives.
  [[nodiscard]] std::string stem(std::string_view lemma) const;
  [[nodiscard]] bool has_pronouns() const { return has_pronouns_; }

 private:
  void add_pronouns(const Row& row);

  [[nodiscard]] std::uint32_t lists_of_stem(std::string_view stem) const;

  StringMap<ListedWord> words_;
  StringMap<std::uint32_t> stems_;  ///< The lists of nouns.
  std::vector<std::string> feminine_endings_;
  std::size_t shortest_head_ = 0;  ///< In bytes; 0 if compounds are not written as one word.
  std::vector<std::string> endings_;
  std::vector<std::pair<std::string, std::string>> folds_;
  bool has_pronouns_ = false;
};

}  // namespace situate::entities
