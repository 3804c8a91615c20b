#include <fmt/core.h>
#include <unistd.h>

#include <chrono>
#include <cstdlib>

#include "app/annotate_call.hpp"

namespace situate {
namespace {

/// A bar would get among results that go to the same terminal.
bool can_show_progress(const std::filesystem::path& output) {
  const char* terminal = std::getenv("TERM");
  return isatty(STDERR_FILENO) != 0 && (output != "-" || isatty(STDOUT_FILENO) == 0) &&
         (terminal == nullptr || std::string_view(terminal) != "dumb");
}

void report_times(const CpuTimes& times) {
  std::vector<std::pair<std::chrono::duration<double>, std::string>> longest_first;
  std::chrono::duration<double> all{};
  for (const auto& [name, time] : times) all += longest_first.emplace_back(time, name).first;
  std::ranges::sort(longest_first, std::greater());
  for (const auto& [time, name] : longest_first) {
    report(fmt::format("{:9.3f} s {:5.1f}%  {}", time.count(), 100 * time / all, name));
  }
}

struct AnnotateCommand {
  AnnotateCall call;
  batch::Shard shard;
  std::filesystem::path summary;
  bool quiet = false;

  void declare(Options& command) {
    command.paths("input", call.inputs, "Files, folders, or - for standard input (the default)");
    call.declare(command);
    declare_threads(command, call.options.threads);
    command.value("-o,--output", "PATH", call.output,
                  "A file, or a folder (ending in /) that a repeated run brings up to date (default: standard output)");
    const auto set_shard = [this](const std::string& given) {
      const std::optional<batch::Shard> read = batch::Shard::read(given);
      if (!read)
        throw UsageError(fmt::format("--shard: '{}' is not I/N with 1 <= I <= N <= {}", given, batch::Shard::most));
      shard = *read;
    };
    command.list.push_back(
        {"--shard", Option::Takes::one, "I/N", "Do only the I-th of N equal parts, from 1", set_shard});
    command.value("--summary", "FILE", summary, "Write the closing counts there too, for a script to read");
    command.flag("-q,--quiet", quiet, "No progress bar and no closing line");
  }

  [[nodiscard]] ExitCode run() const {
    const auto start = std::chrono::steady_clock::now();
    const Annotator annotator = call.annotator();
    batch::Run run = call.plan(annotator);
    run.shard = shard;
    run.shows_progress = !quiet && can_show_progress(call.output);
    std::size_t unlisted = 0;
    const std::vector<Input> inputs = call.list(run.output, [&](const Error& error) {
      report(error.what());
      ++unlisted;
    });
    if (inputs.empty()) return ExitCode::bad_input;
    if (shard.count > 1) refuse_streams(inputs);
    std::optional<OutputFile> summary_file;
    if (!summary.empty()) summary_file.emplace(summary);
    if (call.inputs.empty() && isatty(STDIN_FILENO) != 0) report("reading standard input; end it with Ctrl-D");

    batch::Outcome outcome = batch::annotate_corpus(annotator, inputs, run);
    if (shard.number == 1) outcome.record.skipped += unlisted;  // Every shard meets them.
    if (summary_file) {
      summary_file->stream() << outcome.record.text();
      summary_file->commit();
    }
    if (call.profile) report_times(outcome.times);
    const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start;
    if (!quiet) report(describe_run(outcome.record, time.count()));
    return outcome.record.has_faults() || unlisted > 0 ? ExitCode::bad_input : ExitCode::success;
  }
};

const bool offers_annotate =
    offer<AnnotateCommand>(10, "annotate", "Parse texts and write them as RDF, CoNLL-U or HTML");

}  // namespace
}  // namespace situate
