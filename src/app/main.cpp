// Reads the command line. CLI11 is slow to compile, so no other file includes it.

#include <CLI/CLI.hpp>

#include "app/command_line.hpp"
#include "app/environment.hpp"

namespace situate {
namespace {

void add_option(CLI::App& command, const Option& option) {
  if (option.takes == Option::Takes::nothing) {
    command.add_flag_callback(
        option.flags, [&option] { option.set({}); }, option.help);
    return;
  }
  const auto set_each = [&option](const CLI::results_t& values) {
    std::ranges::for_each(values, option.set);
    return true;
  };
  CLI::Option* const added = command.add_option(option.flags, set_each, option.help);
  added->type_name(option.value_name)->required(option.required);
  if (option.takes != Option::Takes::several) return;
  // A flag is repeated for each value, so that it does not swallow the positional arguments after it.
  if (option.flags.starts_with('-')) {
    added->take_all();
  } else {
    added->expected(1, CLI::detail::expected_max_vector_size)->allow_extra_args();
  }
}

ExitCode run_command_line(int count, const char* const* arguments) {
  CLI::App app("Situate parses text with a grammar in a description logic, and writes what it finds as RDF.",
               "situate");
  app.set_version_flag("--version", "situate " SITUATE_VERSION, "Print the version and exit");
  app.require_subcommand(0, 1);
  std::ranges::sort(commands(), {}, &Command::place);
  for (const Command& command : commands()) {
    CLI::App& added = *app.add_subcommand(command.name, command.help);
    for (const Option& option : command.options.list) add_option(added, option);
  }

  const auto with_hint = [&](const std::exception& error) {
    const auto given = app.get_subcommands();
    const std::string command = given.empty() ? "" : given.front()->get_name() + ' ';
    return UsageError(std::string(error.what()) + "\nTry 'situate " + command + "--help'.");
  };
  try {
    app.parse(count, arguments);
  } catch (const CLI::Success& request) {
    app.exit(request);
    return ExitCode::success;
  } catch (const CLI::ParseError& error) {
    throw with_hint(error);
  } catch (const UsageError& error) {
    throw with_hint(error);
  }
  if (app.get_subcommands().empty()) throw UsageError("a command is needed\n\n" + app.help());
  return std::ranges::find(commands(), app.get_subcommands().front()->get_name(), &Command::name)->run();
}

}  // namespace
}  // namespace situate

// jemalloc's options, which MALLOC_CONF can override. Huge pages spare the page faults that took half of a start.
extern "C" {
const char* malloc_conf = "thp:always";
}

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
