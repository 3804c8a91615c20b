// The manual page and the shells' completions, made from the options that the commands declare.

#include <fmt/core.h>

#include "app/command_line.hpp"
#include "base/output_file.hpp"
#include "base/rows.hpp"

namespace situate {
namespace {

bool is_positional(const Option& option) { return !option.flags.starts_with('-'); }

/// The values that an option can have, with spaces between them. A name in capitals stands for any.
std::string fixed_values(const Option& option) {
  std::string values;
  for (const std::string_view value : split_at(option.value_name, "|")) {
    if (value.front() < 'A' || value.front() > 'Z') values.append(values.empty() ? "" : " ").append(value);
  }
  return values;
}

bool takes_path(const Option& option) {
  return std::ranges::any_of(split_at(option.value_name, "|"), [](std::string_view name) {
    return name == "PATH" || name == "FILE" || name == "FOLDER" || name == "STORE" || name == "DATA";
  });
}

std::string replaced(std::string_view text, std::initializer_list<std::pair<char, std::string_view>> replacements) {
  std::string result;
  for (const char c : text) {
    const auto* const found = std::ranges::find(replacements, c, &std::pair<char, std::string_view>::first);
    result += found == replacements.end() ? std::string_view(&c, 1) : found->second;
  }
  return result;
}

std::string roff(std::string_view text) {
  return "\\&" + replaced(text, {{'\\', "\\e"}, {'-', "\\-"}, {'\'', "\\(aq"}, {'|', "|\\:"}, {'\n', " "}});
}

constexpr std::string_view manual_head = R"(.\" -*- coding: utf-8 -*-
.TH SITUATE 1 "" "Situate )" SITUATE_VERSION R"(" "User Commands"
.ad l
.nh
.SH NAME
situate \- parse German and English text, and write what is found as RDF
.SH SYNOPSIS
.B situate
.I command
.RI [ argument ]...
.br
.B situate \-\-version
.SH DESCRIPTION
Situate parses text with a grammar that is written in a description logic.
Grammar, preferences and your ontology live in one logic, so your axioms can change a parse,
and each choice comes with a list of violated defaults.
Results go to standard output, and messages to standard error.
Every command takes
.BR \-\-help .
.SH COMMANDS
)";

constexpr std::string_view manual_tail = R"(.SH ENVIRONMENT
.TP
.B SITUATE_DATA
The folder of grammars, in place of share/situate/data under the program's prefix.
.TP
.BR SITUATE_USER ", " SITUATE_PASSWORD
Credentials for other stores.
.TP
.B NO_COLOR
Turns off colour in a terminal.
.SH EXIT STATUS
0 for success, 1 for bad or skipped input or a failed write, and 2 for a wrong call.
.SH EXAMPLES
.nf
situate parse \-\-explain "The cow eats the grass."
situate annotate texts/ \-\-ontology mine.ttl \-o corpus.ttl
situate serve corpus.ttl \-\-ontology mine.ttl
.fi
.SH SEE ALSO
The manual and the licences are in share/doc/situate under the program's prefix.
)";

std::string manual_page() {
  std::string page(manual_head);
  for (const Command& command : commands()) {
    page += ".SS situate " + roff(command.name) + " [options]";
    for (const Option& option : command.options.list) {
      if (!is_positional(option)) continue;
      page += fmt::format(fmt::runtime(option.required ? " {}{}" : " [{}]{}"), roff(option.flags),
                          option.takes == Option::Takes::several ? "..." : "");
    }
    page += '\n' + roff(command.help) + ".\n";
    for (const Option& option : command.options.list) {
      page += fmt::format(".TP\n\\fB{}\\fR \\fI{}\\fR\n{}{}.\n", roff(replaced(option.flags, {{',', ", "}})),
                          roff(option.value_name), roff(option.help), option.required ? " (required)" : "");
    }
  }
  return page.append(manual_tail);
}

/// Where a function offers nothing, `-o default` makes Bash offer file names.
std::string bash_completion() {
  std::string names;
  std::string values;
  std::string flags;
  for (const Command& command : commands()) {
    names += command.name + ' ';
    std::string own = "--help";
    std::string positional;
    for (const Option& option : command.options.list) {
      if (is_positional(option)) {
        if (!takes_path(option)) positional += fixed_values(option);
        continue;
      }
      for (const std::string_view flag : split_at(option.flags, ",")) {
        own.append(" ").append(flag);
        if (option.takes == Option::Takes::nothing) continue;
        values += fmt::format("    '{} {}') words='{}'{} ;;\n", command.name, flag, fixed_values(option),
                              takes_path(option) ? "" : "; compopt +o default 2>/dev/null");
      }
    }
    flags += fmt::format("    '{0} -'*) words='{1}' ;;\n    '{0} '*) words='{2}' ;;\n", command.name, own, positional);
  }
  return fmt::format(R"sh(_situate() {{
  local current=${{COMP_WORDS[COMP_CWORD]}} words
  if ((COMP_CWORD == 1)); then
    words='{}--help --version'
  else case "${{COMP_WORDS[1]}} ${{COMP_WORDS[COMP_CWORD - 1]}}" in
{}    *) case "${{COMP_WORDS[1]}} $current" in
{}    esac ;;
  esac fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}}
complete -o default -F _situate situate
)sh",
                     names, values, flags);
}

std::string zsh_completion() {
  const auto quoted = [](std::string_view text) {
    return replaced(text, {{'\'', "'\\''"}, {'[', "\\["}, {']', "\\]"}, {':', "\\:"}, {'\\', "\\\\"}});
  };
  std::string names;
  std::string cases;
  for (const Command& command : commands()) {
    names += fmt::format("  '{}:{}'\n", command.name, quoted(command.help));
    cases += fmt::format("  {}) _arguments '--help[Print the options]'", command.name);
    for (const Option& option : command.options.list) {
      const std::string values = fixed_values(option);
      const std::string action = takes_path(option) ? "_files" : values.empty() ? " " : '(' + values + ')';
      const std::string value = fmt::format(":{}:{}", quoted(option.value_name), action);
      const char* const repeats = option.takes == Option::Takes::several ? "*" : "";
      if (is_positional(option)) {
        cases += fmt::format(" \\\n    '{}{}'", repeats, value);
        continue;
      }
      for (const std::string_view flag : split_at(option.flags, ",")) {
        cases += fmt::format(" \\\n    '{}{}[{}]{}'", repeats, flag, quoted(option.help),
                             option.takes == Option::Takes::nothing ? "" : value);
      }
    }
    cases += " ;;\n";
  }
  return fmt::format(
      "#compdef situate\nlocal -a names=(\n{})\nif ((CURRENT == 2)); then\n  _describe command names\n  return\nfi\n"
      "shift words\n((CURRENT--))\ncase $words[1] in\n{}esac\n",
      names, cases);
}

ExitCode print_reference(const std::string& text) {
  OutputFile output("-");
  output.stream() << text;
  output.commit();
  return ExitCode::success;
}

struct ManualCall {
  static void declare(Options& /*options*/) {}
  [[nodiscard]] static ExitCode run() { return print_reference(manual_page()); }
};

struct CompletionCall {
  using Script = std::string (*)();
  Script script = nullptr;

  void declare(Options& options) {
    options.choice<Script>("shell", script, {{"bash", bash_completion}, {"zsh", zsh_completion}}, "The shell")
        .required = true;
  }
  [[nodiscard]] ExitCode run() const { return print_reference(script()); }
};

const bool offers_manual = offer<ManualCall>(900, "manual", "Write the manual page, for 'man -l -'");
const bool offers_completion = offer<CompletionCall>(910, "completion", "Write a shell's completion script");

}  // namespace
}  // namespace situate
