#pragma once

#include <cstdint>
#include <string>
#include <unordered_map>
#include <vector>

#include "base/hash.hpp"
#include "logic/terminology.hpp"

namespace situate {

/// A sign's description under the restrictor, as a number. The numbers depend on the order in which a parser met the
/// categories, so nothing may be ordered by them.
using Category = std::int32_t;
/// A schema with some of its daughters filled, reduced to what the mother and the other daughters can notice.
using Stage = std::int32_t;

/// The answers of a word to all the templates' properties, or of a category to those that are asked of signs.
struct Answers {
  std::vector<std::uint64_t> hashes;
  std::vector<std::uint64_t> value_bits;  ///< Of a word: one bit for each value of an attribute's range.
  std::uint64_t symbol = 0;               ///< Its symbol in the context-free approximation.
};

/// Exceptions to written defaults.
struct Violations {
  Cost cost = 0;
  std::uint32_t key = 0;  ///< The sum of the defaults' keys, by which a learned weight can correct their written ones.

  static std::uint32_t key_of(const Default& preference) {
    return static_cast<std::uint32_t>(hash_text(preference.axiom->text));
  }
  Violations operator+(Violations other) const { return {cost + other.cost, key + other.key}; }
  Violations operator-(Violations other) const { return {cost - other.cost, key - other.key}; }
};

/// What the parser keeps of a lexical entry's description.
struct LexicalType {
  Concept description;
  Category category = 0;
  Cost cost = 0;  ///< Of its exceptions.
  std::uint64_t tag = 0;
  Answers answers;         ///< With the tag, but with no answer that depends on spelling.
  std::size_t number = 0;  ///< Among its table's.
};

/// The texts behind hashes, for explanations.
class Legend {
 public:
  std::uint64_t add(const std::string& text);
  void add(std::uint64_t key, const std::string& text) { texts_.try_emplace(key, text); }
  /// Adds an attribute's values, without its name.
  std::uint64_t add(Symbol attribute, const ValueSet& values);
  /// Small numbers stand for themselves.
  [[nodiscard]] std::string text(std::uint64_t hash) const;

 private:
  std::unordered_map<std::uint64_t, std::string> texts_;
};

/// One bit for each of the values, by its place in the attribute's range.
std::uint64_t value_bits(const Declaration& attribute, const ValueSet& set);

}  // namespace situate
