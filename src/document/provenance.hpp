#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace situate {

/// What a source says beside its text. Each chunk of a document has its own.
struct Provenance {
  /// A column of a table, a member of a JSON object, or a title or author from a header.
  struct Field {
    enum class Type : std::uint8_t { string, integer, number, boolean };

    std::string name;
    std::string value;
    Type type = Type::string;
  };

  /// In code points of the chunk's text.
  struct Stretch {
    std::size_t begin = 0;
    std::size_t end = 0;
  };

  /// An RDF term, said without src/rdf.
  struct Node {
    enum class Kind : std::uint8_t { iri, blank, literal };

    Kind kind = Kind::iri;
    std::string text;
    std::string datatype;
    std::string language;
  };

  struct Triple {
    Node subject;
    Node predicate;
    Node object;
  };

  std::string id;                 ///< Of the record, as the source spells it. Empty if it has none.
  std::vector<Field> metadata;    ///< In the source's order. A name can repeat.
  std::vector<Stretch> headings;  ///< In the text's order.

  // For NIF that another tool wrote.
  std::string context;           ///< The IRI of the text.
  std::string string_namespace;  ///< What the IRIs of its strings start with, if we can add ours without a clash.
  std::vector<Triple> kept;      ///< All that the source says about the context and its strings.
};

}  // namespace situate
