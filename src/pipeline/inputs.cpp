#include "pipeline/inputs.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_set>

#include "base/hash.hpp"
#include "base/unicode.hpp"

namespace situate {
namespace {

namespace fs = std::filesystem;

/// A file's name is any bytes. Those that are not UTF-8 become %XX.
std::string as_utf8(std::string_view bytes) {
  std::string text;
  for (std::size_t valid = 0; (valid = valid_utf8_length(bytes)) < bytes.size(); bytes.remove_prefix(valid + 1)) {
    text += fmt::format("{}%{:02X}", bytes.substr(0, valid), static_cast<unsigned char>(bytes[valid]));
  }
  return text.append(bytes);
}

std::string document_name(const fs::path& file, const fs::path& folder) {
  const fs::path from_here = fs::absolute(file).lexically_normal().lexically_relative(fs::current_path());
  if (!from_here.empty() && *from_here.begin() != "..") return as_utf8(from_here.native());
  fs::path given = folder.lexically_normal();
  if (!given.has_filename()) given = given.parent_path();
  const fs::path last = (fs::absolute(given) / "").lexically_normal().parent_path().filename();
  const std::uint64_t hash = hash_text(given.native());
  return as_utf8(fmt::format("{}-{:08x}/{}", last.native(), static_cast<std::uint32_t>(hash ^ (hash >> 32U)),
                             file.lexically_relative(folder).native()));
}

void add_files(const fs::path& folder, std::vector<fs::path>& files, const ErrorHandler& skip) {
  std::error_code error;
  std::vector<fs::directory_entry> entries(fs::directory_iterator(folder, error), fs::directory_iterator{});
  if (error) skip(Error(fmt::format("{}: cannot read: {}", folder.string(), error.message())));
  std::sort(entries.begin(), entries.end());
  for (const fs::directory_entry& entry : entries) {
    if (entry.path().filename().native().starts_with('.')) continue;
    if (!entry.is_directory(error)) {
      if (!entry.is_other(error)) files.push_back(entry.path());  // A pipe or socket would block.
    } else if (!entry.is_symlink(error)) {                        // A link to a folder can form a cycle.
      add_files(entry.path(), files, skip);
    }
  }
}

}  // namespace

std::vector<Input> list_inputs(std::span<const fs::path> arguments, const ErrorHandler& skip) {
  std::vector<Input> inputs;
  std::unordered_set<std::string> seen;
  std::unordered_set<std::string> names;
  const auto add = [&](const fs::path& file, const fs::path& folder) {
    std::error_code error;
    const fs::path place = fs::weakly_canonical(fs::absolute(file, error).parent_path(), error) / file.filename();
    if (!seen.insert(place.native()).second) return;
    // Two files can come to one name, such as one with a byte that is written as %E4 and one with "%E4" itself.
    const std::string name = document_name(file, folder);
    inputs.push_back({file, name});
    for (int copy = 2; !names.insert(inputs.back().name).second; ++copy)
      inputs.back().name = fmt::format("{}~{}", name, copy);
  };
  for (const fs::path& argument : arguments) {
    std::error_code error;
    if (argument.empty()) {
      skip(Error("an empty argument names no file"));
    } else if (argument == "-" || !fs::is_directory(argument, error)) {
      add(argument, argument.parent_path());
    } else {
      std::vector<fs::path> files;
      add_files(argument, files, skip);
      if (files.empty()) skip(Error(fmt::format("{}: no files in this folder", argument.string())));
      for (const fs::path& file : files) add(file, argument);
    }
  }
  return inputs;
}

}  // namespace situate
