#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "dialogue/request.hpp"

namespace situate::dialogue {

/// A phrase that still has to find its place in the previous question.
struct Fragment {
  std::size_t node = 0;
  std::string preposition;
  std::size_t word = 0;
  bool is_negated = false;
};

/// A further conjunct of a node, joined by "and".
struct Conjunct {
  std::size_t node = 0;
  Node description;
};

/// One way to understand an utterance, while it is being built. The request's root is what a question word asks for.
struct Draft {
  Request request;
  int cost = 0;
  std::uint64_t used = 0;  ///< A bit for each word that has been given a meaning.
  std::size_t reading = 0;

  // The nodes of each word: what it stands for, and for a noun such as "homepage", whose it is.
  std::vector<std::size_t> of_word;
  std::vector<std::size_t> owner_of;
  std::vector<std::size_t> scopes;  ///< Where the edges start that each open negation would cover.
  std::vector<Fragment> fragments;
  std::vector<Conjunct> conjuncts;

  Strings notes;
  Strings rules;
  bool uses_context = false;
  bool is_elliptical = false;

  Node& operator[](std::size_t node) { return request.nodes[node]; }
  const Node& operator[](std::size_t node) const { return request.nodes[node]; }
};

using Drafts = std::vector<Draft>;

/// Keeps the cheapest, in their order.
void prune(Drafts& drafts);

/// Joins the nodes of drafts by the ontology's properties. Each function that takes `out` adds all ways that it finds.
class Linker {
 public:
  explicit Linker(const Vocabulary& vocabulary) : vocabulary_(vocabulary), schema_(vocabulary.schema) {}

  /// A verb of the text costs this much more than a property, and so does a noun of the text in a property's place.
  static constexpr int text_cost = 4;
  /// For an argument that the ontology rules out. The question is understood, and has no answer.
  static constexpr int misfit_cost = 10;

  enum class Need : std::uint8_t { evidence, no_clash, nothing };

  [[nodiscard]] std::vector<Sort> sorts(const Node& node) const;
  [[nodiscard]] Fit fit(const Node& node, const Sort& sort) const;
  [[nodiscard]] Fit fit(const Node& left, const Node& right) const;
  /// All that the node can be.
  [[nodiscard]] unsigned kinds(const Node& node) const;
  [[nodiscard]] Category category(const Draft& draft, std::size_t node) const;
  [[nodiscard]] bool is_event(const Node& node) const;
  /// Whether the preposition says no more than that two things belong together.
  [[nodiscard]] bool is_neutral(const std::string& preposition) const;

  /// Makes two nodes one, which keeps the number `into`. False if their names or words exclude each other.
  static bool merge(Draft& draft, std::size_t into, std::size_t from);
  /// Adds an edge from the node to a new one, which it returns.
  std::size_t extend(Draft& draft, std::size_t node, Step step, bool in_phrase) const;
  /// Adds a predication of the text with the node as its argument, and returns it.
  static std::size_t predicate(Draft& draft, Ids lemmas, std::size_t argument, bool in_phrase);
  static void add_role(Draft& draft, std::size_t predication, int role, std::size_t argument, bool in_phrase);

  /// Puts the node in the slot's place or, if it is a place, makes the slot lie in it.
  void fill(const Draft& draft, std::size_t slot, std::size_t node, const std::string& preposition, Need need,
            Drafts& out) const;
  /// Where no word names the property: "cinemas in Saarlouis", "Anna's cow".
  void relate(const Draft& draft, std::size_t head, std::size_t node, const std::string& preposition, bool in_phrase,
              Drafts& out) const;
  /// The same, by a preposition of the text.
  void relate_in_text(const Draft& draft, std::size_t head, std::size_t node, const std::string& preposition,
                      bool in_phrase, Drafts& out) const;
  /// Sets what each node's edges expect of it.
  void renew_expectations(Request& request) const;

 private:
  void relate_by(const Draft& draft, std::size_t head, Step step, std::size_t node, const std::string& preposition,
                 bool in_phrase, Drafts& out) const;
  void contain(const Draft& draft, std::size_t slot, std::size_t node, int depth, Drafts& out) const;
  [[nodiscard]] bool is_attested(const Node& node, Step step) const;

  const Vocabulary& vocabulary_;
  const Schema& schema_;
};

}  // namespace situate::dialogue
