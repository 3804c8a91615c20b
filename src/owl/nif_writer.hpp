#pragma once

#include <optional>
#include <ostream>
#include <string>

#include "document/document.hpp"
#include "owl/entity_writer.hpp"
#include "owl/grammar_vocabulary.hpp"
#include "owl/meaning_writer.hpp"
#include "rdf/writer.hpp"

namespace situate {

/// What documents' names are appended to. Adds a '/' where the IRI does not end in a separator, and throws an Error
/// if it is no absolute IRI or has a query or fragment.
std::string document_base(std::string iri);

/// Streams documents as RDF: the text as NIF 2.1, and each reading as a situation. docs/rdf.md describes the result.
class NifWriter {
 public:
  NifWriter(std::ostream& out, rdf::Syntax syntax, std::string base);

  /// Writes the text. The sentences follow one by one, so that their readings need not be held together.
  /// `grammar` must outlive the writer, and be the same object for all documents of one grammar.
  void begin(const Document& document, GrammarVocabulary& grammar);
  /// Right after `begin`, where another writer has so many sentences. The last two are the place of the last of them.
  void pass_over(std::size_t in_context, std::size_t in_document, std::size_t begin, std::size_t end);
  void write(const Sentence& sentence);
  void finish();

 private:
  /// A stretch of the current context, in code points.
  struct Span {
    std::size_t begin = 0;
    std::size_t end = 0;
    auto operator<=>(const Span&) const = default;
  };

  [[nodiscard]] rdf::Term iri_of(Span span) const;
  [[nodiscard]] rdf::Node node_of(Span span) const;
  rdf::Node write_string(Span span, const rdf::Term& type);
  void write_tokens(const Sentence& sentence, const rdf::Node& sentence_iri);
  void write_phrases(const Sentence& sentence, const rdf::Node& sentence_iri);
  void declare_new_terms();
  static Span span_of(const Sentence& sentence, std::size_t start, std::size_t end);

  rdf::Writer writer_;
  std::string base_;
  GrammarVocabulary* grammar_ = nullptr;
  MeaningWriter meaning_;
  EntityWriter entities_;
  std::optional<rdf::Term> document_;
  std::string namespace_;  ///< Of the current context.
  std::string strings_;    ///< The same, unless another tool has named the context and its strings.
  rdf::Node offsets_;      ///< What its strings' IRIs start with.
  rdf::Node context_;
  std::optional<rdf::Term> previous_sentence_;
  std::size_t sentence_count_ = 0;  ///< In the context, and below, in the document.
  std::size_t document_sentences_ = 0;
};

}  // namespace situate
