#pragma once

#include <filesystem>
#include <span>

#include "owl/import_report.hpp"
#include "owl/ontology_graph.hpp"

namespace situate {

/// The indexed graph of the files and of the local files that they import. Nothing is fetched: an import that neither
/// catalog-v001.xml nor a file beside the importing one supplies is a warning in the report.
OntologyGraph read_ontology_files(std::span<const std::filesystem::path> files, ImportReport& report);

}  // namespace situate
