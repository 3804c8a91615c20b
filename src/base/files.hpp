#pragma once

#include <filesystem>

namespace situate {

/// For a path that a user's file names. One that is too long does not exist. Throws an Error with the system's reason
/// where there is no telling, as in a folder that may not be read.
bool path_exists(const std::filesystem::path& path);

}  // namespace situate
