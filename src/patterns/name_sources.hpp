#pragma once

#include <filesystem>
#include <vector>

#include "patterns/gazetteer.hpp"

namespace situate::patterns {

/// The names of all the lists and dictionaries that a language's names/sources.tsv declares.
std::vector<Listing> read_name_sources(const std::filesystem::path& sources);

}  // namespace situate::patterns
