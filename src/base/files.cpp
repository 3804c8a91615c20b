#include "base/files.hpp"

#include "base/error.hpp"

namespace situate {

bool path_exists(const std::filesystem::path& path) {
  std::error_code error;
  const bool found = std::filesystem::exists(path, error);
  if (error && error != std::errc::filename_too_long) throw Error(path.string() + ": cannot read: " + error.message());
  return found;
}

}  // namespace situate
