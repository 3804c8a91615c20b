#include "input/zip_file.hpp"

#include <archive.h>
#include <archive_entry.h>
#include <fmt/core.h>

#include "base/shared_library.hpp"

namespace situate::input {
namespace {

constexpr std::string_view libarchive = "libarchive.so.13";
SITUATE_LAZY(libarchive, archive_entry_pathname);
SITUATE_LAZY(libarchive, archive_entry_size);
SITUATE_LAZY(libarchive, archive_error_string);
SITUATE_LAZY(libarchive, archive_read_data);
SITUATE_LAZY(libarchive, archive_read_free);
SITUATE_LAZY(libarchive, archive_read_new);
SITUATE_LAZY(libarchive, archive_read_next_header);
SITUATE_LAZY(libarchive, archive_read_open_memory);
SITUATE_LAZY(libarchive, archive_read_support_format_zip_seekable);

Error too_large(const OpenFile& source, std::string_view what) {
  return source.error(fmt::format("{} is larger than the limit of {} MiB", what, ZipFile::max_bytes >> 20U));
}

}  // namespace

/// One pass over the archive's directory.
class ZipFile::Entries {
 public:
  explicit Entries(const ZipFile& zip) : source_(zip.source_) {
    archive_read_support_format_zip_seekable(archive_.get());
    if (archive_read_open_memory(archive_.get(), zip.bytes_.data(), zip.bytes_.size()) != ARCHIVE_OK) throw damaged();
  }

  bool next() {
    const int status = archive_read_next_header(archive_.get(), &entry_);
    if (status < ARCHIVE_WARN) throw damaged();
    return status != ARCHIVE_EOF;
  }

  /// Empty if the locale cannot spell it.
  [[nodiscard]] std::string_view name() const {
    const char* const path = archive_entry_pathname(entry_);
    return path ? path : "";
  }

  void read(FunctionRef<void(std::string_view)> on_block) {
    std::string block(std::size_t{1} << 18U, '\0');
    // The size in the directory gives a quick refusal, but it may be false.
    auto total = static_cast<std::size_t>(archive_entry_size(entry_));
    for (std::size_t unpacked = 0; total <= max_bytes; total = unpacked) {
      const la_ssize_t size = archive_read_data(archive_.get(), block.data(), block.size());
      if (size < 0) throw damaged();
      on_block({block.data(), static_cast<std::size_t>(size)});
      if (size == 0) return;
      unpacked += size;
    }
    throw too_large(source_, fmt::format("unpacked, {}", name()));
  }

 private:
  [[nodiscard]] Error damaged() const {
    const char* const cause = archive_error_string(archive_.get());
    return source_.error(
        fmt::format("this is no ZIP file, or it is damaged or cut short ({})", cause ? cause : "no cause"));
  }

  const OpenFile& source_;
  std::unique_ptr<archive, int (*)(archive*)> archive_{archive_read_new(), archive_read_free};
  archive_entry* entry_ = nullptr;
};

ZipFile::ZipFile(OpenFile& source) : source_(source) {
  for (std::string_view block; !(block = source.file.next_bytes()).empty();) {
    if (bytes_.size() + block.size() > max_bytes) throw too_large(source, "the file");
    bytes_ += block;
  }
}

std::vector<std::string> ZipFile::names() const {
  std::vector<std::string> names;
  for (Entries entries(*this); entries.next();) names.emplace_back(entries.name());
  return names;
}

void ZipFile::read(std::string_view name, FunctionRef<void(std::string_view)> on_block) const {
  for (Entries entries(*this); entries.next();) {
    if (entries.name() == name) return entries.read(on_block);
  }
}

}  // namespace situate::input
