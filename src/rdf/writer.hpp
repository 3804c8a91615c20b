#pragma once

#include <cstdint>
#include <memory>
#include <ostream>

#include "rdf/term.hpp"

namespace situate::rdf {

enum class Syntax : std::uint8_t { turtle, ntriples, trig, nquads };

/// Streams triples in the order given. Turtle and TriG are shortest when a subject's triples come together.
/// Throws an Error on a term in a position where RDF forbids it, and on a failed write.
class Writer {
 public:
  Writer(std::ostream& out, Syntax syntax);
  Writer(const Writer&) = delete;
  Writer& operator=(const Writer&) = delete;
  ~Writer();

  /// Abbreviates the namespace from here on, where the syntax has prefixes. A prefix can be declared anew, but
  /// for xsd, which is always declared.
  void declare(const Namespace& names);
  /// Puts the following triples in a named graph, where the syntax has graphs.
  void enter_graph(const Term& graph);
  void write(const Term& subject, const Term& predicate, const Term& object);
  /// The output is complete only after this.
  void finish();

 private:
  class Serd;
  std::unique_ptr<Serd> serd_;
};

}  // namespace situate::rdf
