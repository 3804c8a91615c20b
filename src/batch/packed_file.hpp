#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <ostream>
#include <string_view>

#include "base/output_file.hpp"

namespace situate::batch {

enum class Compression : std::uint8_t { none, gzip, zstd };

/// ".gz", ".zst" or nothing.
std::string_view extension_of(Compression compression);
Compression compression_for(const std::filesystem::path& file);

/// An OutputFile that compresses. Only `commit` ends the compressed stream, so that a reader at the other end of a pipe
/// can tell an output that was cut short.
class PackedFile {
 public:
  PackedFile(const std::filesystem::path& path, Compression compression);
  PackedFile(const PackedFile&) = delete;
  PackedFile& operator=(const PackedFile&) = delete;
  ~PackedFile();

  std::ostream& stream() { return buffer_ ? packed_ : file_.stream(); }
  void commit();

 private:
  class Buffer;

  OutputFile file_;
  std::unique_ptr<Buffer> buffer_;  ///< Null without compression.
  std::ostream packed_{nullptr};
};

}  // namespace situate::batch
