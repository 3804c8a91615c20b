#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace situate::fuzz {

/// One of our parsers. On any bytes it must return or throw an Error.
struct Target {
  std::function<void(std::string_view)> parse;
  std::vector<std::string> seeds;  ///< Inputs to start from, and those that once broke it.
};

inline std::map<std::string, Target>& targets() {
  static std::map<std::string, Target> all;
  return all;
}

/// Call it to initialise a constant.
inline bool add_target(const std::string& name, Target target) {
  return targets().emplace(name, std::move(target)).second;
}

/// For a parser that takes a path. The next call with this file name overwrites the file.
std::filesystem::path as_file(std::string_view bytes, const std::string& file_name);

/// The bytes of a file of the project, as a seed.
std::string project_file(const std::string& path);

}  // namespace situate::fuzz
