#pragma once

#include <vector>

#include "meaning/ontology.hpp"
#include "owl/import_report.hpp"
#include "owl/ontology_graph.hpp"

namespace situate {

/// What a graph's OntoLex entries say. Classes, properties and individuals are still named by their IRIs.
struct LexicalEntries {
  /// An entry's word for something, with the triple that says so.
  struct Reference {
    Symbol iri;
    std::vector<Label> labels;  ///< None for a verb that has a frame, which alone says how it is used.
    Label::WordClass word_class = Label::WordClass::unknown;
    const Triple* triple = nullptr;
  };

  std::vector<Reference> references;
  std::vector<Frame> frames;
};

LexicalEntries read_lexical_entries(const OntologyGraph& graph, ImportReport& report);

/// A literal as a label: on one line, with single spaces.
Label label_of(const Literal& literal, Label::Source source);

}  // namespace situate
