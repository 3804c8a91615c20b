#pragma once

#include <cstddef>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "document/document.hpp"

namespace situate {

/// Reads UTF-8 text in chunks, so that memory does not depend on the size of the source.
class Reader {
 public:
  static constexpr std::size_t default_chunk_bytes = std::size_t{4} << 20U;

  /// The path "-" is standard input. Throws an Error if the file cannot be opened.
  explicit Reader(const std::filesystem::path& path, std::size_t chunk_bytes = default_chunk_bytes);

  /// The next chunk, with its text and no layers, or nothing after the last. An empty source has one empty chunk.
  /// A byte-order mark is dropped and line ends stay as they are. Throws an Error for anything but UTF-8 text.
  std::optional<Document> next();

 private:
  void fill();
  void check(std::string_view text) const;

  std::string name_;
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> file_;
  std::size_t chunk_bytes_;
  std::string pending_;  ///< Read, but not yet handed out.
  std::size_t chunks_ = 0;
  std::size_t code_points_ = 0;
  std::size_t lines_ = 0;
  bool finished_ = false;
};

}  // namespace situate
