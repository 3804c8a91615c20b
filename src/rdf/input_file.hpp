#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <string_view>

namespace situate::rdf {

/// The bytes of a file, a pipe or "-" (standard input), in blocks. gzip and zstd are recognised by content and
/// unpacked. Throws an Error with the path if it cannot be read, or if its compressed data is damaged or cut short.
class InputFile {
 public:
  explicit InputFile(const std::filesystem::path& path);
  /// Reads bytes that are in memory and outlive it, such as a download.
  InputFile(const std::string& name, std::string_view bytes);
  InputFile(const InputFile&) = delete;
  InputFile& operator=(const InputFile&) = delete;
  ~InputFile();

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  /// For messages.
  [[nodiscard]] std::string name() const { return path_ == "-" ? "standard input" : path_.string(); }
  /// The block that `next` will give. All blocks but the last have 256 KiB.
  std::string_view peek();
  /// Valid until the next call. Empty at the end.
  std::string_view next();

 private:
  class Decoder;
  std::filesystem::path path_;
  std::unique_ptr<Decoder> decoder_;
  std::string block_;
  bool peeked_ = false;
};

}  // namespace situate::rdf
