#pragma once

#include <compare>
#include <cstdint>
#include <deque>
#include <map>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "base/error.hpp"
#include "base/symbol.hpp"
#include "rdf/term.hpp"

namespace situate {

/// An IRI, a blank node or a literal of one OntologyGraph, or none.
struct Resource {
  Symbol iri;
  std::uint32_t number = 0;  ///< Odd for a blank node, even for a literal.

  [[nodiscard]] bool is_blank() const { return number % 2 == 1; }
  [[nodiscard]] bool is_literal() const { return number != 0 && !is_blank(); }
  explicit operator bool() const { return !iri.empty() || number != 0; }
  auto operator<=>(const Resource&) const = default;
};

struct Literal {
  std::string text;
  Symbol language;  ///< The tag's first part in lower case, or empty.
};

struct Triple {
  Resource subject;
  Symbol predicate;
  Resource object;
  std::uint32_t file = 0;
  std::uint32_t line = 0;
};

/// The triples of some files while they are imported, each with its place. Add them all, then call `index`.
class OntologyGraph {
 public:
  OntologyGraph();

  /// The triples that follow are this file's, and its blank nodes are new ones.
  void begin_file(std::string name);
  void add_prefix(std::string_view prefix, std::string_view iri);
  Resource resource(const rdf::TermView& term);
  Resource new_blank() { return {{}, 2 * blanks_++ + 1}; }
  void add(Resource subject, Symbol predicate, Resource object, std::size_t line);
  /// Brings each subject's triples together, in the order in which they came.
  void index();

  [[nodiscard]] std::span<const Triple> triples() const { return triples_; }
  /// The triples with this subject.
  [[nodiscard]] std::span<const Triple> about(Resource subject) const;
  /// The first object, or none.
  [[nodiscard]] Resource object(Resource subject, Symbol predicate) const;
  [[nodiscard]] std::vector<Resource> objects(Resource subject, Symbol predicate) const;
  [[nodiscard]] bool has(Resource subject, Symbol predicate, Symbol object) const;
  /// The members of an RDF list. Throws an Error without a place if it is broken.
  [[nodiscard]] std::vector<Resource> list(Resource head) const;
  [[nodiscard]] const Literal& literal(Resource resource) const { return literals_[resource.number / 2 - 1]; }

  [[nodiscard]] Position position(const Triple& triple) const { return {files_[triple.file], 0, triple.line}; }
  /// "ex:Cow" if a file declared the prefix, else the IRI in angle brackets. No two IRIs have the same.
  [[nodiscard]] std::string short_name(Symbol iri) const;

 private:
  /// Where a subject's triples stand.
  struct Range {
    std::uint32_t start = 0;
    std::uint32_t size = 0;
  };

  Range& range_of(Resource subject);

  std::vector<Triple> triples_;
  std::deque<Literal> literals_;
  std::vector<std::shared_ptr<const Source>> files_;  ///< Without their text.
  std::unordered_map<std::string, Resource> blank_labels_;
  std::uint32_t blanks_ = 0;
  std::vector<Range> by_iri_;
  std::vector<Range> by_blank_;
  std::map<std::string, std::string, std::less<>> prefix_of_namespace_;
};

}  // namespace situate
