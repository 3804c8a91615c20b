#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <string>
#include <vector>

#include "logic/terminology.hpp"

namespace situate {

/// What became of the ontologies that were imported.
struct ImportReport {
  /// By kind, such as "union": the axioms of that kind, each with its text and place.
  using Cases = std::map<std::string, std::vector<Axiom>, std::less<>>;

  std::vector<std::string> warnings;
  std::vector<std::string> files;  ///< Those given, and those that they import.
  std::size_t triples = 0;
  std::size_t axioms = 0;      ///< About classes and properties, in the logic exactly or approximately.
  std::size_t assertions = 0;  ///< About individuals, likewise.
  Cases approximated;          ///< Some of their consequences are drawn, and no others.
  Cases left_out;
};

}  // namespace situate
