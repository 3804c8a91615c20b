#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "dialogue/vocabulary.hpp"

namespace situate::dialogue {

constexpr std::size_t no_node = SIZE_MAX;

enum class Comparison : std::uint8_t { equal, less, at_most, at_least, more };

/// "<=".
const char* sign_of(Comparison comparison);

struct Bound {
  Comparison comparison = Comparison::equal;
  std::string value;  ///< A decimal number, or a date as in XML Schema.

  [[nodiscard]] bool is_date() const { return value.size() == 10 && value[4] == '-'; }
  bool operator==(const Bound&) const = default;
};

enum class Extreme : std::uint8_t { none, greatest, least };

/// A thing, a value or an event that a question speaks of.
struct Node {
  std::vector<Ids> classes;  ///< It is of some class of each list.
  Ids names;                 ///< It is one of these, if there are any.
  Ids words;                 ///< A text calls it by one of these lemmas.
  std::vector<Bound> bounds;
  Extreme extreme = Extreme::none;
  bool is_counted = false;      ///< The bounds and the extreme are about how many such things there are.
  bool is_predication = false;  ///< It is a predication of a text, and `words` are its predicates.
  bool is_numeral = false;      ///< Such a predication, of any number word.
  bool is_true = false;         ///< It is the value "true".
  Category wanted = Category::other;

  // What only guides understanding.
  std::vector<Sort> expected;
  bool is_said = false;   ///< Words of this utterance stand for it.
  bool is_open = false;   ///< An argument that was left out.
  bool is_value = false;  ///< A noun such as "homepage" stands for it.

  [[nodiscard]] bool is_blank() const {
    return classes.empty() && names.empty() && words.empty() && bounds.empty() && !is_true;
  }
  /// Lets it also be what the other is. Both must be given in the same way: by names, by words or by one class.
  void widen(const Node& other);
};

struct Edge {
  enum class Kind : std::uint8_t {
    property,
    role,  ///< From a predication to its argument.
    comparison,
    identity,
    beside,  ///< Only joins two parts that must both hold.
    instance_of,
    subclass_of,
  };

  Kind kind = Kind::property;
  std::size_t from = 0;
  std::size_t to = 0;
  Id property = 0;
  int role = 0;
  Comparison comparison = Comparison::equal;
  bool is_reflexive = false;  ///< It holds of a place and itself, too.
  bool in_phrase = false;     ///< It describes a noun, and is not what a clause says of it.
  int negation = 0;           ///< The edges under one negation share a number.
  int ordinal = 0;            ///< Tells apart a node's edges that are otherwise alike.
};

/// An edge as seen from the end that is nearer to the root.
struct Branch {
  std::size_t edge = 0;
  std::size_t node = 0;
  bool is_forward = true;
  bool closes = false;  ///< The node was reached before.
};

/// What a question asks, in no language: a connected graph, and the node whose fillers are wanted.
struct Request {
  enum class Form : std::uint8_t { list, count, truth };

  std::vector<Node> nodes;
  std::vector<Edge> edges;
  std::size_t root = no_node;
  Form form = Form::list;

  std::size_t add(Node node);
  /// Adds another request's graph, and returns where its nodes start.
  std::size_t append(const Request& other);
  /// For each node, in a walk from the root.
  [[nodiscard]] std::vector<std::vector<Branch>> branches() const;
  /// Only what can be reached from the node, which becomes the root and node 0.
  [[nodiscard]] Request seen_from(std::size_t node) const;
  [[nodiscard]] std::size_t degree(std::size_t node) const;
  /// Whether the node is matched in a text's predications.
  [[nodiscard]] bool is_in_text(std::size_t node) const;
};

/// Whether two branches lead the same way, whatever their ends and ordinals.
bool are_alike(const Edge& one, bool is_forward, const Edge& other, bool other_is_forward);

/// A node's own description in the ontology's labels, or nothing for a blank one.
std::string describe(const Vocabulary& vocabulary, const Node& node);
/// "Kuh? –fressen→ Gras".
std::string describe(const Vocabulary& vocabulary, const Request& request);

}  // namespace situate::dialogue
