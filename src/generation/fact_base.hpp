#pragma once

#include <filesystem>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "generation/terms.hpp"

namespace situate::generation {

/// The subject or object of a fact.
struct Thing {
  std::string iri;  ///< Empty for a blank node or a literal.
  std::vector<Label> labels{};
  std::vector<const OntologyTerm*> classes{};
  bool is_literal = false;  ///< Its one label is its text.
};

/// The triples of some RDF files that say something about individuals.
struct FactBase {
  struct Entry {
    std::size_t subject = 0;
    std::string property;  ///< Its IRI. Empty for membership of a class.
    std::size_t object = 0;
    const OntologyTerm* type = nullptr;  ///< The class.
    std::string place{};
  };

  std::vector<Thing> things;
  std::vector<Entry> facts;  ///< In the files' order, each once.
  /// By IRI, with their labels. Terms has none of them.
  std::map<std::string, OntologyTerm> data_properties;
};

/// Axioms, labels and comments are no facts, and neither is what `annotate` writes about a text. Throws an Error for a
/// broken file.
FactBase read_facts(std::span<const std::filesystem::path> files, const DomainFiles& domain, const Terms& terms);

}  // namespace situate::generation
