#include "text/reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cerrno>
#include <system_error>

#include "base/error.hpp"
#include "base/unicode.hpp"

namespace situate {
namespace {

constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";

int leave_open(std::FILE* /*file*/) { return 0; }

Error read_failure(const std::string& name) {
  return Error(fmt::format("{}: cannot read: {}", name, std::generic_category().message(errno)));
}

/// Where to end a chunk: after the strongest break in the second half of the text.
std::size_t cut_point(std::string_view text) {
  const std::size_t half = text.size() / 2;
  for (const std::string_view separator : {"\n\n", "\n\r\n", "\n", "\r", ". ", " "}) {
    const std::size_t found = text.substr(half).rfind(separator);
    if (found != std::string_view::npos) return half + found + separator.size();
  }
  const std::size_t last_character = text.size() - last_code_points(text, 1).size();
  return last_character > 0 ? last_character : text.size();
}

}  // namespace

Reader::Reader(const std::filesystem::path& path, std::size_t chunk_bytes)
    : name_(path.string()),
      file_(name_ == "-" ? stdin : std::fopen(path.c_str(), "rb"), name_ == "-" ? leave_open : std::fclose),
      chunk_bytes_(std::max<std::size_t>(chunk_bytes, 8)) {
  if (!file_) throw read_failure(name_);
}

std::optional<Document> Reader::next() {
  if (finished_) return std::nullopt;
  fill();
  if (chunks_ == 0 && pending_.starts_with(byte_order_mark)) {
    pending_.erase(0, byte_order_mark.size());
    fill();
  }
  finished_ = pending_.size() <= chunk_bytes_;
  const std::size_t size = finished_ ? pending_.size() : cut_point(std::string_view(pending_).substr(0, chunk_bytes_));

  Document document;
  document.name = name_;
  document.text = pending_.substr(0, size);
  check(document.text);
  document.chunk = chunks_++;
  document.last_chunk = finished_;
  document.source_offset = code_points_;
  pending_.erase(0, size);
  code_points_ += count_code_points(document.text);
  lines_ += static_cast<std::size_t>(std::ranges::count(document.text, '\n'));
  return document;
}

/// Reads past the size of a chunk, to know whether another follows.
void Reader::fill() {
  constexpr std::size_t block = 65536;
  while (pending_.size() <= chunk_bytes_ && std::feof(file_.get()) == 0) {
    const std::size_t size = pending_.size();
    pending_.resize(size + block);
    pending_.resize(size + std::fread(&pending_[size], 1, block, file_.get()));
    if (std::ferror(file_.get()) != 0) throw read_failure(name_);
  }
}

void Reader::check(std::string_view text) const {
  const auto failure = [&](std::size_t offset, std::string_view cause) {
    const auto line = lines_ + 1 + static_cast<std::size_t>(std::ranges::count(text.substr(0, offset), '\n'));
    return Error(fmt::format("{}:{}: {}", name_, line, cause));
  };
  if (chunks_ == 0) {
    if (text.starts_with("\xFF\xFE") || text.starts_with("\xFE\xFF")) {
      throw failure(0, "the text is UTF-16; convert it with `iconv -f UTF-16 -t UTF-8`");
    }
    if (text.starts_with("%PDF-")) throw failure(0, "this is a PDF file; extract its text, as with `pdftotext`");
  }
  if (const std::size_t nul = text.find('\0'); nul != std::string_view::npos) {
    throw failure(nul, "this is binary data, not text (it holds a NUL byte)");
  }
  if (const std::size_t valid = valid_utf8_length(text); valid < text.size()) {
    throw failure(valid, fmt::format("not valid UTF-8 (byte 0x{:02X}); if the text is in another encoding, convert it, "
                                     "as with `iconv -f WINDOWS-1252 -t UTF-8`",
                                     static_cast<unsigned char>(text[valid])));
  }
}

}  // namespace situate
