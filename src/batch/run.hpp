#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <span>
#include <string>

#include "batch/fingerprint.hpp"
#include "batch/packed_file.hpp"
#include "batch/record.hpp"
#include "batch/shards.hpp"

namespace situate::batch {

struct Output {
  std::filesystem::path path;  ///< A file, "-" for standard output, or a folder.
  bool is_folder = false;
  Compression compression = Compression::none;
  std::string extension;  ///< The format's.
  std::function<std::unique_ptr<AnnotationWriter>(std::ostream&)> make_writer;

  [[nodiscard]] std::string suffix() const { return extension + std::string(extension_of(compression)); }
};

/// One process's work on a corpus.
struct Run {
  AnnotateOptions options;
  Shard shard;
  Output output;
  /// For a folder: of all that the output depends on but the input and the annotator.
  Fingerprint settings;
  bool shows_progress = false;
  Warn report;
};

struct Outcome {
  Record record;  ///< Its summary includes the outputs that were up to date.
  CpuTimes times;
};

/// Annotates the shard's part of the inputs. One that cannot be read is reported and counted. A failed write is thrown,
/// and so is a module's failure, unless the output is a folder, where it costs only that input's file.
Outcome annotate_corpus(const Annotator& annotator, std::span<const Input> inputs, const Run& run);

}  // namespace situate::batch
