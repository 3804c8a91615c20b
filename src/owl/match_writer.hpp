#pragma once

#include <cstddef>
#include <string>

#include "base/function_ref.hpp"
#include "document/document.hpp"
#include "document/matches.hpp"
#include "rdf/writer.hpp"

namespace situate {

/// Where a sentence's matches stand in the output.
struct MatchPlace {
  const rdf::Term& document;
  const rdf::Term& sentence;
  std::string prefix;  ///< A match's IRI is this and its number in the sentence.
  /// The NIF string of the words between two positions. The caller describes it.
  FunctionRef<rdf::Term(std::size_t start, std::size_t end)> string;
};

/// Writes what patterns, gazetteers and the name tagger found, as docs/patterns.md describes it.
void write_matches(rdf::Writer& writer, const MatchPlace& place, const Sentence& sentence);

/// The individual that a name and its short forms stand for in a document.
rdf::Term bearer_of(const rdf::Term& document, const Match& match);

}  // namespace situate
