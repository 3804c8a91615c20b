#pragma once

#include <map>
#include <string>
#include <vector>

#include "generation/semantics.hpp"
#include "meaning/ontology.hpp"
#include "pipeline/analyser.hpp"

namespace situate::generation {

/// The terms of the user's ontologies with their labels in all languages, which a Domain does not keep.
class Terms {
 public:
  explicit Terms(const DomainFiles& files);

  /// Null if there is none. An individual can be a SKOS concept.
  [[nodiscard]] const OntologyTerm* find(Symbol name, OntologyTerm::Kind kind) const;
  [[nodiscard]] const Ontology& ontology() const { return ontology_; }
  /// The properties that say the same the other way round.
  [[nodiscard]] std::vector<const OntologyTerm*> inverses_of(const OntologyTerm& property) const;

 private:
  Terminology terminology_;
  Ontology ontology_;
  std::map<std::pair<Symbol, OntologyTerm::Kind>, const OntologyTerm*> by_name_;
};

/// The labels with this tag or with none, the preferred ones first. An individual without such has those of any
/// language.
std::vector<Label> labels_in(const OntologyTerm& term, const std::string& language);

/// Makes one entity of the words of each term that `choose` picks for a mention, with the term's IRI as its predicate,
/// and one of the words of each name. Meanings can then be compared whatever the words of a label are.
void fold_terms(Semantics& semantics, const Reading& reading, const std::function<Symbol(const Mention&)>& choose);

}  // namespace situate::generation
