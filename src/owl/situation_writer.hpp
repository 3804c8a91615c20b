#pragma once

#include <functional>
#include <optional>
#include <string>

#include "document/document.hpp"
#include "owl/grammar_vocabulary.hpp"

namespace situate {

/// Where a reading stands in the output.
struct SituationPlace {
  rdf::Term situation;  ///< Its signs and exceptions extend this IRI.
  rdf::Term sentence;
  std::size_t sentence_number = 1;  ///< In the whole document.
  std::size_t rank = 1;
  /// The NIF string of the words between two positions.
  std::function<rdf::Term(std::size_t start, std::size_t end)> string;
  std::function<rdf::Node(std::size_t start, std::size_t end)> string_node;
  /// The entity that a word refers to, where references have been resolved.
  std::function<std::optional<rdf::Term>(std::size_t word)> entity = {};

  /// The IRI of a sign or another part of the reading.
  [[nodiscard]] rdf::Term part(std::string_view name) const {
    return rdf::Term::iri((situation.text() + '_').append(name));
  }
};

/// Writes one reading as a situation with its exceptions and signs.
void write_situation(rdf::Writer& writer, GrammarVocabulary& grammar, const SituationPlace& place,
                     const Sentence& sentence, const Reading& reading);

}  // namespace situate
