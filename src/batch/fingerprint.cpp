#include "batch/fingerprint.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstring>
#include <fstream>
#include <set>

#include "base/hash.hpp"
#include "owl/ontology_files.hpp"
#include "pipeline/analyser.hpp"
#include "pipeline/annotator.hpp"

namespace situate::batch {

namespace fs = std::filesystem;

void Fingerprint::add(std::string_view text) {
  hash_ = mix(hash_, text.size());
  for (std::uint64_t word = 0; text.size() >= sizeof word; text.remove_prefix(sizeof word)) {
    std::memcpy(&word, text.data(), sizeof word);
    hash_ = mix(hash_, word);
  }
  hash_ = mix(hash_, hash_text(text));
}

void Fingerprint::add_file(const fs::path& path) {
  std::error_code absent;
  if (fs::is_directory(path, absent)) {
    for (const fs::path& file : std::set<fs::path>(fs::recursive_directory_iterator(path, absent), {})) {
      if (!fs::is_regular_file(file, absent) || file.filename().native().starts_with('.')) continue;
      add(file.lexically_relative(path).native());
      add_file(file);
    }
    return;
  }
  std::ifstream file;
  if (path != "-" && fs::is_regular_file(path, absent)) file.open(path, std::ios::binary);
  std::string block(65536, '\0');
  while (file.is_open() && file) {
    file.read(block.data(), static_cast<std::streamsize>(block.size()));
    add(std::string_view(block).substr(0, file.gcount()));
  }
  is_known_ = is_known_ && file.eof();
}

void Fingerprint::add_setup(const Annotator& annotator) {
  add_file("/proc/self/exe");
  add(annotator.pipeline().source->text);
  for (const fs::path& file : annotator.pipeline().module_files) add_file(file);

  for (const LanguageFiles& language : annotator.analysers().languages()) {
    add(language.name);
    for (const fs::path& file : {language.folder, language.compiled_lexicon, language.weights}) {
      if (!file.empty()) add_file(file);
    }
    for (const fs::path& file : language.mappings) add_file(file);
  }

  const DomainFiles& domain = annotator.analysers().domain_files();
  std::vector<fs::path> graphs = domain.ontologies;
  for (const fs::path& file : domain.ontologies) add_file(file);
  for (const fs::path& file : domain.mappings) {
    add_file(file);
    if (file.extension() != ".dl") graphs.push_back(file);
  }
  if (!is_known_ || graphs.empty()) return;
  ImportReport imported;
  read_ontology_files(graphs, imported);
  for (const std::string& file : imported.files) {
    if (std::ranges::count(graphs, fs::path(file)) == 0) add_file(file);
  }
}

std::string Fingerprint::text() const { return is_known_ ? fmt::format("{:016x}", hash_) : std::string(); }

}  // namespace situate::batch
