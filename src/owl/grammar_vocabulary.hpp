#pragma once

#include <array>
#include <cstdint>
#include <set>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "document/reading.hpp"
#include "rdf/writer.hpp"

namespace situate {

/// The IRIs of a grammar's names. Each term that is handed out has a declaration, which waits for `declare_new`.
/// Those handed out by reference stay where they are.
class GrammarVocabulary {
 public:
  /// Annotated text also declares the grammar itself. An export says that in its own header.
  enum class Scope : std::uint8_t { grammar_and_terms, terms_only };

  GrammarVocabulary(std::string_view grammar_name, std::span<const GrammarTerm> terms,
                    Scope scope = Scope::grammar_and_terms);

  /// Names the grammar, and the graph of its declarations.
  [[nodiscard]] const rdf::Term& iri() const { return iri_; }
  [[nodiscard]] rdf::Namespace names() const { return {prefix_, namespace_}; }

  /// A name that came from an ontology is an IRI already.
  [[nodiscard]] rdf::Term iri_of(Symbol name) const;
  /// A name that the grammar did not list, such as a particle's spelling as a value, is declared on its first use.
  const rdf::Term& term(GrammarTerm::Kind kind, Symbol name);
  /// The class of signs whose attribute has one of several values. Stating each value would claim them all.
  const rdf::Term& value_set(const Attribute& attribute);
  /// The property from a head to its dependent.
  const rdf::Term& relation(Symbol name);
  /// A class that a mapping names. Its own ontology declares it.
  const rdf::Term& external_class(Symbol iri);

  /// The IRIs of the values that were listed or handed out.
  [[nodiscard]] std::set<std::string> values() const;

  [[nodiscard]] bool has_new() const { return !pending_.empty(); }
  void declare_new(rdf::Writer& writer);

 private:
  struct Triple {
    rdf::Term subject, predicate, object;
  };

  const rdf::Term& add(const GrammarTerm& term);
  void describe(const rdf::Term& term, const rdf::Term& type, const std::string& label, const std::string& comment);
  void define_value_set(const rdf::Term& set, const rdf::Term& property, std::span<const rdf::Term> values);

  rdf::Term iri_;
  std::string prefix_;
  std::string namespace_;
  std::array<std::unordered_map<Symbol, rdf::Term>, 4> terms_;  ///< By kind.
  std::unordered_map<std::uint64_t, rdf::Term> value_sets_;     ///< By the hash of attribute and values.
  std::unordered_map<Symbol, rdf::Term> relations_;
  std::unordered_map<Symbol, rdf::Term> external_classes_;
  std::vector<Triple> pending_;
};

}  // namespace situate
