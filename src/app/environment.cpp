#include "app/environment.hpp"

#include <fmt/core.h>
#include <sched.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>

namespace situate {
namespace {

std::string_view variable(const char* name) {
  const char* value = std::getenv(name);
  return value ? value : "";
}

Installation find_installation() {
  const std::string_view chosen = variable("SITUATE_DATA");
  const std::filesystem::path data = std::filesystem::absolute(chosen.empty() ? SITUATE_DATA_FOLDER : chosen);
  if (!std::filesystem::is_directory(data)) {
    throw Error(fmt::format("{}: no such folder; set SITUATE_DATA to Situate's data folder", data.string()));
  }
  return {data, std::filesystem::read_symlink("/proc/self/exe").parent_path() / "languages"};
}

}  // namespace

LanguageFiles find_language(const LanguageChoice& choice) {
  const Installation installation = find_installation();
  if (!choice.grammar.empty()) return find_language(installation, choice.grammar);
  const std::string code = choice.code.empty() ? SITUATE_DEFAULT_LANGUAGE : choice.code;
  if (installation.has(code)) return find_language(installation, code);
  throw UsageError(fmt::format("--lang: no grammar for '{}'; {}", code, installation.contents()));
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
  std::string digits = std::to_string(count);
  for (std::size_t at = digits.size(); at > 3;) digits.insert(at -= 3, 1, ',');
  return fmt::format("{} {}{}", digits, noun, count == 1 ? "" : "s");
}

}  // namespace situate
