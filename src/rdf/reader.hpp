#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "rdf/format.hpp"
#include "rdf/input_file.hpp"
#include "rdf/term.hpp"

namespace situate::rdf {

struct Quad {
  Term subject;
  Term predicate;
  Term object;
  std::optional<Term> graph;  ///< None for the default graph.
  std::size_t line = 0;       ///< Where its object ends.
};

/// A quad that is valid only during the callback, for callers that read millions.
struct QuadView {
  TermView subject;
  TermView predicate;
  TermView object;
  std::optional<TermView> graph;
  std::size_t line = 0;
};

struct ReadOptions {
  /// For relative IRIs. Empty for the file's own IRI.
  std::string base;
  /// Starts every blank node's label. Labels are local to a file, so give each file of one graph its own.
  std::string blank_prefix;
  /// Turtle is read faster without. Syntax errors have their line either way.
  bool lines = true;
  /// Hears of each prefix that the file declares.
  std::function<void(std::string_view prefix, std::string_view iri)> on_prefix;
};

/// Streams a file of Turtle, N-Triples, TriG, N-Quads or RDF/XML, compressed or not, whatever its extension.
///
/// Illegal characters in IRIs are percent-encoded, language tags are put in lower case, and xsd:string is dropped. Any
/// other fault throws an Error with file, line and cause, as do the other formats and external XML entities. What the
/// callback throws passes through. Nothing but the file is opened, and threads may read files at the same time.
void read_quads(InputFile& file, const std::function<void(const Quad&)>& on_quad, const ReadOptions& options = {});
void read_quads(const std::filesystem::path& path, const std::function<void(const Quad&)>& on_quad,
                const ReadOptions& options = {});
void read_quad_views(InputFile& file, const std::function<void(const QuadView&)>& on_quad,
                     const ReadOptions& options = {});

}  // namespace situate::rdf
