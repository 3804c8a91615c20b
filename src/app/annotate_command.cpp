#include <fmt/core.h>
#include <unistd.h>

#include <chrono>

#include "app/environment.hpp"
#include "app/input_options.hpp"
#include "base/output_file.hpp"
#include "owl/nif_writer.hpp"
#include "owl/vocabulary.hpp"
#include "pipeline/annotate.hpp"

namespace situate {
namespace {

struct AnnotateCall {
  std::vector<std::filesystem::path> inputs;
  LanguageChoice language;
  DomainFiles domain;
  AnnotateOptions options;
  bool keep = false;
  bool profile = false;
  std::string pipeline = "default";
  std::optional<OutputFormat> format;
  std::string base{default_document_base};
  std::filesystem::path output = "-";

  void declare(Options& command) {
    command.paths("input", inputs, "UTF-8 files, folders, or - for standard input (the default)");
    language.declare(command);
    declare_domain(command, domain);
    declare_input(command, options.read);
    command.flag("--keep", keep, "With --from conllu: keep that analysis as it is, in any language");
    command.value("--pipeline", "NAME|FILE", pipeline, "default, shallow, characters, or your own");
    command.flag("--profile", profile, "Report the CPU time of each module");
    std::vector<std::pair<std::string, OutputFormat>> formats;
    formats.reserve(output_formats.size());
    for (const OutputFormatName& known : output_formats) formats.emplace_back(known.name, known.format);
    command.choice("--to", format, formats, "The format (default: by the output's extension, else turtle)");
    command.count(
        "--readings", [this](std::size_t count) { options.readings.readings = count; }, most_readings,
        "Readings for each sentence (default: 1)");
    command.value("--base", "IRI", base, "Starts the documents' IRIs (default: " + base + ")");
    declare_threads(command, options.threads);
    command.value("-o,--output", "PATH", output, "The file to write (default: standard output)");
  }

  [[nodiscard]] ExitCode run() const;
};

const bool offers_annotate = offer<AnnotateCall>(10, "annotate", "Parse texts and write them as RDF, CoNLL-U or HTML");

bool is_output(const std::filesystem::path& input, const AnnotateCall& call) {
  std::error_code missing;
  const std::filesystem::path output = call.output == "-" ? "/dev/stdout" : call.output;
  return std::filesystem::is_regular_file(output, missing) &&
         std::filesystem::equivalent(input == "-" ? "/dev/stdin" : input, output, missing);
}

std::vector<Input> inputs_of(const AnnotateCall& call, const ErrorHandler& skip) {
  const auto arguments = call.inputs.empty() ? std::vector<std::filesystem::path>{"-"} : call.inputs;
  for (const std::filesystem::path& argument : arguments) {
    if (is_output(argument, call)) throw UsageError(fmt::format("{} is both input and output", argument.string()));
  }
  std::vector<Input> inputs = list_inputs(arguments, skip);
  // An input folder may hold the output of an earlier run.
  std::erase_if(inputs, [&](const Input& input) { return is_output(input.path, call); });
  return inputs;
}

std::string checked_base(const std::string& base) {
  try {
    return document_base(base);
  } catch (const Error& error) {
    throw UsageError(fmt::format("--base: {}", error.what()));
  }
}

std::string describe(const Summary& summary, const AnnotateCall& call, std::size_t skipped,
                     std::chrono::duration<double> time) {
  std::string text = fmt::format("{}, {}, {}", counted(summary.documents, "document"),
                                 counted(summary.sentences, "sentence"), counted(summary.words, "word"));
  if (summary.parsed > 0) {
    text += fmt::format(", {:.1f}% strict",
                        100.0 * static_cast<double>(summary.strict) / static_cast<double>(summary.sentences));
  }
  if (!call.domain.ontologies.empty()) {
    text += fmt::format(", {}, {}", counted(summary.mentions, "term"), counted(summary.facts, "fact"));
  }
  text += fmt::format(", {:.1f} s", time.count());
  if (skipped > 0) text += fmt::format("; {} skipped", counted(skipped, "input"));
  return text;
}

struct OneFile final : Destination {
  AnnotationWriter* out = nullptr;
  ErrorHandler skip;
  Summary summary;

  AnnotationWriter& writer(std::size_t /*assignment*/) override { return *out; }
  void note(const std::string& message) override { report(message); }
  void fault(std::size_t /*assignment*/, Fault kind, const Error& error) override {
    if (kind == Fault::module) throw error;
    skip(error);
  }
  void advance(std::size_t /*assignment*/, const Summary& more, std::uint64_t /*place*/) override { summary += more; }
  void close(std::size_t /*assignment*/) override {}
};

ExitCode AnnotateCall::run() const {
  const auto start = std::chrono::steady_clock::now();
  const std::string documents = checked_base(base);
  const bool from_conllu = options.read.format == input::Format::conllu;
  if (keep && options.read.format && !from_conllu) throw UsageError("--keep needs --from conllu");
  const GivenAnalysis given = keep ? GivenAnalysis::keep : from_conllu ? GivenAnalysis::follow : GivenAnalysis::none;
  const Installation installation = find_installation();
  const Annotator annotator(read_pipeline(pipeline, installation.root(), Registry::built_in(), given),
                            analysers_for(language, domain, keep), installation);
  std::size_t skipped = 0;
  const auto skip = [&](const Error& error) {
    report(error.what());
    ++skipped;
  };
  const std::vector<Input> files = inputs_of(*this, skip);
  OutputFile file(output);

  const auto writer = make_writer(file.stream(), format.value_or(format_for(output)), documents,
                                  annotator.analysers().domain_files().ontologies);
  if (inputs.empty() && isatty(STDIN_FILENO) != 0) report("reading standard input; end it with Ctrl-D");
  std::vector<Assignment> assignments;
  for (const Input& input : files) assignments.push_back({input});
  OneFile destination;
  destination.out = writer.get();
  destination.skip = skip;
  const CpuTimes times = annotate(annotator, assignments, options, destination);
  for (const auto& [name, time] : profile ? times : CpuTimes()) {
    report(fmt::format("{:8.3f} s  {}", std::chrono::duration<double>(time).count(), name));
  }
  const Summary& summary = destination.summary;
  // With nothing read, an earlier output is worth more than an empty one.
  if (summary.documents == 0 && skipped > 0) return ExitCode::bad_input;
  writer->finish();
  file.commit();

  report(describe(summary, *this, skipped, std::chrono::steady_clock::now() - start));
  return skipped == 0 ? ExitCode::success : ExitCode::bad_input;
}

}  // namespace
}  // namespace situate
