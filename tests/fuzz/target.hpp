#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "base/error.hpp"

namespace situate::fuzz {

/// One of our parsers, with a use of what it has read. On any bytes it must return or throw an Error.
struct Trial {
  std::function<void(std::string_view)> run;
  std::vector<std::string> seeds;  ///< Inputs to start from. Mutations take words and lines from them too.
};

/// Trials that are fuzzed together. An input's first byte chooses among them, from "a" on. Add a trial at the end, or
/// the stored findings go to the wrong one.
struct Target {
  std::vector<std::string> sources;  ///< Files and folders of src, whose string literals are the keywords to try.
  std::vector<Trial> trials;

  [[nodiscard]] const Trial& trial_for(std::string_view input) const;
  /// False if the input is refused with an Error.
  bool accepts(std::string_view input) const;  // NOLINT(modernize-use-nodiscard)
  static char letter_of(std::size_t trial) { return static_cast<char>('a' + trial); }
};

const std::map<std::string, std::function<Target()>>& targets();
/// Call it to initialise a constant.
bool add_target(const std::string& name, const Target& target);
/// For seeds that Situate itself writes, which it cannot do before `main`.
bool add_target(const std::string& name, Target (*make)());

/// A failure is no Error, and so is a finding.
void require(bool holds, std::string_view what);
/// For reading back what we wrote, where an Error is a finding too.
void require_no_error(const std::function<void()>& read);

std::shared_ptr<const Source> as_source(std::string_view bytes);
/// For a parser that takes a path. The next call with this file name overwrites the file.
std::filesystem::path as_file(std::string_view bytes, const std::string& file_name);
/// Makes a folder with a file for each name. A line "==> NAME <==" starts that file, as `head` writes it. The first
/// has what stands before any such line, and those that are not named are empty.
std::filesystem::path as_folder(std::string_view bytes, const std::vector<std::string>& names);
/// Throws an Error for an input that might name a file in /dev, /proc or /sys, whose reading need not end.
void refuse_devices(std::string_view bytes);

/// The bytes of a file of the project, as a seed.
std::string project_file(const std::string& path);
/// The same without comments and empty lines, which would take most of the mutations.
std::string project_lines(const std::string& path);

}  // namespace situate::fuzz
