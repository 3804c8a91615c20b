#include "rdf/input_file.hpp"

#include <fmt/core.h>
#include <zlib.h>
#include <zstd.h>

#include <cerrno>
#include <cstdio>
#include <cstring>

#include "base/error.hpp"

namespace situate::rdf {
namespace {

constexpr std::size_t block_size = 256 * 1024;

int close_file(std::FILE* file) { return file == stdin ? 0 : std::fclose(file); }

}  // namespace

class InputFile::Decoder {
 public:
  /// Takes over the file, which is null if it could not be opened.
  Decoder(std::FILE* file, std::string name) : name_(std::move(name)), file_(file, close_file) {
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
  }

  void fill(std::string& block) {
    block.resize(block_size);
    std::size_t size = 0;
    while (size < block_size) {
      if (unread_.empty()) refill();
      if (unread_.empty() && !inside_frame_) break;
      const bool starved = unread_.empty();
      const std::size_t count = decode(block.data() + size, block_size - size);
      if (starved && count == 0 && inside_frame_) fail("the compressed data is cut short");
      size += count;
    }
    block.resize(size);
  }

 private:
  void refill() {
    raw_.resize(block_size);
    unread_ = {raw_.data(), std::fread(raw_.data(), 1, raw_.size(), file_.get())};
    if (std::ferror(file_.get()) != 0) fail(std::generic_category().message(errno));
  }

  std::size_t decode(char* out, std::size_t room) {
    if (gzip_) return gunzip(out, room);
    if (zstd_) return unzstd(out, room);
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
  std::string raw_;
  std::string_view unread_;
  bool inside_frame_ = false;
  z_stream gzip_state_{};
  std::unique_ptr<z_stream, int (*)(z_stream*)> gzip_{nullptr, inflateEnd};
  std::unique_ptr<ZSTD_DCtx, std::size_t (*)(ZSTD_DCtx*)> zstd_{nullptr, ZSTD_freeDCtx};
};

InputFile::InputFile(const std::filesystem::path& path)
    : path_(path), decoder_(std::make_unique<Decoder>(path == "-" ? stdin : std::fopen(path.c_str(), "rbe"), name())) {}

InputFile::InputFile(const std::string& name, std::string_view bytes)
    : path_(name),
      decoder_(std::make_unique<Decoder>(fmemopen(const_cast<char*>(bytes.data()), bytes.size(), "rb"), name)) {}

InputFile::~InputFile() = default;

std::string_view InputFile::peek() {
  if (!peeked_) decoder_->fill(block_);
  peeked_ = true;
  return block_;
}

std::string_view InputFile::next() {
  const std::string_view block = peek();
  peeked_ = false;
  return block;
}

}  // namespace situate::rdf
