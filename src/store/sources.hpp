#pragma once

// From what a user names to a dataset or an index.

#include <filesystem>
#include <optional>
#include <vector>

#include "store/builder.hpp"
#include "store/dataset.hpp"
#include "store/http.hpp"

namespace situate::store {

struct Sources {
  /// Files of RDF, folders of them, "-" for standard input, indexes, and addresses of Redland stores.
  std::vector<std::filesystem::path> data;
  /// Files of RDF, each to be the named graph with the file's own IRI.
  std::vector<std::filesystem::path> graphs;
  /// Files of RDF that are small beside the data.
  std::vector<std::filesystem::path> ontologies;
  /// Whether Situate's own vocabulary joins the ontologies.
  bool vocabulary = false;
  std::optional<Credentials> credentials;
};

/// A single index is used where it lies, in constant time. Anything else is indexed first, in memory if it fits.
Dataset open_dataset(const Sources& sources);

/// The two steps of that, for laying different ontologies over the same data.
Index open_index(const Sources& sources);
Dataset with_ontologies(Index main, const Sources& sources);

struct IndexOptions {
  bool add = false;  ///< Keeps what the store has, but for the graphs of documents that come again.
  std::size_t memory = Builder::default_memory;
  bool one_run = false;  ///< The files are the output of one run, and share their blank nodes.
};

/// Replaces the store only once the new one is whole on disk, and never replaces a file that is no index.
Trailer write_index(const Sources& sources, const std::filesystem::path& store, const IndexOptions& options);

}  // namespace situate::store
