#pragma once

#include <string>
#include <vector>

#include "app/command_line.hpp"
#include "input/options.hpp"

namespace situate {

/// --from, --encoding, --text-field and --id-field.
void declare_input(Options& command, input::ReadOptions& options);

/// The flags that give these options again, for a command that starts another.
std::vector<std::string> input_arguments(const input::ReadOptions& options);

}  // namespace situate
