#pragma once

#include <filesystem>
#include <span>
#include <string_view>

#include "logic/terminology.hpp"
#include "meaning/ontology.hpp"
#include "owl/import_report.hpp"

namespace situate {

struct ImportedOntology {
  Ontology ontology;
  ImportReport report;
};

/// Reads OWL, RDFS, SKOS and OntoLex files with the local files that they import, adds their axioms to the terminology
/// and finishes it. Throws an Error if a file is broken or the ontologies are inconsistent.
///
/// An IRI in a grammar's namespace means the name that the terminology already has; `grammar_name`, if given, limits
/// that to one grammar. A class that the logic cannot describe, such as a union, gets a helper concept.
///
/// Given the text's `language`, a term whose labels are all in other languages gets its local name as well.
ImportedOntology import_ontologies(std::span<const std::filesystem::path> files, Terminology& terminology,
                                   std::string_view grammar_name = {}, std::string_view language = {});

/// A helper concept is named by its description in parentheses, "(ex:Cat or ex:Dog)". It has no IRI.
inline bool is_helper_concept(Symbol name) { return name.text().starts_with('('); }

}  // namespace situate
