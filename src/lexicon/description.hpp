#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/rows.hpp"
#include "base/symbol.hpp"

namespace situate {

/// The part of the logic's syntax that morphology computes with: a word class, attributes with value sets, traits.
///
/// A language has few distinct descriptions, and a corpus needs each very often. So they are interned, a copy is a
/// pointer, and each thread remembers what a change gave. Like symbols, they must never hold a corpus's words.
class Description {
 public:
  Description();
  /// The first bare name of "a & b:c & d:{e,f} & g" is the word class, and later ones are traits.
  explicit Description(std::string_view terms) : Description() { add(terms); }

  /// Adds terms. An attribute that is given again takes the new values.
  void add(std::string_view terms);
  void remove_traits(std::string_view terms);
  void clear_traits();
  [[nodiscard]] const std::string& word_class() const;
  void set_word_class(std::string_view name);

  /// Whether each name of the condition is the class or a trait, and each of its attributes shares a value.
  [[nodiscard]] bool meets(const Description& condition) const;

  /// Widens this description to cover the other as well, if that adds no combination that neither has.
  /// Traits are uncertain evidence about the same word, so they are pooled.
  bool absorb(const Description& other);

  /// The class, then attributes and traits in alphabetical order.
  [[nodiscard]] const std::string& text() const { return symbol().text(); }
  [[nodiscard]] Symbol symbol() const;

 private:
  struct Terms;

  static const Terms* intern(Terms terms);
  /// Makes a change that is known by the hash of its argument. False if the change says that it cannot be made.
  template <class Change>
  bool apply(std::uint64_t key, Change change);

  const Terms* terms_;
};

/// Alternative conditions on a description, written with spaces between them and none within: "a&b:c d".
class WordSelector {
 public:
  WordSelector() = default;
  explicit WordSelector(std::span<const std::string> conditions) : conditions_(conditions.begin(), conditions.end()) {}

  [[nodiscard]] bool selects(const Description& description) const;

 private:
  std::vector<Description> conditions_;
};

/// Two conjunctions as one. Either may be empty.
std::string join_terms(std::string_view first, std::string_view second);

/// A cell that holds terms, or "-" for none. Throws an Error if they are not what a Description can hold.
std::string terms_cell(const Row& row, std::size_t index);

}  // namespace situate
