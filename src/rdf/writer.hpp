#pragma once

#include <cstdint>
#include <ostream>
#include <string>
#include <string_view>
#include <vector>

#include "rdf/term.hpp"

namespace situate::rdf {

enum class Syntax : std::uint8_t { turtle, ntriples, trig, nquads };

/// A term as one writer spells it, until its next `declare`. Spelling takes longer than writing, so those who write
/// millions of triples spell each term once.
class Node {
 public:
  /// An IRI with more ASCII letters, digits and underscores at its end.
  [[nodiscard]] Node extended(std::string_view suffix) const;
  [[nodiscard]] Node extended(std::string_view infix, std::size_t number) const;

 private:
  friend class Writer;
  std::string text_;
};

/// Streams triples in the order given. Turtle and TriG are shortest when a subject's triples come together.
/// Throws an Error on a term in a position where RDF forbids it, and on a failed write.
class Writer {
 public:
  Writer(std::ostream& out, Syntax syntax);
  Writer(const Writer&) = delete;
  Writer& operator=(const Writer&) = delete;
  ~Writer() = default;

  /// Abbreviates the namespace from here on, where the syntax has prefixes. A prefix can be declared anew, but
  /// for xsd, which is always declared.
  void declare(const Namespace& names);
  /// Puts the following triples in a named graph, where the syntax has graphs.
  void enter_graph(const Term& graph);
  void write(const Term& subject, const Term& predicate, const Term& object);
  /// The output is complete only after this.
  void finish();

  [[nodiscard]] Node node(const Term& term) const;
  /// Throws an Error unless the text is UTF-8.
  [[nodiscard]] static Node string(std::string_view text);
  /// An xsd:integer, or a number of another datatype. That is a constant.
  [[nodiscard]] Node number(std::size_t value);
  [[nodiscard]] Node number(std::size_t value, const Term& datatype);

  /// These take constants: terms that stay as and where they are while the writer lives, so that it can know them by
  /// their addresses. The subject must be no literal, and the predicate an IRI.
  void state(const Node& subject, const Term& predicate, const Node& object) {
    put(subject.text_, constant(predicate).predicate, object.text_);
  }
  void state(const Node& subject, const Term& predicate, const Term& object);
  void state(const Node& subject, const Term&& predicate, const Node& object) = delete;
  void state(const Node& subject, const Term& predicate, const Term&& object) = delete;

 private:
  struct Prefix {
    std::string name;
    std::string iri;
  };
  struct Constant {
    const Term* term = nullptr;
    std::string text;
    std::string predicate;
  };

  void spell(const Term& term, std::string& text) const;
  void spell_iri(std::string_view iri, std::string& text) const;
  void spell_predicate(const Term& predicate, std::string& text) const;
  Constant& place_of(const Term* term);
  const Constant& constant(const Term& term);
  void put(std::string_view subject, std::string_view predicate, std::string_view object);
  void append(std::string_view text);
  void end_statement();
  void end_graph();
  void pass_on();

  std::ostream& out_;
  bool has_prefixes_;
  bool has_graphs_;
  std::vector<Prefix> prefixes_;
  std::vector<Constant> constants_;  ///< Open addressing.
  std::size_t constant_count_ = 0;
  Term graph_ = Term::string("");  ///< A literal for none.
  std::string graph_text_;         ///< Empty until a triple has opened the graph.
  std::string subject_;            ///< Of the open statement, or empty.
  std::string predicate_;
  struct {
    std::string subject, predicate, object;
  } spelled_;
  std::vector<char> buffer_;
  std::size_t used_ = 0;
};

}  // namespace situate::rdf
