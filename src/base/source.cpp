#include "base/source.hpp"

#include <fmt/core.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <system_error>

#include "base/unicode.hpp"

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
  std::string text = read_file(path);
  if (text.starts_with("\xEF\xBB\xBF")) text.erase(0, 3);
  if (text.starts_with("\xFF\xFE") || text.starts_with("\xFE\xFF") || text.find('\0') != std::string::npos) {
    throw Error(fmt::format("{}: it is UTF-16 or binary; save it as UTF-8", path.string()));
  }
  auto source = std::make_shared<const Source>(Source{path.string(), std::move(text)});
  if (const std::size_t valid = valid_utf8_length(source->text); valid < source->text.size()) {
    throw Error(fmt::format("{}: it is not UTF-8 here; save it as UTF-8", Position{source, valid}.place()));
  }
  return source;
}

}  // namespace situate
