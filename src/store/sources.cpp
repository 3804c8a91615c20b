#include "store/sources.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>

#include <algorithm>
#include <set>

#include "base/output_file.hpp"
#include "rdf/iri.hpp"
#include "store/redland.hpp"

namespace situate::store {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view vocabulary_text =
#include "situate_ttl.inc"
    ;

bool has_rdf_extension(const fs::path& path) {
  constexpr std::array extensions{".ttl", ".trig", ".nt", ".nq", ".rdf", ".owl"};
  const bool is_packed = path.extension() == ".gz" || path.extension() == ".zst";
  return std::ranges::count(extensions, (is_packed ? path.stem() : path).extension()) > 0;
}

std::set<fs::path> rdf_files_in(const fs::path& folder) {
  std::set<fs::path> files;
  for (auto entry = fs::recursive_directory_iterator(folder); entry != fs::recursive_directory_iterator(); ++entry) {
    if (entry->path().filename().native().starts_with('.')) {
      entry.disable_recursion_pending();
    } else if (entry->is_regular_file() && has_rdf_extension(entry->path())) {
      files.insert(entry->path());
    }
  }
  if (files.empty())
    throw Error(fmt::format("{}: the folder has no .ttl, .trig, .nt, .nq, .rdf or .owl file", folder.string()));
  return files;
}

void add_data(Builder& builder, const Sources& sources) {
  for (const fs::path& path : sources.data) {
    std::error_code ignored;
    if (is_redland_address(path.native())) {
      RedlandStore(path, RedlandStore::Access::read, sources.credentials).read_into(builder);
    } else if (fs::is_directory(path, ignored)) {
      for (const fs::path& file : rdf_files_in(path)) builder.add_file(file);
    } else {
      builder.add_file(path);
    }
  }
  for (const fs::path& path : sources.graphs) {
    rdf::InputFile file(path);
    builder.add_rdf(file, rdf::Term::iri(rdf::file_iri(path)));
  }
}

}  // namespace

Dataset open_dataset(const Sources& sources) { return with_ontologies(open_index(sources), sources); }

Index open_index(const Sources& sources) {
  Builder data;
  add_data(data, sources);
  return std::move(data).build();
}

Dataset with_ontologies(Index main, const Sources& sources) {
  if (sources.ontologies.empty() && !sources.vocabulary) return Dataset(std::move(main));
  Builder overlay;
  overlay.continue_sources(main.source_count());
  for (const fs::path& path : sources.ontologies) overlay.add_file(path);
  if (sources.vocabulary) {
    rdf::InputFile file("situate.ttl", vocabulary_text);
    overlay.add_rdf(file);
  }
  return Dataset(std::move(main), std::move(overlay).build());
}

Trailer write_index(const Sources& sources, const fs::path& store, const IndexOptions& options) {
  const fs::path target = fs::weakly_canonical(fs::absolute(store));
  // Two runs that add to one store take turns, or the later would undo the earlier. The file is replaced, so the
  // lock is on its folder.
  const Descriptor folder(open(target.parent_path().c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
  if (options.add) flock(folder.number(), LOCK_EX);
  const bool exists = fs::exists(target) && !(fs::is_regular_file(target) && fs::is_empty(target));
  if (exists && !Index::is_index(target))
    throw Error(fmt::format("{}: this is not a Situate index, so it is left as it is", store.string()));

  OutputFile file(store);
  Builder builder(target.parent_path(), options.memory);
  if (options.add && exists) builder.extend(Index(store));
  if (options.one_run) builder.join_sources();
  add_data(builder, sources);
  const Trailer written = std::move(builder).write(
      [&](std::string_view bytes) { file.stream().write(bytes.data(), static_cast<std::streamsize>(bytes.size())); });
  file.commit();
  return written;
}

}  // namespace situate::store
