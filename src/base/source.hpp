#pragma once

#include <filesystem>
#include <memory>
#include <string>

#include "base/error.hpp"

namespace situate {

/// The bytes of a file. Throws an Error with the path and the system's reason.
std::string read_file(const std::filesystem::path& path);

/// A file that a user wrote, such as a grammar, as UTF-8 without a byte-order mark.
std::shared_ptr<const Source> read_source(const std::filesystem::path& path);

}  // namespace situate
