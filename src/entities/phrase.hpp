#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "base/symbol.hpp"
#include "entities/observation.hpp"
#include "entities/word_lists.hpp"

namespace situate::entities {

enum class Age : std::uint8_t { unknown, young, adult };

/// What words say of an entity. A phrase has one, and an entity gathers those of its phrases.
struct Description {
  Trait sort = "sort:unknown";
  Symbol type;         ///< As CorefUD names it.
  Genders gender = 0;  ///< Grammatical; none for a singular noun of a language without gender.
  Genders sex = 0;     ///< Masculine, feminine, or none if it is not known.
  Age age = Age::unknown;
  bool is_listed = false;  ///< The sort is from the language's lists, and no guess of the dictionary or the tagger.
  std::vector<std::string> nouns;  ///< Stems, like the next.
  std::vector<std::string> names;
  std::vector<std::uint64_t> modifiers;  ///< Hashes of lemmas.
  Contrasts contrasts{};
  std::vector<Symbol> classes;  ///< The most specific ones.
  Symbol individual;

  /// Its last name, or else its last noun.
  [[nodiscard]] std::string_view head() const {
    const std::vector<std::string>& words = names.empty() ? nouns : names;
    return words.empty() ? std::string_view() : words.back();
  }
  [[nodiscard]] bool is_animate() const { return sort == "sort:person" || sort == "sort:animal"; }
};

/// An index into a sentence's phrases.
using PhraseIndex = std::optional<std::size_t>;

/// Words that can refer.
struct Phrase {
  std::size_t start = 0;
  std::size_t end = 0;
  std::size_t word = 0;
  std::size_t naming_word = 0;  ///< That of a new entity: the head, or a coordination's conjunction.
  Trait form = "form:bare";
  Trait noun = "noun:other";
  Trait function = "function:other";
  Trait verb = "verb:none";   ///< The most that it does, of all verbs whose subject it is.
  bool is_specific = true;    ///< It is of something that the story has, and no simile, wish or generality.
  bool term_by_head = false;  ///< Its class is only that of its compound's head.
  Pronoun pronoun;            ///< For a noun, in the third person.
  Description description;
  std::string label;

  std::vector<std::size_t> members;  ///< Of a coordination.
  PhraseIndex owner;                 ///< Its possessor, or the subject that is said to have it.
  PhraseIndex subject;               ///< Of its clause, unless it is that itself.
  PhraseIndex anchor;                ///< The phrase that `link` ties it to.
  Trait link = "link:apposition";
  std::optional<std::size_t> quotation;  ///< Index into the sentence's quotations.
  std::string given_entity;              ///< Its identifier in the input.

  [[nodiscard]] bool is_pronoun() const { return form == "form:pronoun"; }
};

}  // namespace situate::entities
