#include "base/source.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <system_error>

#include "base/encoding.hpp"

namespace situate {

std::string read_file(const std::filesystem::path& path) {
  const auto failure = [&] {
    return Error(fmt::format("{}: cannot read: {}", path.string(), std::generic_category().message(errno)));
  };
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "rb"), std::fclose);
  if (!file) throw failure();
  std::string bytes;
  std::array<char, 65536> buffer{};
  while (const std::size_t count = std::fread(buffer.data(), 1, buffer.size(), file.get())) {
    bytes.append(buffer.data(), count);
  }
  if (std::ferror(file.get()) != 0) throw failure();
  return bytes;
}

std::shared_ptr<const Source> read_source(const std::filesystem::path& path) {
  std::string text = to_utf8(read_file(path), path.string());
  if (text.find('\n') == std::string::npos) std::ranges::replace(text, '\r', '\n');
  return std::make_shared<const Source>(Source{path.string(), std::move(text)});
}

}  // namespace situate
