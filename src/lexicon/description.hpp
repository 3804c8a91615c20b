#pragma once

#include <map>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/rows.hpp"

namespace situate {

/// The part of the logic's syntax that morphology computes with: a word class, attributes with value sets, traits.
class Description {
 public:
  Description() = default;
  /// The first bare name of "a & b:c & d:{e,f} & g" is the word class, and later ones are traits.
  explicit Description(std::string_view terms) { add(terms); }

  /// Adds terms. An attribute that is given again takes the new values.
  void add(std::string_view terms);
  void add_traits_of(const Description& other) { traits_.insert(other.traits_.begin(), other.traits_.end()); }
  void remove_traits(std::string_view terms);
  void clear_traits() { traits_.clear(); }
  [[nodiscard]] const std::string& word_class() const { return word_class_; }
  void set_word_class(std::string name) { word_class_ = std::move(name); }

  /// Whether each name of the condition is the class or a trait, and each of its attributes shares a value.
  [[nodiscard]] bool meets(const Description& condition) const;

  /// Widens this description to cover the other as well, if that adds no combination that neither has.
  /// Traits are uncertain evidence about the same word, so they are pooled.
  bool absorb(const Description& other);

  /// The class, then attributes and traits in alphabetical order.
  [[nodiscard]] std::string text() const;

 private:
  std::string word_class_;
  std::map<std::string, std::set<std::string>> attributes_;
  std::set<std::string> traits_;
};

/// Alternative conditions on a description, written with spaces between them and none within: "a&b:c d".
class Selector {
 public:
  Selector() = default;
  explicit Selector(std::span<const std::string> conditions) : conditions_(conditions.begin(), conditions.end()) {}

  [[nodiscard]] bool selects(const Description& description) const;

 private:
  std::vector<Description> conditions_;
};

/// Two conjunctions as one. Either may be empty.
std::string join_terms(std::string_view first, std::string_view second);

/// A cell that holds terms, or "-" for none. Throws an Error if they are not what a Description can hold.
std::string terms_cell(const Row& row, std::size_t index);

}  // namespace situate
