#pragma once

#include <filesystem>
#include <memory>
#include <string>

#include "base/error.hpp"

namespace situate {

/// The bytes of a file. Throws an Error with the path and the system's reason.
std::string read_file(const std::filesystem::path& path);

/// A file that a user wrote, such as a grammar, without its byte-order mark. Throws an Error unless it is UTF-8.
std::shared_ptr<const Source> read_source(const std::filesystem::path& path);

}  // namespace situate
