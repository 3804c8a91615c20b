#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace situate::rdf {

/// Whether the text starts with a scheme such as "https:".
bool has_scheme(std::string_view iri);

/// Resolves a reference by RFC 3986. One that has a scheme stays as it is, as RDF demands.
std::string resolve_iri(std::string_view reference, std::string_view base);

/// The "file:" IRI of a path.
std::string file_iri(const std::filesystem::path& path);

/// Percent-encodes what Term::iri would refuse: spaces, a second '#', a stray '%' and the like.
void repair_iri(std::string& iri);

}  // namespace situate::rdf
