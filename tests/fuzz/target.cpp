#include "fuzz/target.hpp"

#include "shell.hpp"

namespace situate::fuzz {

std::filesystem::path as_file(std::string_view bytes, const std::string& file_name) {
  static const test::Sandbox folder;
  folder.write(file_name, std::string(bytes));
  return folder.path(file_name);
}

std::string project_file(const std::string& path) {
  return read_file(std::filesystem::path(SITUATE_SOURCE_DIR) / path);
}

}  // namespace situate::fuzz
