#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "app/commands.hpp"
#include "pipeline/language.hpp"

namespace situate {

/// Looks in the data folder that the program was built with, or in SITUATE_DATA.
LanguageFiles find_language(const LanguageChoice& choice);

/// The cores that this process may use, which on a cluster are fewer than the machine has.
std::size_t available_cores();

/// Whether standard output is a terminal whose user has not turned colour off.
bool wants_colour();

/// Writes "situate: MESSAGE" to standard error.
void report(std::string_view message);

/// "1 word", "12,345 words".
std::string counted(std::size_t count, std::string_view noun);

}  // namespace situate
