#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>

#include "base/encoding.hpp"

namespace situate::rdf {

/// The text of a file, a pipe or "-" (standard input), in blocks of UTF-8. gzip and zstd are recognised by content and
/// unpacked, and TextDecoder finds the encoding. Throws an Error with the path if it cannot be read, is binary, or if
/// its compressed data is damaged, cut short or unpacks to too much.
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
  /// So far, of the file as it is stored.
  [[nodiscard]] std::uint64_t bytes_read() const;
  /// Before the first block is asked for.
  void set_encoding(std::string encoding, GuessHandler on_guess);
  /// The block that `next` will give, from 256 KiB of the file.
  std::string_view peek();
  /// Valid until the next call. Empty at the end.
  std::string_view next();

  /// The same two without decoding, for a binary format. Only `peek_bytes` can be mixed with those above.
  std::string_view peek_bytes();
  std::string_view next_bytes();

 private:
  class Unpacker;
  std::filesystem::path path_;
  std::unique_ptr<Unpacker> unpacker_;
  std::unique_ptr<TextDecoder> decoder_;
  std::string bytes_;
  std::string text_;
  bool has_bytes_ = false;
  bool has_text_ = false;
};

}  // namespace situate::rdf
