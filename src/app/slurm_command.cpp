#include <fmt/core.h>

#include <chrono>

#include "app/annotate_call.hpp"
#include "batch/output_folder.hpp"
#include "batch/slurm.hpp"
#include "pipeline/process.hpp"
#include "store/sources.hpp"

namespace situate {
namespace {

struct SlurmCommand {
  AnnotateCall call;
  batch::SlurmRun job;
  std::string folder;
  std::filesystem::path index;

  void declare(Options& command) {
    command.paths("input", call.inputs, "Files or folders that all nodes can read").required = true;
    command.value("-o,--output", "FOLDER", folder, "A folder that all nodes can write").required = true;
    command
        .count(
            "--shards", [this](std::size_t count) { job.shards = count; }, batch::Shard::most,
            "The tasks to split the corpus into")
        .required = true;
    command.count(
        "-j,--jobs", [this](std::size_t count) { job.threads = count; }, 1024, "Cores for each task (default: 1)");
    command.count(
        "--attempts", [this](std::size_t count) { job.attempts = count; }, 100,
        "How often a shard is submitted before it counts as failed (default: 3)");
    command.list.push_back({"--sbatch", Option::Takes::several, "OPTION",
                            "An option for sbatch, as in --sbatch=--time=2:00:00 (repeat for more)",
                            [this](const std::string& given) { add_sbatch_option(given); }});
    command.value("--index", "STORE|none", index, "The index to build of RDF output (default: FOLDER/corpus.index)");

    // The rest are annotate's, and each is noted as it comes so that the tasks get it too.
    Options shared;
    call.declare(shared);
    for (Option& option : shared.list) {
      const std::string flag = option.flags.substr(option.flags.rfind(',') + 1);
      option.set = [this, flag, takes = option.takes, set = option.set](const std::string& given) {
        set(given);
        job.arguments.push_back(takes == Option::Takes::nothing ? flag : fmt::format("{}={}", flag, given));
      };
      command.list.push_back(std::move(option));
    }
  }

  void add_sbatch_option(const std::string& given) {
    if (!given.starts_with('-')) throw UsageError("--sbatch: give an option with its value, as in --sbatch=--mem=1G");
    job.sbatch_options.push_back(given);
  }

  [[nodiscard]] ExitCode run() const {
    const auto start = std::chrono::steady_clock::now();
    if (folder.empty() || folder == "-") throw UsageError("--output: the tasks need a folder to write to");
    AnnotateCall annotate = call;
    annotate.output = std::filesystem::path(folder) / "";
    const Annotator annotator = annotate.annotator();
    const batch::Output output = annotate.plan(annotator).output;
    const bool is_rdf = output.extension != ".conllu" && output.extension != ".html";
    if (!is_rdf && !index.empty() && index != "none") throw UsageError("--index: only RDF can be indexed");
    const std::vector<Input> inputs = annotate.list(output, [](const Error& error) { report(error.what()); });
    if (inputs.empty()) return ExitCode::bad_input;
    refuse_streams(inputs);
    if (!can_start("sbatch", "")) throw Error("there is no sbatch on the PATH; run this on a cluster's login node");
    // A broken ontology or grammar should show here, and not in the log of every task.
    std::ignore = annotator.load(0);

    const batch::OutputFolder outputs(output.path, output.suffix());
    batch::SlurmRun run = job;
    run.program = std::filesystem::read_symlink("/proc/self/exe");
    run.state = outputs.state_folder("slurm");
    run.report = report;
    run.arguments.insert(run.arguments.end(),
                         {fmt::format("--jobs={}", job.threads), "--output=" + annotate.output.string()});
    for (const std::filesystem::path& input : call.inputs) {
      run.arguments.push_back(input.native().starts_with('-') ? "./" + input.native() : input.native());
    }
    const batch::Record record = batch::run_on_slurm(run);
    report(describe_run(record, std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count()));

    if (is_rdf && index != "none") write_index(outputs, inputs, index.empty() ? output.path / "corpus.index" : index);
    return record.has_faults() ? ExitCode::bad_input : ExitCode::success;
  }

  /// Of this run's outputs alone, whatever else the folder holds.
  static void write_index(const batch::OutputFolder& outputs, std::span<const Input> inputs,
                          const std::filesystem::path& store) {
    store::Sources sources;
    for (const Input& input : inputs) std::ranges::copy(outputs.files_of(input), std::back_inserter(sources.data));
    if (sources.data.empty()) return;
    const store::Trailer written = store::write_index(sources, store, {.one_run = true});
    report(fmt::format("{}: {} from {}", store.string(), counted(written.quads, "triple"),
                       counted(sources.data.size(), "file")));
  }
};

const bool offers_slurm =
    offer<SlurmCommand>(12, "slurm", "Annotate a corpus on a Slurm cluster, and index the result");

}  // namespace
}  // namespace situate
