#include "app/environment.hpp"

#include <fmt/core.h>
#include <sched.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>

#include "batch/progress.hpp"

namespace situate {
namespace {

std::string_view variable(const char* name) {
  const char* value = std::getenv(name);
  return value ? value : "";
}

}  // namespace

Installation find_installation() {
  // In the build folder, the compiled words lie beside the program and the rest is in the source tree.
  const std::filesystem::path folder = std::filesystem::read_symlink("/proc/self/exe").parent_path();
  const std::filesystem::path shared = folder.parent_path() / "share/situate";
  Installation found = std::filesystem::is_directory(folder / "languages")
                           ? Installation{SITUATE_DATA_FOLDER, folder / "languages"}
                           : Installation{shared / "data", shared / "languages"};
  if (const std::string_view chosen = variable("SITUATE_DATA"); !chosen.empty())
    found.data = std::filesystem::absolute(chosen);
  if (!std::filesystem::is_directory(found.data)) {
    throw Error(fmt::format("{}: no such folder; set SITUATE_DATA to Situate's data folder", found.data.string()));
  }
  return found;
}

void LanguageChoice::declare(Options& options) {
  options.value("--lang", "CODE", code, "The language (default: that of the text, or " SITUATE_DEFAULT_LANGUAGE ")");
  options.value("--grammar", "NAME|PATH", grammar,
                "Another grammar: 'paper', a folder with grammar.dl, or an OWL export");
  options.value("--weights", "FILE|none", weights, "Learned weights in place of the grammar's own");
}

void declare_threads(Options& options, std::size_t& threads) {
  threads = available_cores();
  options.count(
      "-j,--jobs", [&threads](std::size_t count) { threads = count; }, 1024, "Threads (default: the cores)");
}

LanguageFiles find_language(const LanguageChoice& choice) {
  if (!choice.code.empty() && !choice.grammar.empty()) throw UsageError("--lang excludes --grammar");
  const Installation installation = find_installation();
  const std::string code = choice.code.empty() ? SITUATE_DEFAULT_LANGUAGE : choice.code;
  if (choice.grammar.empty() && !installation.has(code)) {
    throw UsageError(fmt::format("--lang: no grammar for '{}'; {}", code, installation.contents()));
  }
  LanguageFiles files = find_language(installation, choice.grammar.empty() ? code : choice.grammar);
  if (!choice.weights.empty()) files.weights = choice.weights == "none" ? "" : choice.weights;
  return files;
}

void declare_domain(Options& options, DomainFiles& files) {
  options.paths("--ontology", files.ontologies, "An ontology whose terms and facts to find (repeat for more)");
  options.paths("--mapping", files.mappings, "OntoLex entries and frames, or a .dl file of rules (repeat for more)");
}

Analysers analysers_for(const LanguageChoice& choice, const DomainFiles& domain, bool any_language) {
  const Installation installation = find_installation();
  std::vector<LanguageFiles> languages;
  if (choice.code.empty() && choice.grammar.empty() && choice.weights.empty()) {
    for (const std::string& name : installation.languages(SITUATE_DEFAULT_LANGUAGE)) {
      languages.push_back(find_language(installation, name));
    }
  } else if (!any_language || choice.code.empty() || installation.has(choice.code)) {
    languages.push_back(find_language(choice));
  }
  return {std::move(languages), choice.code, domain, [](const std::string& warning) { report("warning: " + warning); }};
}

std::size_t available_cores() {
  cpu_set_t cores;
  return sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : sysconf(_SC_NPROCESSORS_ONLN);
}

bool wants_colour() { return isatty(STDOUT_FILENO) != 0 && variable("NO_COLOR").empty() && variable("TERM") != "dumb"; }

void report(std::string_view message) {
  const std::string line = fmt::format("situate: {}\n", message);
  std::fwrite(line.data(), 1, line.size(), stderr);
}

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", batch::with_commas(count), noun, count == 1 ? "" : "s");
}

}  // namespace situate
