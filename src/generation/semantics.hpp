#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "document/meaning.hpp"

namespace situate::generation {

/// What predications leave unsaid. A name with a capital is a feature, such as Number. One without is the relation of
/// function words that no marker explains, and its value is their lemmas between commas: `mark=whether`.
using Properties = std::map<std::string, std::string, std::less<>>;
using ArgumentRole = Predication::Role;

/// A property that guides generation and is no part of the meaning, such as Voice.
bool is_hint(std::string_view name);
/// A property that can have any value where a partial meaning omits it. Any other is then absent.
bool is_open(std::string_view name);
bool is_function_word(std::string_view name);

/// A predication whose variables and handles are resolved to other nodes, as in Dependency MRS.
struct Node {
  enum class Kind : std::uint8_t { entity, event, quantifier, scopal_operator, subordinator, conjunction };
  struct Argument {
    ArgumentRole role;
    std::size_t node;
    bool scopal = false;  ///< A hole. An operator's leads to the next operator, any other past them to the clause.
  };

  Kind kind = Kind::event;
  std::string predicate;
  std::string upos{};  ///< Empty if it is not known.
  Properties properties{};
  std::vector<Argument> arguments{};       ///< A quantifier has its entity as ARG0.
  std::optional<std::size_t> restricts{};  ///< The entity whose label an event shares.
  std::size_t word = 0;                    ///< In the reading that it is from.

  /// Empty if it is absent.
  [[nodiscard]] std::string_view property(std::string_view name) const;
  [[nodiscard]] bool has(std::string_view name) const { return properties.contains(name); }
  [[nodiscard]] std::optional<Argument> argument(ArgumentRole role) const;
};

/// The quantifiers of entities without a determiner.
inline constexpr std::string_view bare_quantifier = "udef_q";
bool is_covert(std::string_view quantifier);

struct Semantics {
  /// Work and recursion grow with the number of nodes, so a larger meaning is refused.
  static constexpr std::size_t max_nodes = 300;

  std::vector<Node> nodes;
  /// It is a reading's own, so what it omits is absent.
  bool complete = false;

  std::size_t add(Node node);
  /// With its quantifier.
  std::size_t add_entity(Node node, std::string_view quantifier = bare_quantifier);
  /// A modifier of `head`, or with an `object` a preposition between the two.
  std::size_t add_modifier(std::string predicate, std::size_t head, std::optional<std::size_t> object = {});

  [[nodiscard]] std::optional<std::size_t> quantifier_of(std::size_t entity) const;
  /// The operator that has the node as its argument.
  [[nodiscard]] std::optional<std::size_t> operator_over(std::size_t node) const;
  /// The clause at the bottom of a chain of operators; any other node itself.
  [[nodiscard]] std::size_t below_operators(std::size_t node) const;
  /// What an adjective, adverb or preposition modifies, by the shape of its arguments. A relative clause can have the
  /// same shape.
  [[nodiscard]] std::optional<std::size_t> modified_by(std::size_t node) const;

  /// Keeps these nodes in this order, and drops the arguments that lead to others.
  void keep(std::span<const std::size_t> order);
  void remove(const std::vector<bool>& removed);
};

/// One node for each predication, in their order, with its tense. An argument that leads to no predication is left
/// out, and `on_unbound` hears of it.
Semantics resolve(const Meaning& meaning, const std::function<void(std::size_t predication, Variable)>& on_unbound);

/// Whether `found` is `wanted`, or for a partial one, one of its completions.
bool matches(const Semantics& wanted, const Semantics& found);

/// Puts the nodes in an order that depends on the meaning alone.
void normalise(Semantics& semantics);

}  // namespace situate::generation
