#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "app/environment.hpp"
#include "batch/run.hpp"

namespace situate {

/// The arguments that `annotate` and `slurm` share, and what follows from them.
struct AnnotateCall {
  std::vector<std::filesystem::path> inputs;
  LanguageChoice language;
  DomainFiles domain;
  AnnotateOptions options;
  bool keep = false;
  std::string pipeline = "default";
  std::string format;  ///< Empty: by the output's extension.
  std::optional<batch::Compression> compression;
  std::string base;
  std::filesystem::path output = "-";
  bool profile = false;

  /// All but the inputs, the output and the threads.
  void declare(Options& command);

  /// Reads and checks the pipeline.
  [[nodiscard]] Annotator annotator() const;
  [[nodiscard]] batch::Run plan(const Annotator& annotator) const;
  /// Without the outputs of earlier runs that lie among them.
  [[nodiscard]] std::vector<Input> list(const batch::Output& planned, const ErrorHandler& skip) const;
};

/// For shards, which must each read the same bytes. Throws a UsageError for standard input or a pipe.
void refuse_streams(std::span<const Input> inputs);

/// The closing line.
std::string describe_run(const batch::Record& record, double seconds);

}  // namespace situate
