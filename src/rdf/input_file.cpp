#include "rdf/input_file.hpp"

#include <fmt/core.h>
#include <zlib.h>
#include <zstd.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <utility>

#include "base/error.hpp"

namespace situate::rdf {
namespace {

constexpr std::size_t block_size = 256 * 1024;
/// What one block of compressed data may unpack to. Text shrinks to a fifth and RDF to a fiftieth, far from this.
constexpr std::size_t most_unpacked = 512 * block_size;

using Block = std::array<char, block_size>;

int close_file(std::FILE* file) { return file == stdin ? 0 : std::fclose(file); }

}  // namespace

class InputFile::Unpacker {
 public:
  /// Takes over the file, which is null if it could not be opened.
  Unpacker(std::FILE* file, std::string name) : name_(std::move(name)), file_(file, close_file) {
    if (!file_) fail(std::generic_category().message(errno));
    refill();
    if (unread_.starts_with("\x1F\x8B")) {
      constexpr int gzip_window = MAX_WBITS + 16;
      if (inflateInit2(&gzip_state_, gzip_window) != Z_OK) fail("zlib does not start");
      gzip_.reset(&gzip_state_);
    } else if (unread_.starts_with("\x28\xB5\x2F\xFD") ||
               (unread_.size() > 4 && unread_.substr(1, 3) == "\x2A\x4D\x18")) {
      zstd_.reset(ZSTD_createDCtx());
    }
    if (gzip_ || zstd_) try_first_block();
  }

  void fill(std::string& block) {
    const bool rest_is_known =
        std::feof(file_.get()) != 0 && (!(gzip_ || zstd_) || (unread_.empty() && !inside_frame_));
    block.resize(rest_is_known ? unread_.size() : block_size);
    std::size_t size = 0;
    while (size < block.size()) {
      if (unread_.empty()) refill();
      if (unread_.empty() && !inside_frame_) break;
      const bool starved = unread_.empty();
      const std::size_t count = decode(block.data() + size, block.size() - size);
      if (starved && count == 0 && inside_frame_) fail("the compressed data is cut short");
      size += count;
    }
    block.resize(size);
  }

  [[nodiscard]] std::uint64_t bytes_read() const { return taken_ - unread_.size(); }

 private:
  /// So that the limit is met at once, and not after hours of parsing what comes before it.
  void try_first_block() {
    const std::string_view first = unread_;
    std::string scratch(block_size, '\0');
    while (!unread_.empty()) decode(scratch.data(), scratch.size());
    if (gzip_) inflateReset(gzip_.get());
    if (zstd_) ZSTD_DCtx_reset(zstd_.get(), ZSTD_reset_session_only);
    unread_ = first;
    unpacked_ = 0;
  }

  void refill() {
    unpacked_ = 0;
    unread_ = {raw_->data(), std::fread(raw_->data(), 1, raw_->size(), file_.get())};
    taken_ += unread_.size();
    if (std::ferror(file_.get()) != 0) fail(std::generic_category().message(errno));
  }

  std::size_t decode(char* out, std::size_t room) {
    if (gzip_ || zstd_) {
      const std::size_t count = gzip_ ? gunzip(out, room) : unzstd(out, room);
      if ((unpacked_ += count) <= most_unpacked) return count;
      fail(fmt::format("{} KiB of it unpack to more than the limit of {} MiB; if that is meant, unpack it first",
                       block_size >> 10U, most_unpacked >> 20U));
    }
    const std::size_t count = unread_.copy(out, room);
    unread_.remove_prefix(count);
    return count;
  }

  std::size_t gunzip(char* out, std::size_t room) {
    gzip_->next_in = reinterpret_cast<Bytef*>(const_cast<char*>(unread_.data()));
    gzip_->avail_in = unread_.size();
    gzip_->next_out = reinterpret_cast<Bytef*>(out);
    gzip_->avail_out = room;
    const int status = inflate(gzip_.get(), Z_NO_FLUSH);
    if (status != Z_OK && status != Z_STREAM_END && status != Z_BUF_ERROR) fail("the gzip data is damaged");
    unread_.remove_prefix(unread_.size() - gzip_->avail_in);
    const std::size_t count = room - gzip_->avail_out;
    inside_frame_ = status != Z_STREAM_END;
    if (!inside_frame_) inflateReset(gzip_.get());  // Another member may follow.
    return count;
  }

  std::size_t unzstd(void* out, std::size_t room) {
    ZSTD_inBuffer input{unread_.data(), unread_.size(), 0};
    ZSTD_outBuffer output{out, room, 0};
    const std::size_t status = ZSTD_decompressStream(zstd_.get(), &output, &input);
    if (ZSTD_isError(status) != 0) fail(fmt::format("the zstd data is damaged: {}", ZSTD_getErrorName(status)));
    unread_.remove_prefix(input.pos);
    inside_frame_ = status != 0;
    return output.pos;
  }

  [[noreturn]] void fail(std::string_view cause) const {
    throw Error(fmt::format("{}: cannot read: {}", name_, cause));
  }

  std::string name_;
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> file_;
  /// Not filled with zeros, which would take longer than reading a small file.
  std::unique_ptr<Block> raw_ = std::make_unique_for_overwrite<Block>();
  std::string_view unread_;
  std::uint64_t taken_ = 0;
  std::size_t unpacked_ = 0;  ///< From the present block.
  bool inside_frame_ = false;
  z_stream gzip_state_{};
  std::unique_ptr<z_stream, int (*)(z_stream*)> gzip_{nullptr, inflateEnd};
  std::unique_ptr<ZSTD_DCtx, std::size_t (*)(ZSTD_DCtx*)> zstd_{nullptr, ZSTD_freeDCtx};
};

InputFile::InputFile(const std::filesystem::path& path)
    : path_(path),
      unpacker_(std::make_unique<Unpacker>(path == "-" ? stdin : std::fopen(path.c_str(), "rbe"), name())) {}

InputFile::InputFile(const std::string& name, std::string_view bytes)
    : path_(name),
      unpacker_(std::make_unique<Unpacker>(fmemopen(const_cast<char*>(bytes.data()), bytes.size(), "rb"), name)) {}

InputFile::~InputFile() = default;

std::uint64_t InputFile::bytes_read() const { return unpacker_->bytes_read(); }

void InputFile::set_encoding(std::string encoding, GuessHandler on_guess) {
  decoder_ = std::make_unique<TextDecoder>(name(), std::move(encoding), std::move(on_guess));
}

std::string_view InputFile::peek() {
  if (std::exchange(has_text_, true)) return text_;
  if (!decoder_) set_encoding({}, {});
  text_.clear();
  // The last block may hold no more than a part of a character.
  for (bool ended = false; text_.empty() && !ended;) {
    const std::string_view bytes = next_bytes();
    decoder_->decode(bytes, text_);
    ended = bytes.empty();
  }
  return text_;
}

std::string_view InputFile::next() {
  const std::string_view block = peek();
  has_text_ = false;
  return block;
}

std::string_view InputFile::peek_bytes() {
  if (!std::exchange(has_bytes_, true)) unpacker_->fill(bytes_);
  return bytes_;
}

std::string_view InputFile::next_bytes() {
  const std::string_view block = peek_bytes();
  has_bytes_ = false;
  return block;
}

}  // namespace situate::rdf
