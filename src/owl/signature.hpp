#pragma once

#include <cstdint>
#include <string>
#include <unordered_map>
#include <vector>

#include "logic/terminology.hpp"
#include "owl/ontology_graph.hpp"

namespace situate {

/// What each IRI of a graph stands for, by declaration or by use, and what the logic calls it.
class Signature {
 public:
  /// An IRI can be several of these.
  enum Use : std::uint16_t {
    owl_class = 1U << 0U,
    property = 1U << 1U,  ///< Of any kind. One that is neither of the next three relates individuals.
    object_property = 1U << 2U,
    data_property = 1U << 3U,
    annotation_property = 1U << 4U,
    datatype = 1U << 5U,
    individual = 1U << 6U,
    skos_concept = 1U << 7U,
    bookkeeping = 1U << 8U,  ///< An ontology's header, a lexical entry, a reified axiom and the like.
  };

  /// `grammar_name` is as for `import_ontologies`.
  Signature(const OntologyGraph& graph, const Terminology& terminology, std::string_view grammar_name);

  /// Whether it is any of the uses.
  [[nodiscard]] bool is(Symbol iri, unsigned uses) const {
    return iri.id() < uses_.size() && (uses_[iri.id()] & uses) != 0;
  }
  void mark(Symbol iri, unsigned uses);
  [[nodiscard]] bool is_data_property(Symbol iri) const { return is(iri, data_property) && !is(iri, object_property); }
  [[nodiscard]] bool is_annotation_property(Symbol iri) const;
  [[nodiscard]] bool is_datatype(Symbol iri) const;
  /// Whether the subject's triples describe something other than an individual or an entity.
  [[nodiscard]] bool is_bookkeeping(Resource subject) const;

  /// The name that the IRI has in a grammar's namespace, whether or not the grammar knows it. Else empty.
  [[nodiscard]] Symbol name_in_grammar(Symbol iri) const;
  /// The grammar's own declaration, or null.
  [[nodiscard]] const Declaration* in_grammar(Symbol iri) const;
  [[nodiscard]] Symbol class_name(Symbol iri) const;
  [[nodiscard]] Symbol property_name(Symbol iri) const;
  /// One name stands for all that are `owl:sameAs` each other.
  [[nodiscard]] Symbol representative(Symbol name) const;

 private:
  void note_type(Symbol subject, Symbol type);
  void note_use(const Triple& triple);
  void note_data_property(const Triple& triple);
  void join(const Triple& same);

  const OntologyGraph& graph_;
  const Terminology& terminology_;
  std::string grammar_namespace_;  ///< Without a grammar's name, only its start.
  std::vector<std::uint16_t> uses_;
  std::unordered_map<Symbol, Symbol> same_as_;
};

/// Whether the predicate is schema.org's or Dublin Core's `domainIncludes` or `rangeIncludes`, as `local` says.
bool is_loose_selection(Symbol predicate, std::string_view local);

}  // namespace situate
