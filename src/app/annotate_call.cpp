#include "app/annotate_call.hpp"

#include <fmt/core.h>

#include <set>

#include "app/input_options.hpp"
#include "batch/output_folder.hpp"
#include "owl/nif_writer.hpp"
#include "owl/vocabulary.hpp"

namespace situate {
namespace {

bool is_output_file(const std::filesystem::path& input, const std::filesystem::path& given) {
  std::error_code missing;
  const std::filesystem::path output = given == "-" ? "/dev/stdout" : given;
  return std::filesystem::is_regular_file(output, missing) &&
         std::filesystem::equivalent(input == "-" ? "/dev/stdin" : input, output, missing);
}

std::filesystem::path resolved(const std::filesystem::path& path) {
  std::error_code ignored;
  return std::filesystem::weakly_canonical(std::filesystem::absolute(path, ignored), ignored);
}

/// Whether the path is the folder, which is resolved already, or lies in it.
bool lies_in(const std::filesystem::path& path, const std::filesystem::path& folder) {
  return (resolved(path) / "").native().starts_with((folder / "").native());
}

std::string checked_base(const std::string& base) {
  try {
    return document_base(base);
  } catch (const Error& error) {
    throw UsageError(fmt::format("--base: {}", error.what()));
  }
}

std::vector<Input> list_for_folder(const std::vector<std::filesystem::path>& arguments, const batch::Output& output,
                                   const ErrorHandler& skip) {
  const std::filesystem::path place = resolved(output.path);
  std::vector<Input> inputs = list_inputs(arguments, skip);
  // An input folder may hold the output folder.
  if (std::ranges::any_of(arguments, [&](const auto& argument) { return lies_in(place, resolved(argument)); })) {
    std::erase_if(inputs, [&](const Input& input) { return lies_in(input.path, place); });
  }
  std::set<std::filesystem::path> taken;
  for (const std::filesystem::path& argument : arguments) {
    if (argument.empty() || !lies_in(argument, place)) continue;
    std::error_code missing;
    if (std::filesystem::is_directory(argument, missing)) {
      throw UsageError(
          fmt::format("the output folder holds the input folder {}, where the next run would take "
                      "outputs for texts; name a new folder",
                      argument.string()));
    }
    taken.insert(resolved(argument));
  }
  const batch::OutputFolder folder(place, output.suffix());
  for (const Input& input : inputs) {
    if (taken.insert(folder.file_for(input)).second) continue;
    throw UsageError(
        fmt::format("the output for {} would replace {}", input.path.string(), folder.file_for(input).string()));
  }
  return inputs;
}

}  // namespace

void AnnotateCall::declare(Options& command) {
  language.declare(command);
  declare_domain(command, domain);
  command.value("--pipeline", "NAME|FILE", pipeline, "default, shallow, characters, or a file of your own");
  declare_input(command, options.read);
  command.flag("--keep", keep, "With --from conllu: keep that analysis as it is, in any language");
  std::vector<std::pair<std::string, std::string>> formats;
  formats.reserve(output_formats.size());
  for (const OutputFormatName& known : output_formats) formats.emplace_back(known.name, known.name);
  command.choice("--to", format, formats, "The format (default: by the output's extension, else turtle)");
  using batch::Compression;
  command.choice<Compression>("--compress", compression,
                              {{"gzip", Compression::gzip}, {"zstd", Compression::zstd}, {"none", Compression::none}},
                              "Of the output (default: by the extension .gz or .zst)");
  command.count(
      "--readings", [this](std::size_t count) { options.readings.readings = count; }, most_readings,
      "Readings for each sentence (default: 1)");
  base = default_document_base;
  command.value("--base", "IRI", base, "Starts the documents' IRIs (default: " + base + ")");
  command.flag("--profile", profile, "Report the CPU time of each module");
}

Annotator AnnotateCall::annotator() const {
  const bool from_conllu = options.read.format == input::Format::conllu;
  if (keep && options.read.format && !from_conllu) throw UsageError("--keep needs --from conllu");
  const GivenAnalysis given = keep ? GivenAnalysis::keep : from_conllu ? GivenAnalysis::follow : GivenAnalysis::none;
  const Installation installation = find_installation();
  return {read_pipeline(pipeline, installation.root(), Registry::built_in(), given),
          analysers_for(language, domain, keep), installation};
}

batch::Run AnnotateCall::plan(const Annotator& annotator) const {
  batch::Run run{.options = options, .shard = {}, .output = {}, .settings = {}, .report = report};
  std::error_code missing;
  run.output.path = output;
  run.output.is_folder =
      output != "-" && (output.native().ends_with('/') || std::filesystem::is_directory(output, missing));
  const std::filesystem::path file = run.output.is_folder ? std::filesystem::path() : output;
  const batch::Compression by_name = batch::compression_for(file);
  run.output.compression = compression.value_or(by_name);

  const OutputFormat by_extension = format_for(by_name == batch::Compression::none ? file : file.stem());
  const OutputFormatName& chosen = format.empty()
                                       ? *std::ranges::find(output_formats, by_extension, &OutputFormatName::format)
                                       : *std::ranges::find(output_formats, format, &OutputFormatName::name);
  const std::string documents = checked_base(base);
  run.output.extension = chosen.extension;
  run.output.make_writer = writer_maker(chosen.format, documents, annotator.analysers().domain_files().ontologies);
  run.options.numbers_sentences = chosen.format == OutputFormat::conllu;

  if (!run.output.is_folder) return run;
  run.settings.add(fmt::format("{} {} {} {}", documents, options.readings.readings, keep, language.code));
  for (const std::string& argument : input_arguments(options.read)) run.settings.add(argument);
  if (std::filesystem::is_regular_file(language.grammar, missing)) run.settings.add_file(language.grammar);
  return run;
}

std::vector<Input> AnnotateCall::list(const batch::Output& planned, const ErrorHandler& skip) const {
  const auto arguments = inputs.empty() ? std::vector<std::filesystem::path>{"-"} : inputs;
  if (planned.is_folder) return list_for_folder(arguments, planned, skip);
  for (const std::filesystem::path& argument : arguments) {
    if (is_output_file(argument, output))
      throw UsageError(fmt::format("{} is both input and output", argument.string()));
  }
  std::vector<Input> listed = list_inputs(arguments, skip);
  std::erase_if(listed, [&](const Input& input) { return is_output_file(input.path, output); });
  return listed;
}

void refuse_streams(std::span<const Input> inputs) {
  for (const Input& input : inputs) {
    std::error_code missing;
    if (input.path != "-" && !std::filesystem::is_other(input.path, missing)) continue;
    throw UsageError(
        fmt::format("{}: shards need files, and cannot share a pipe or standard input", input.path.string()));
  }
}

std::string describe_run(const batch::Record& record, double seconds) {
  const Summary& summary = record.summary;
  std::string text = fmt::format("{}, {}, {}", counted(summary.documents, "document"),
                                 counted(summary.sentences, "sentence"), counted(summary.words, "word"));
  if (summary.parsed > 0) {
    text += fmt::format(", {:.1f}% strict",
                        100.0 * static_cast<double>(summary.strict) / static_cast<double>(summary.sentences));
  }
  text += fmt::format(", {}, {}, {}, {:.1f} s", counted(summary.names, "name"), counted(summary.mentions, "term"),
                      counted(summary.facts, "fact"), seconds);
  if (record.up_to_date > 0) text += fmt::format("; {} up to date", counted(record.up_to_date, "output"));
  if (const std::size_t skipped = record.skipped + record.failed; skipped > 0) {
    text += fmt::format("; {} skipped", counted(skipped, "input"));
  }
  if (record.skipped_records > 0) text += fmt::format("; {} skipped", counted(record.skipped_records, "record"));
  return text;
}

}  // namespace situate
