#pragma once

#include <array>
#include <filesystem>
#include <optional>
#include <vector>

#include "rdf/reader.hpp"
#include "store/index.hpp"

namespace situate::store {

/// Makes an index of any number of quads. Whenever its memory is full it writes them to a scratch file, as an index
/// of their own, and in the end it merges these runs.
class Builder {
 public:
  static constexpr std::size_t default_memory = std::size_t{1024} << 20U;

  explicit Builder(std::filesystem::path scratch_folder = std::filesystem::temp_directory_path(),
                   std::size_t memory = default_memory);

  /// Adds an earlier index, less its documents' graphs where later data has the same documents. Call it first.
  void extend(Index earlier);
  /// Adds an index or a file of RDF. With `graph`, the triples of an RDF file's default graph go there.
  void add_file(const std::filesystem::path& path, const std::optional<rdf::Term>& graph = {});
  void add_rdf(rdf::InputFile& file, const std::optional<rdf::Term>& graph = {});
  /// Gives the prefix that keeps the blank nodes of one more source apart from all others.
  std::string begin_source();
  /// Keeps the blank nodes apart from those of an index with so many sources, too. Call it first.
  void continue_sources(std::uint64_t count) { sources_ = count; }
  /// Takes all further files for parts of one, in which a blank node's label means the same node throughout.
  void join_sources() { joined_prefix_ = begin_source(); }
  void add(const rdf::QuadView& quad);

  Trailer write(const ByteSink& sink) &&;
  Index build() &&;

 private:
  void add_index(const Index& index);
  Trailer write_batch(const ByteSink& sink);
  void spill();

  std::filesystem::path scratch_folder_;
  std::size_t memory_;
  std::uint64_t sources_ = 0;
  std::string joined_prefix_;
  std::vector<Index> runs_;
  bool extends_ = false;  ///< Whether the first run is an earlier index.
  Dictionary terms_;
  std::vector<std::array<Id, 4>> quads_;
  std::string key_;
};

}  // namespace situate::store
