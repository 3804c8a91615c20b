#pragma once

#include <cstdint>
#include <string_view>

namespace situate::rdf {

/// What a file of RDF or OWL is written in. `turtle` stands for N-Triples and TriG too, since one parser reads them.
enum class Format : std::uint8_t { turtle, nquads, rdf_xml, owl_xml, manchester, functional, obo, json_ld, html };

/// Looks at the first bytes of a file, such as InputFile::peek gives. What is nothing else counts as Turtle.
Format recognize_format(std::string_view head);

/// "RDF/XML", "Manchester syntax".
std::string_view format_name(Format format);

}  // namespace situate::rdf
