#include "rdf/reader.hpp"

#include <fmt/core.h>

#include "base/error.hpp"
#include "rdf/iri.hpp"
#include "rdf/parsers.hpp"

namespace situate::rdf {
namespace {

std::string_view how_to_convert(Format format) {
  switch (format) {
    case Format::json_ld:
      return "Convert it with: rdfpipe -i json-ld -o turtle";
    case Format::html:
      return "A download may have given the web page in place of the data";
    default:
      return "Save it as Turtle or RDF/XML in Protégé, or convert it with: robot convert -i FILE -o FILE.ttl";
  }
}

}  // namespace

TermView QuadSink::iri(Place place, std::string_view start, std::string_view rest) {
  std::string& text = buffers_.at(place).assign(start).append(rest);
  if (!is_utf8(text)) fail("an IRI is not UTF-8");
  if (!has_scheme(text)) fail(fmt::format("'{}' is not an absolute IRI", text));
  repair_iri(text);
  return {Term::Kind::iri, text, {}, {}};
}

TermView QuadSink::blank(Place place, std::string_view label) {
  std::string& text = buffers_.at(place).assign(options_.blank_prefix);
  for (const char byte : label) {
    const bool plain = byte != '_' && is_plain_name({&byte, 1});
    text += plain ? std::string(1, byte) : fmt::format("_{:02X}", static_cast<unsigned char>(byte));
  }
  return {Term::Kind::blank, text, {}, {}};
}

TermView QuadSink::literal(std::string_view text, std::string_view datatype_iri, std::string_view language) {
  if (!is_utf8(text)) fail("a literal is not UTF-8");
  language_.clear();
  // Real files have tags such as "en_US" and "de ".
  for (const char byte : language) {
    if ((byte >= 'a' && byte <= 'z') || (byte >= '0' && byte <= '9')) {
      language_ += byte;
    } else if (byte >= 'A' && byte <= 'Z') {
      language_ += static_cast<char>(byte - 'A' + 'a');
    } else if (!language_.empty() && !language_.ends_with('-')) {
      language_ += '-';
    }
  }
  if (language_.ends_with('-')) language_.pop_back();
  if (!language_.empty() && !is_language_tag(language_)) language_.insert(0, "x-");
  const bool is_string = !language_.empty() || datatype_iri == "http://www.w3.org/2001/XMLSchema#string";
  return {Term::Kind::literal, text, is_string ? "" : datatype_iri, language_};
}

void QuadSink::declare(std::string_view prefix, std::string_view iri) const {
  if (options_.on_prefix) options_.on_prefix(prefix, iri);
}

void QuadSink::fail(std::string_view cause) const {
  throw Error(line == 0 ? fmt::format("{}: {}", name_, cause) : fmt::format("{}:{}: {}", name_, line, cause));
}

void read_quad_views(InputFile& file, const std::function<void(const QuadView&)>& on_quad, const ReadOptions& options) {
  Format format = recognize_format(file.peek());
  // N-Quads may start with any number of triples, and then only the name tells.
  const std::filesystem::path& path = file.path();
  if (format == Format::turtle && (path.extension() == ".nq" || path.stem().extension() == ".nq") &&
      file.peek().find("@prefix") == std::string_view::npos) {
    format = Format::nquads;
  }
  const std::string base = options.base.empty() ? file_iri(path) : options.base;
  QuadSink sink(file.name(), on_quad, options);
  if (format == Format::turtle || format == Format::nquads) {
    parse_turtle(file, format, base, options.lines, sink);
  } else if (format == Format::rdf_xml) {
    parse_rdf_xml(file, base, sink);
  } else {
    sink.fail(
        fmt::format("this is {}, which cannot be read as RDF here. {}", format_name(format), how_to_convert(format)));
  }
}

void read_quads(InputFile& file, const std::function<void(const Quad&)>& on_quad, const ReadOptions& options) {
  const auto copy = [&](const QuadView& quad) {
    on_quad({Term::from(quad.subject), Term::from(quad.predicate), Term::from(quad.object),
             quad.graph ? std::optional(Term::from(*quad.graph)) : std::nullopt, quad.line});
  };
  read_quad_views(file, copy, options);
}

void read_quads(const std::filesystem::path& path, const std::function<void(const Quad&)>& on_quad,
                const ReadOptions& options) {
  InputFile file(path);
  read_quads(file, on_quad, options);
}

}  // namespace situate::rdf
