#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "base/rows.hpp"
#include "generation/semantics.hpp"
#include "logic/statement.hpp"

namespace situate::generation {

/// A word with its arguments in one language.
struct Side {
  struct Slot {
    std::string function;  ///< arg1, arg2, arg3 or a preposition.
    std::string filler;    ///< A variable, which the other side has too, or a word that belongs to this side alone.
    bool is_variable = true;

    /// None for a preposition.
    [[nodiscard]] std::optional<ArgumentRole> role() const;
  };

  std::string predicate;  ///< Empty for a side that has only properties.
  std::string upos{};
  Properties properties{};
  std::vector<Slot> slots{};
  std::string determiner{};             ///< The quantifier of the noun that the word modifies.
  std::optional<bool> is_quantifier{};  ///< Where one language has a determiner and the other an adjective.
  std::optional<bool> is_negated{};     ///< Of an operator's clause.
  bool controls = false;                ///< A verb with an infinitive, where the other language has a modal.
};

/// Gives the node the side's arguments. `fillers` are those of each variable.
void add_arguments(Semantics& semantics, std::size_t node, const Side& side,
                   const std::function<std::vector<Node::Argument>(const std::string& variable)>& fillers);

/// Two sides that mean the same. It has no direction.
struct Pairing {
  enum class Origin : std::uint8_t { label, rule, variant, dictionary };

  std::array<Side, 2> sides;
  Origin origin = Origin::rule;
};

/// Words for a property of a noun that one language shows in the noun's form, and the other need not.
struct Periphrasis {
  std::size_t side = 1;  ///< That of the language which has the words.
  Side words{};          ///< An adjective, or with a determiner a word that stands before that.
  std::string name{};    ///< Of the property.
  std::string value{};
  std::string ending{};  ///< If it is not empty, the property counts only for nouns that are derived with it.
  std::string plural_ending{};
};

/// What the words in a bilingual dictionary's entries stand for.
struct DictionaryFormat {
  StringMap<std::string> parts_of_speech;  ///< By tag.
  StringMap<std::string> functions;        ///< By placeholder, such as "sth.".
  StringSet personal;                      ///< The placeholders for people.
  StringSet ignored;                       ///< Before a verb.
};

/// The statements of the transfer files for two languages. Side 0 is the language that `languages` names first.
struct TransferRules {
  /// Throws an Error with the place of a faulty statement.
  void add(const Statement& statement);

  std::array<std::string, 2> languages;
  std::vector<Pairing> pairings;
  std::vector<Periphrasis> periphrases;
  DictionaryFormat dictionary;
};

/// Whether these are the statements of a transfer file, and not rules for facts.
bool is_transfer_file(const std::vector<Statement>& statements);

}  // namespace situate::generation
