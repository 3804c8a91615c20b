// The command line's syntax. CLI11 is slow to compile, so no other file includes it.

#include <CLI/CLI.hpp>
#include <charconv>

#include "app/commands.hpp"
#include "app/environment.hpp"
#include "owl/vocabulary.hpp"

namespace situate {
namespace {

template <class Value>
using Choices = std::vector<std::pair<std::string, Value>>;

template <class Value, class Target>
void add_choice(CLI::App& command, const std::string& flag, Target& target, const Choices<Value>& choices,
                const std::string& help) {
  std::string names;
  for (const auto& choice : choices) names += (names.empty() ? "" : "|") + choice.first;
  const auto choose = [=, &target](const std::string& given) {
    const auto found = std::ranges::find(choices, given, &Choices<Value>::value_type::first);
    if (found == choices.end()) throw CLI::ValidationError(flag, "'" + given + "' is not one of " + names);
    target = found->second;
  };
  command.add_option_function<std::string>(flag, choose, help)->type_name(names);
}

template <class Target>
void add_count(CLI::App& command, const std::string& flag, Target& target, std::size_t most, const std::string& help) {
  const auto set = [=, &target](const std::string& given) {
    std::size_t count = 0;
    const char* end = given.data() + given.size();
    if (std::from_chars(given.data(), end, count).ptr != end || count < 1 || count > most) {
      throw CLI::ValidationError(flag, "'" + given + "' is not a number from 1 to " + std::to_string(most));
    }
    target = count;
  };
  command.add_option_function<std::string>(flag, set, help)->type_name("N");
}

void add_language(CLI::App& command, LanguageChoice& choice) {
  CLI::Option* code = command.add_option("--lang", choice.code, "The language (default: " SITUATE_DEFAULT_LANGUAGE ")");
  code->type_name("CODE");
  command.add_option("--grammar", choice.grammar, "Another grammar: 'paper', or a folder that holds grammar.dl")
      ->type_name("NAME|FOLDER")
      ->excludes(code);
}

constexpr std::size_t most_readings = 100'000;
constexpr std::size_t most_threads = 1024;

CLI::App* add_command(CLI::App& app, AnnotateCall& call) {
  CLI::App& command = *app.add_subcommand("annotate", "Parse texts and write them as RDF or CoNLL-U");
  command.add_option("input", call.inputs, "UTF-8 files, folders, or - for standard input (the default)")
      ->type_name("PATH");
  add_language(command, call.language);
  add_choice<Layout>(command, "--from", call.options.layout,
                     {{"text", Layout::text}, {"lines", Layout::lines}, {"tokens", Layout::tokens}},
                     "Running text (the default), one sentence a line, or lines already split at spaces");
  Choices<OutputFormat> formats;
  for (const OutputFormatName& known : output_formats) formats.emplace_back(known.name, known.format);
  add_choice(command, "--to", call.format, formats, "The format (default: by the output's extension, else turtle)");
  add_count(command, "--readings", call.options.readings, most_readings, "Readings for each sentence (default: 1)");
  call.base = default_document_base;
  command.add_option("--base", call.base, "Starts the documents' IRIs (default: " + call.base + ")")->type_name("IRI");
  call.options.threads = available_cores();
  add_count(command, "-j,--jobs", call.options.threads, most_threads, "Threads that parse (default: the cores)");
  command.add_option("-o,--output", call.output, "The file to write (default: standard output)")->type_name("PATH");
  return &command;
}

CLI::App* add_command(CLI::App& app, ParseCall& call) {
  CLI::App& command = *app.add_subcommand("parse", "Show the readings of a sentence");
  command.add_option_function<std::string>(
      "sentence", [&](const std::string& given) { call.sentence = given; },
      "In quotes (default: one sentence a line from standard input)");
  add_language(command, call.language);
  add_choice<Layout>(command, "--from", call.layout, {{"lines", Layout::lines}, {"tokens", Layout::tokens}},
                     "With tokens, a sentence is already split at spaces");
  command.add_flag("--all", call.all, "All readings, up to " + std::to_string(default_reading_limit));
  add_count(command, "--readings", call.readings, most_readings, "At most so many readings (default: 1)");
  command.add_flag("--explain", call.explain, "List the defaults that each reading violates");
  command.add_flag("--reference", call.reference, "Use the slow reference parser");
  command.add_flag("--json", call.json, "One line of JSON for each sentence");
  return &command;
}

CLI::App* add_command(CLI::App& app, ReasonCall& call) {
  CLI::App& command = *app.add_subcommand("reason", "Run tells and queries in the logic's own syntax");
  command.add_option("file", call.files, "Read in order, into one knowledge base")->type_name("PATH")->required();
  return &command;
}

ExitCode run_command_line(int count, const char* const* arguments) {
  CLI::App app("Situate parses text with a grammar in a description logic, and writes what it finds as RDF.",
               "situate");
  app.set_version_flag("--version", "situate " SITUATE_VERSION, "Print the version and exit");
  app.require_subcommand(0, 1);

  ExitCode result = ExitCode::success;
  const auto offer = [&](auto& call) { add_command(app, call)->callback([&] { result = run(call); }); };
  AnnotateCall annotate;
  ParseCall parse;
  ReasonCall reason;
  offer(annotate);
  offer(parse);
  offer(reason);

  try {
    app.parse(count, arguments);
  } catch (const CLI::Success& request) {
    app.exit(request);
    return ExitCode::success;
  } catch (const CLI::ParseError& error) {
    const auto commands = app.get_subcommands();
    const std::string command = commands.empty() ? "" : commands.front()->get_name() + ' ';
    throw UsageError(std::string(error.what()) + "\nTry 'situate " + command + "--help'.");
  }
  if (app.get_subcommands().empty()) throw UsageError("a command is needed\n\n" + app.help());
  return result;
}

}  // namespace
}  // namespace situate

int main(int count, char** arguments) {
  using situate::ExitCode;
  try {
    return static_cast<int>(situate::run_command_line(count, arguments));
  } catch (const situate::UsageError& error) {
    situate::report(error.what());
    return static_cast<int>(ExitCode::wrong_call);
  } catch (const std::exception& error) {
    situate::report(error.what());
    return static_cast<int>(ExitCode::bad_input);
  }
}
