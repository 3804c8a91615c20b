#include <fmt/core.h>
#include <unistd.h>

#include <chrono>

#include "app/environment.hpp"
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
  std::optional<OutputFormat> format;
  std::string base{default_document_base};
  std::filesystem::path output = "-";

  void declare(Options& command) {
    command.paths("input", inputs, "UTF-8 files, folders, or - for standard input (the default)");
    language.declare(command);
    declare_domain(command, domain);
    command.choice<std::optional<Layout>>(
        "--from", options.layout,
        {{"text", Layout::text}, {"lines", Layout::lines}, {"tokens", Layout::tokens}, {"conllu", std::nullopt}},
        "Running text (the default), one sentence a line, lines split at spaces, or an analysis to follow");
    command.flag("--keep", options.keep, "With --from conllu: keep that analysis as it is, in any language");
    std::vector<std::pair<std::string, OutputFormat>> formats;
    formats.reserve(output_formats.size());
    for (const OutputFormatName& known : output_formats) formats.emplace_back(known.name, known.format);
    command.choice("--to", format, formats, "The format (default: by the output's extension, else turtle)");
    command.count(
        "--readings", [this](std::size_t count) { options.readings = count; }, most_readings,
        "Readings for each sentence (default: 1)");
    command.value("--base", "IRI", base, "Starts the documents' IRIs (default: " + base + ")");
    declare_threads(command, options.threads);
    command.value("-o,--output", "PATH", output, "The file to write (default: standard output)");
  }

  [[nodiscard]] ExitCode run() const;
};

const bool offers_annotate = offer<AnnotateCall>(10, "annotate", "Parse texts and write them as RDF or CoNLL-U");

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
  if (summary.sentences > 0 && !call.options.keep) {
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

ExitCode AnnotateCall::run() const {
  const auto start = std::chrono::steady_clock::now();
  const std::string documents = checked_base(base);
  if (options.keep && options.layout) throw UsageError("--keep needs --from conllu");
  Analysers analysers = analysers_for(language, domain, options.keep);
  std::size_t skipped = 0;
  const auto skip = [&](const Error& error) {
    report(error.what());
    ++skipped;
  };
  const std::vector<Input> files = inputs_of(*this, skip);
  OutputFile file(output);

  const auto writer = make_writer(file.stream(), format.value_or(format_for(output)), documents);
  if (inputs.empty() && isatty(STDIN_FILENO) != 0) report("reading standard input; end it with Ctrl-D");
  const Summary summary = annotate(analysers, files, options, *writer, skip);
  // With nothing read, an earlier output is worth more than an empty one.
  if (summary.documents == 0 && skipped > 0) return ExitCode::bad_input;
  writer->finish();
  file.commit();

  report(describe(summary, *this, skipped, std::chrono::steady_clock::now() - start));
  return skipped == 0 ? ExitCode::success : ExitCode::bad_input;
}

}  // namespace
}  // namespace situate
