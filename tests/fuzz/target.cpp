#include "fuzz/target.hpp"

#include <stdexcept>

#include "base/rows.hpp"
#include "shell.hpp"

namespace situate::fuzz {
namespace {

const test::Sandbox& sandbox() {
  static const test::Sandbox folder;
  return folder;
}

std::map<std::string, std::function<Target()>>& makers() {
  static std::map<std::string, std::function<Target()>> all;
  return all;
}

}  // namespace

const Trial& Target::trial_for(std::string_view input) const {
  return trials[static_cast<unsigned char>(input.empty() ? 0 : input[0] - letter_of(0)) % trials.size()];
}

bool Target::accepts(std::string_view input) const {
  try {
    trial_for(input).run(input.substr(input.empty() ? 0 : 1));
    return true;
  } catch (const Error&) {
    return false;
  }
}

const std::map<std::string, std::function<Target()>>& targets() { return makers(); }

bool add_target(const std::string& name, const Target& target) {
  return makers().emplace(name, [target] { return target; }).second;
}

bool add_target(const std::string& name, Target (*make)()) { return makers().emplace(name, make).second; }

void require(bool holds, std::string_view what) {
  if (!holds) throw std::logic_error("it does not hold that " + std::string(what));
}

void require_no_error(const std::function<void()>& read) {
  try {
    read();
  } catch (const Error& error) {
    throw std::logic_error(std::string("our own output is refused: ") + error.what());
  }
}

std::shared_ptr<const Source> as_source(std::string_view bytes) { return read_source(as_file(bytes, "source")); }

std::filesystem::path as_file(std::string_view bytes, const std::string& file_name) {
  sandbox().write(file_name, std::string(bytes));
  return sandbox().path(file_name);
}

std::filesystem::path as_folder(std::string_view bytes, const std::vector<std::string>& names) {
  // Each list of names has its own folder, so none is left over from another trial.
  const std::string folder = std::filesystem::path(names.front()).stem().string() + ".d/";
  for (const std::string& name : names) {
    const std::string heading = "==> " + name + " <==\n";
    const std::size_t found = bytes.find(heading);
    std::string_view rest = name == names.front() ? bytes : "";
    if (found != std::string_view::npos) rest = bytes.substr(found + heading.size());
    as_file(rest.substr(0, rest.find("==> ")), folder + name);
  }
  return sandbox().path(folder);
}

void refuse_devices(std::string_view bytes) {
  bool leads_out = bytes.find("../") != std::string_view::npos || bytes.find("file:") != std::string_view::npos;
  for (std::size_t at = 1; at + 1 < bytes.size(); ++at) {
    const bool starts_at_root =
        bytes[at] == '/' && std::string_view("'\"\t ").find(bytes[at - 1]) != std::string_view::npos;
    leads_out |= starts_at_root && std::string_view("dps/.").find(bytes[at + 1]) != std::string_view::npos;
  }
  if (leads_out) throw Error("a path may lead to a device");
}

std::string project_file(const std::string& path) {
  return read_file(std::filesystem::path(SITUATE_SOURCE_DIR) / path);
}

std::string project_lines(const std::string& path) {
  const std::string text = project_file(path);
  std::string lines;
  for (const std::string_view line : split_at(text, "\n")) {
    if (!line.starts_with("% ") && !line.starts_with("# ")) lines.append(line).append("\n");
  }
  return lines;
}

}  // namespace situate::fuzz
