#include "owl/import.hpp"

#include <fmt/core.h>

#include <set>

#include "owl/individuals.hpp"
#include "owl/iris.hpp"
#include "owl/ontology_files.hpp"
#include "owl/terms.hpp"
#include "owl/translation.hpp"

namespace situate {
namespace {

/// Declares the classes and properties that no axiom mentions, too.
void declare_entity(const Triple& triple, const Signature& signature, Translation& translation) {
  const Symbol iri = triple.subject.iri;
  if (triple.predicate != iris().type || signature.in_grammar(iri) != nullptr) return;
  if (signature.is(iri, Signature::owl_class)) translation.named_class(iri);
  if (signature.is(iri, Signature::property) && !signature.is_data_property(iri) &&
      !signature.is_annotation_property(iri)) {
    translation.named_role(iri);
  }
}

/// An entry can speak of something that no file describes. Then its word class says what that is.
void declare_referent(const LexicalEntries::Reference& reference, const OntologyGraph& graph, Signature& signature,
                      Translation& translation, ImportReport& report) {
  const Symbol iri = reference.iri;
  if (signature.is(iri, Signature::owl_class | Signature::property | Signature::individual)) return;
  if (signature.in_grammar(iri) != nullptr) return;
  report.warnings.push_back(
      fmt::format("{}: no ontology says what {} is", graph.position(*reference.triple).place(), graph.short_name(iri)));
  if (reference.word_class == Label::WordClass::verb) {
    translation.named_role(iri);
  } else if (reference.word_class == Label::WordClass::proper_noun) {
    signature.mark(iri, Signature::individual);
  } else {
    translation.named_class(iri);
  }
}

/// A misspelt name of the grammar would silently have no effect.
void check_grammar_names(const OntologyGraph& graph, const Signature& signature, ImportReport& report) {
  std::set<Symbol> seen;
  for (const Triple& triple : graph.triples()) {
    for (const Symbol iri : {triple.subject.iri, triple.object.iri}) {
      const Symbol name = signature.name_in_grammar(iri);
      if (name.empty() || signature.in_grammar(iri) != nullptr) continue;
      if (signature.is(iri, Signature::owl_class | Signature::property) && seen.insert(iri).second) {
        report.warnings.push_back(
            fmt::format("{}: the grammar has no '{}'", graph.position(triple).place(), name.text()));
      }
    }
  }
}

}  // namespace

ImportedOntology import_ontologies(std::span<const std::filesystem::path> files, Terminology& terminology,
                                   std::string_view grammar_name, std::string_view language) {
  ImportedOntology result{Ontology(terminology), {}};
  Ontology& ontology = result.ontology;
  ImportReport& report = result.report;
  const OntologyGraph graph = read_ontology_files(files, report);
  Signature signature(graph, terminology, grammar_name);
  Translation translation(graph, signature, terminology, report);
  for (const Triple& triple : graph.triples()) declare_entity(triple, signature, translation);
  for (const Triple& triple : graph.triples()) translation.add(triple);
  if (!grammar_name.empty()) check_grammar_names(graph, signature, report);

  LexicalEntries entries = read_lexical_entries(graph, report);
  for (const LexicalEntries::Reference& reference : entries.references) {
    declare_referent(reference, graph, signature, translation, report);
  }
  for (Frame& frame : entries.frames) frame.property = translation.named_role(frame.property).name;
  translation.finish();

  tell_individuals(translation, graph, ontology.individuals, report);
  ontology.terms = collect_terms(graph, signature, entries, ontology.individuals, Symbol(language));
  ontology.selections = std::move(translation.selections);
  ontology.frames = std::move(entries.frames);
  return result;
}

}  // namespace situate
