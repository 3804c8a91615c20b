#pragma once

#include <filesystem>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include "base/error.hpp"

namespace situate {

struct Input {
  std::filesystem::path path;  ///< "-" is standard input.
  /// Names the document in the output: the path from the working directory. For a file outside it, the folder that
  /// the argument names or lies in is reduced to its last part and a hash: "texts-1f0c93a2/a.txt". Valid UTF-8.
  std::string name;
};

using ErrorHandler = std::function<void(const Error&)>;
using Warn = std::function<void(const std::string&)>;

/// The files that the arguments name, each once. A folder gives its files at any depth, sorted, without hidden ones.
/// A folder that is empty or cannot be listed goes to `skip`. A missing file is left for its reader to report.
std::vector<Input> list_inputs(std::span<const std::filesystem::path> arguments, const ErrorHandler& skip);

}  // namespace situate
