#include "batch/packed_file.hpp"

#include <zlib.h>
#include <zstd.h>

#include <array>
#include <span>
#include <string>

#include "base/error.hpp"
#include "base/unicode.hpp"

namespace situate::batch {

constexpr std::size_t packing_block = 131'072;

class Packer {
 public:
  Packer() = default;
  Packer(const Packer&) = delete;
  Packer& operator=(const Packer&) = delete;
  virtual ~Packer() = default;

  virtual void pack(std::span<char> bytes, bool last, std::ostream& out) = 0;

 protected:
  std::array<char, packing_block> packed_{};
};

namespace {

class GzipPacker final : public Packer {
 public:
  GzipPacker() {
    // The usual level 6 is slower than the parser.
    constexpr int level = 3;
    constexpr int with_gzip_header = 16;
    if (deflateInit2(&stream_, level, Z_DEFLATED, MAX_WBITS + with_gzip_header, 8, Z_DEFAULT_STRATEGY) != Z_OK) {
      throw std::bad_alloc();
    }
  }
  ~GzipPacker() override { deflateEnd(&stream_); }

  void pack(std::span<char> bytes, bool last, std::ostream& out) override {
    stream_.next_in = reinterpret_cast<Bytef*>(bytes.data());
    stream_.avail_in = bytes.size();
    do {
      stream_.next_out = reinterpret_cast<Bytef*>(packed_.data());
      stream_.avail_out = packed_.size();
      if (deflate(&stream_, last ? Z_FINISH : Z_NO_FLUSH) == Z_STREAM_ERROR) throw Error("cannot compress with gzip");
      out.write(packed_.data(), static_cast<std::streamsize>(packed_.size() - stream_.avail_out));
    } while (stream_.avail_out == 0);
  }

 private:
  z_stream stream_{};
};

class ZstdPacker final : public Packer {
 public:
  ZstdPacker() {
    if (!context_) throw std::bad_alloc();
    checked(ZSTD_CCtx_setParameter(context_.get(), ZSTD_c_checksumFlag, 1));
  }

  void pack(std::span<char> bytes, bool last, std::ostream& out) override {
    ZSTD_inBuffer input{bytes.data(), bytes.size(), 0};
    for (bool done = false; !done;) {
      ZSTD_outBuffer output{packed_.data(), packed_.size(), 0};
      const std::size_t held =
          checked(ZSTD_compressStream2(context_.get(), &output, &input, last ? ZSTD_e_end : ZSTD_e_continue));
      out.write(packed_.data(), static_cast<std::streamsize>(output.pos));
      done = last ? held == 0 : input.pos == input.size;
    }
  }

 private:
  static std::size_t checked(std::size_t result) {
    if (ZSTD_isError(result) != 0) throw Error(std::string("cannot compress with zstd: ") + ZSTD_getErrorName(result));
    return result;
  }

  std::unique_ptr<ZSTD_CCtx, std::size_t (*)(ZSTD_CCtx*)> context_{ZSTD_createCCtx(), ZSTD_freeCCtx};
};

}  // namespace

std::string_view extension_of(Compression compression) {
  return compression == Compression::gzip ? ".gz" : compression == Compression::zstd ? ".zst" : "";
}

Compression compression_for(const std::filesystem::path& file) {
  for (const Compression known : {Compression::gzip, Compression::zstd}) {
    if (to_lower(file.extension().native()) == extension_of(known)) return known;
  }
  return Compression::none;
}

class PackedFile::Buffer : public std::streambuf {
 public:
  Buffer(std::ostream& out, Compression compression) : out_(out) {
    if (compression == Compression::gzip) {
      packer_ = std::make_unique<GzipPacker>();
    } else {
      packer_ = std::make_unique<ZstdPacker>();
    }
    setp(bytes_.data(), bytes_.data() + bytes_.size());
  }

  void pack(bool last) {
    packer_->pack({pbase(), pptr()}, last, out_);
    setp(pbase(), epptr());
  }

 private:
  int_type overflow(int_type byte) override {
    pack(false);
    return byte == traits_type::eof() ? 0 : sputc(traits_type::to_char_type(byte));
  }

  std::ostream& out_;
  std::unique_ptr<Packer> packer_;
  std::array<char, packing_block> bytes_{};
};

PackedFile::PackedFile(const std::filesystem::path& path, Compression compression) : file_(path) {
  if (compression == Compression::none) return;
  buffer_ = std::make_unique<Buffer>(file_.stream(), compression);
  packed_.rdbuf(buffer_.get());
  packed_.exceptions(std::ios::badbit);  // Lets the file's Error through.
}

PackedFile::~PackedFile() = default;

void PackedFile::commit() {
  if (buffer_) buffer_->pack(true);
  file_.commit();
}

}  // namespace situate::batch
