#pragma once

#include <cstddef>
#include <cstdint>
#include <iosfwd>
#include <span>
#include <string>
#include <vector>

#include "syntax/grammar.hpp"

namespace situate {

/// A context-free grammar that accepts all that the strict schemata do, after Kiefer and Krieger.
struct Approximation {
  enum class Mode : std::uint8_t {
    equivalence,  ///< Each distinct category is a symbol.
    subsumption,  ///< A category gives way to a more general one: fewer symbols, and more accepted.
  };

  struct Production {
    std::size_t mother = 0;
    std::vector<std::size_t> daughters;  ///< None for an empty sign; at most two.
  };

  /// Symbol 0 is the start. After the categories come helpers, each for the daughters that take a schema to one stage.
  std::vector<std::string> symbols;
  std::size_t categories = 0;
  std::vector<Production> productions;
  std::vector<std::size_t> lexical_symbols;  ///< For each of the entries that it was made from.
};

/// The least fixpoint over the lexical entries' descriptions, under the grammar's `approximation_restrictor`, or its
/// `restrictor` if it has none. Throws an Error past `max_categories`.
Approximation approximate(const Grammar& grammar, std::span<const Symbol> entries, Approximation::Mode mode,
                          std::size_t max_categories = 20'000);

/// One production a line, as NLTK reads them, with the entries' descriptions as terminals.
void write_approximation(const Approximation& approximation, std::span<const Symbol> entries, std::ostream& out);

}  // namespace situate
