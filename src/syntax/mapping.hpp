#pragma once

#include <vector>

#include "logic/resolver.hpp"
#include "logic/situation.hpp"

namespace situate {

/// Says which signs get a term of an outside scheme.
struct Correspondence {
  Concept description;
  Symbol term;
};

/// From a grammar's descriptions to Universal Dependencies and to outside ontologies.
struct Mapping {
  std::vector<Correspondence> upos;       ///< The first that a word meets counts.
  std::vector<Correspondence> relations;  ///< The first that a phrase meets labels its non-head daughters.
  std::vector<Correspondence> features;   ///< All count.
  std::vector<Correspondence> external_classes;

  /// False if the call is no mapping statement.
  bool add(const Expression& call, const Resolver& resolver);
};

/// Empty if the object meets none.
Symbol first_term(const std::vector<Correspondence>& mapping, const Situation& situation, Symbol object);
/// Each once, in the mapping's order.
std::vector<Symbol> all_terms(const std::vector<Correspondence>& mapping, const Situation& situation, Symbol object);

/// "nsubj" for "nsubj:pass".
Symbol universal_relation(Symbol relation);

}  // namespace situate
