#pragma once

#include <memory>
#include <ostream>

#include "sparql/results.hpp"

namespace situate::server {

/// Writes a graph as RDF/XML, which many clients ask for unless they are told otherwise. Throws an Error for a property
/// or a character that this syntax cannot carry.
std::unique_ptr<sparql::ResultSink> make_rdf_xml_writer(std::ostream& out);

}  // namespace situate::server
