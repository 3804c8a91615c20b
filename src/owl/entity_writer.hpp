#pragma once

#include <optional>
#include <set>
#include <string>

#include "document/references.hpp"
#include "owl/situation_writer.hpp"

namespace situate {

/// Writes a sentence's references, and what it says of their entities, as docs/entities.md describes it.
class EntityWriter {
 public:
  void begin_document(const rdf::Term& document);
  /// `place` is that of the first reading. The caller describes the strings of the references.
  void write(rdf::Writer& writer, const SituationPlace& place, const Sentence& sentence);

  /// The entity that a word of the first reading refers to, if it is the head of a phrase.
  [[nodiscard]] std::optional<rdf::Term> entity_at(const Sentence& sentence, std::size_t word) const;

 private:
  [[nodiscard]] rdf::Term variable_of(const EntityId& entity) const;
  [[nodiscard]] rdf::Term iri_of(const EntityId& entity) const;
  rdf::Term declared(rdf::Writer& writer, Symbol name, std::string_view type);
  void write_choices(rdf::Writer& writer, const rdf::Term& iri, const Reference& reference) const;
  void write_news(rdf::Writer& writer, const EntityNews& news);
  void write_fact(rdf::Writer& writer, const SituationPlace& place, const Sentence& sentence, std::size_t index);

  std::string document_;
  std::optional<rdf::Term> story_;
  std::set<Symbol> declared_;
};

}  // namespace situate
