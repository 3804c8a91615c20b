#pragma once

#include <set>
#include <string>
#include <utility>

#include "owl/situation_writer.hpp"

namespace situate {

/// Writes a reading's predications, mentions and facts. Only the first reading of a sentence states its facts and marks
/// its strings, since readings can contradict each other.
class MeaningWriter {
 public:
  void write(rdf::Writer& writer, const SituationPlace& place, const Reading& reading);
  /// Forgets which of the user's terms were declared, so that each document's graph has its own declarations.
  void begin_document() { declared_.clear(); }

 private:
  rdf::Term declared(rdf::Writer& writer, Symbol name, const rdf::Term& type);
  void write_mention(rdf::Writer& writer, const SituationPlace& place, const Reading& reading, const Mention& mention);
  void write_fact(rdf::Writer& writer, const SituationPlace& place, const Reading& reading, std::size_t index);

  std::set<std::pair<Symbol, std::string>> declared_;
};

}  // namespace situate
