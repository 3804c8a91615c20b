#pragma once

#include <filesystem>
#include <memory>
#include <ostream>

namespace situate {

/// Output that is whole or absent. A regular file is written under a hidden name beside it and renamed by `commit`;
/// an error or a signal such as Ctrl-C removes the hidden file and leaves an earlier one as it was. A symbolic link is
/// followed. A device or pipe is written directly, and "-" is standard output.
class OutputFile {
 public:
  /// Throws an Error if the path cannot be written.
  explicit OutputFile(const std::filesystem::path& path);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  /// A failed write throws an Error with the path and the system's reason.
  std::ostream& stream() { return stream_; }
  void commit();

 private:
  class Buffer;
  std::unique_ptr<Buffer> buffer_;
  std::ostream stream_;
};

}  // namespace situate
