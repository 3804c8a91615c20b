#pragma once

#include <filesystem>
#include <iosfwd>
#include <span>
#include <vector>

#include "logic/statement.hpp"

namespace situate {

/// Reads the whole terminology, then runs the tells and queries in order and writes their results. A tell that fails
/// is a result; a mistake in a file is an Error. False if an `expect` was not met.
bool run_script(std::span<const std::filesystem::path> files, std::ostream& out);
bool run_script(std::vector<Statement> statements, std::ostream& out);

}  // namespace situate
