#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

namespace situate::entities {

/// All that the defaults can speak of, with the values of an attribute together. docs/entities.md explains them.
// clang-format off
inline constexpr auto trait_names = std::to_array<std::string_view>({
    "choice:new", "choice:old", "character:no", "character:yes", "cast:no", "cast:yes",
    // The phrase.
    "form:name", "form:definite", "form:possessed", "form:elliptic", "form:indefinite", "form:bare",
    "form:quantified", "form:coordination", "form:pronoun",
    "pronoun:personal", "pronoun:possessive", "pronoun:reflexive", "pronoun:demonstrative", "pronoun:dummy",
    "person:first", "person:second", "person:third",
    "number:singular", "number:plural", "number:neuter", "number:either",
    "noun:general", "noun:kin", "noun:member", "noun:other",
    "function:subject", "function:object", "function:possessor", "function:predicate", "function:vocative",
    "function:comparison", "function:other",
    "verb:none", "verb:state", "verb:possible", "verb:action", "verb:speech", "verb:reply",
    "voice:narrated", "voice:quoted",
    "link:apposition", "link:naming", "link:predication", "link:change",
    // The entity.
    "sort:person", "sort:animal", "sort:group", "sort:place", "sort:thing", "sort:abstract", "sort:unknown",
    "mentions:one", "mentions:few", "mentions:many",
    "actions:none", "actions:one", "actions:few", "actions:many",
    "status:character", "status:described", "status:undescribed",
    "origin:specific", "origin:unspecific",
    "known:named", "known:listed", "known:guessed",
    "wording:vague", "wording:precise",
    "size:one", "size:several", "size:listed",
    "namesake:none", "namesake:one", "namesake:members",
    // How the two stand to each other.
    "tied:yes",
    "head:same", "head:shorter", "head:longer", "head:rival", "head:different",
    "usage:usual", "usage:rare",
    "modifiers:none", "modifiers:known", "modifiers:new", "modifiers:marked", "modifiers:contrary",
    "owner:kin", "owner:same", "owner:unknown", "owner:other",
    "ontology:entailed", "ontology:narrower", "ontology:compatible", "ontology:unknown",
    "selection:met", "selection:broken",
    "agreement:same", "agreement:earlier", "agreement:open", "agreement:unlikely",
    "binding:subject", "binding:free",
    "part:speaker", "part:addressee", "part:last_speaker", "part:none",
    "heard:narrated", "heard:quoted",
    "gap:close", "gap:near", "gap:middle", "gap:far", "gap:remote",
    "rank:first", "rank:second", "rank:third", "rank:later",
    "topic:latest", "topic:earlier", "topic:never",
    "was:subject", "was:object", "was:possessor", "was:other",
    // An entity at the end of its story.
    "deed:speech", "deed:actions", "deed:action", "deed:pronoun", "deed:none",
    "nouns:one", "nouns:two", "nouns:few", "nouns:many",
    "speeches:none", "speeches:one", "speeches:several",
    "pronoun_speeches:none", "pronoun_speeches:few", "pronoun_speeches:many",
    "pronoun_actions:none", "pronoun_actions:few", "pronoun_actions:many",
    "double:none", "double:general", "double:class", "double:compound", "double:rare", "double:usual",
    "later:definite", "later:indefinite",
    "group:none", "group:member", "group:one", "group:several",
    "story:short", "story:middle", "story:long",
});
// clang-format on

constexpr std::string_view attribute_of(std::string_view trait) { return trait.substr(0, trait.find(':')); }

/// For each trait, the number of its attribute.
inline constexpr auto trait_attributes = [] {
  std::array<std::uint8_t, trait_names.size()> numbers{};
  for (std::size_t index = 1; index < numbers.size(); ++index) {
    const bool same = attribute_of(trait_names[index]) == attribute_of(trait_names[index - 1]);
    numbers[index] = numbers[index - 1] + (same ? 0 : 1);
  }
  return numbers;
}();
inline constexpr std::size_t attribute_count = trait_attributes.back() + 1;

/// An attribute with one of its values, written as the defaults write it. A misspelt one does not compile.
class Trait {
 public:
  consteval Trait(const char* name) {
    while (trait_names.at(index_) != name) ++index_;
  }

  [[nodiscard]] constexpr std::uint8_t index() const { return index_; }
  constexpr bool operator==(const Trait&) const = default;

 private:
  std::uint8_t index_ = 0;
};

/// One of two traits.
constexpr Trait either(bool first, Trait one, Trait other) { return first ? one : other; }

/// What is seen of one choice: at most one value for each attribute.
class Observation {
 public:
  static constexpr std::uint8_t absent = trait_names.size();

  Observation() { traits_.fill(absent); }

  void set(Trait trait) { traits_[trait_attributes[trait.index()]] = trait.index(); }
  [[nodiscard]] bool has(Trait trait) const { return traits_[trait_attributes[trait.index()]] == trait.index(); }
  /// The index of the attribute's trait, or `absent`.
  [[nodiscard]] std::uint8_t operator[](std::size_t attribute) const { return traits_[attribute]; }

 private:
  std::array<std::uint8_t, attribute_count> traits_{};
};

}  // namespace situate::entities
