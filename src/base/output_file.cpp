#include "base/output_file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <optional>
#include <utility>

#include "base/error.hpp"

namespace situate {
namespace {

namespace fs = std::filesystem;

/// The hidden files that are being written. A signal handler may read nothing but lock-free atomics.
std::array<std::atomic<const char*>, 256> unfinished;

void remove_unfinished_and_end(int signal) {
  for (const auto& slot : unfinished) {
    if (const char* path = slot.load()) unlink(path);
  }
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

void remove_on_signal(const char* path) {
  for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGPIPE, SIGXFSZ}) {
    // A signal that the caller ignores, as under nohup, stays ignored.
    if (std::signal(signal, remove_unfinished_and_end) == SIG_IGN) std::signal(signal, SIG_IGN);
  }
  for (auto& slot : unfinished) {
    const char* vacant = nullptr;
    if (slot.compare_exchange_strong(vacant, path)) return;
  }
}

void keep_on_signal(const char* path) {
  for (auto& slot : unfinished) {
    if (slot.load() == path) slot.store(nullptr);
  }
}

/// The regular file, present or not, that a rename should replace. None where the path must be written in place.
std::optional<fs::path> replaceable_file(fs::path path) {
  constexpr int most_links = 40;
  std::error_code error;
  for (int links = 0; links < most_links; ++links) {
    // /dev/stdout leads here. The shell has opened that file, perhaps to append to it.
    if (fs::canonical(path.parent_path(), error).native().starts_with("/proc/")) return std::nullopt;
    const fs::file_type type = fs::symlink_status(path, error).type();
    if (type == fs::file_type::regular || type == fs::file_type::not_found) return path;
    if (type != fs::file_type::symlink) return std::nullopt;
    path = path.parent_path() / fs::read_symlink(path, error);
  }
  return std::nullopt;
}

}  // namespace

class OutputFile::Buffer : public std::streambuf {
 public:
  explicit Buffer(const fs::path& path) : name_(path == "-" ? "standard output" : path.string()) {
    if (path == "-") {
      descriptor_ = dup(STDOUT_FILENO);
    } else if (const auto target = replaceable_file(path)) {
      open_beside(*target);
    } else {
      descriptor_ = open(path.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC);
    }
    if (descriptor_ < 0) fail();
    setp(bytes_.data(), bytes_.data() + bytes_.size());
  }
  Buffer(const Buffer&) = delete;
  Buffer& operator=(const Buffer&) = delete;

  ~Buffer() override {
    if (descriptor_ >= 0) close(descriptor_);
    if (hidden_.empty()) return;
    if (!committed_) unlink(hidden_.c_str());
    keep_on_signal(hidden_.c_str());
  }

  void commit() {
    drain();
    if (!hidden_.empty() && fsync(descriptor_) != 0) fail();
    if (close(std::exchange(descriptor_, -1)) != 0) fail();
    if (!hidden_.empty() && rename(hidden_.c_str(), target_.c_str()) != 0) fail();
    committed_ = true;
  }

 private:
  void open_beside(const fs::path& target) {
    struct stat earlier {};
    const bool exists = stat(target.c_str(), &earlier) == 0;
    if (exists && access(target.c_str(), W_OK) != 0) return;
    target_ = target;
    // A killed process with the same id may have left its file.
    for (int attempt = 0; descriptor_ < 0; ++attempt) {
      hidden_ = target.parent_path() / fmt::format(".situate-{}-{}.part", getpid(), attempt);
      descriptor_ = open(hidden_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
      if (descriptor_ < 0 && errno != EEXIST) return;
    }
    remove_on_signal(hidden_.c_str());
    if (exists) fchmod(descriptor_, earlier.st_mode & 0777U);
  }

  void drain() {
    for (const char* next = pbase(); next < pptr();) {
      const ssize_t count = write(descriptor_, next, pptr() - next);
      if (count < 0 && errno != EINTR) fail();
      if (count > 0) next += count;
    }
    setp(pbase(), epptr());
  }

  int_type overflow(int_type byte) override {
    drain();
    return byte == traits_type::eof() ? 0 : sputc(traits_type::to_char_type(byte));
  }

  int sync() override {
    drain();
    return 0;
  }

  [[noreturn]] void fail() const {
    throw Error(fmt::format("{}: cannot write: {}", name_, std::generic_category().message(errno)));
  }

  std::string name_;
  fs::path target_;
  fs::path hidden_;  ///< Empty where the output is written in place.
  int descriptor_ = -1;
  bool committed_ = false;
  std::array<char, 65536> bytes_{};
};

OutputFile::OutputFile(const fs::path& path) : buffer_(std::make_unique<Buffer>(path)), stream_(buffer_.get()) {
  stream_.exceptions(std::ios::badbit);  // Lets the buffer's Error through.
}

OutputFile::~OutputFile() = default;

void OutputFile::commit() { buffer_->commit(); }

}  // namespace situate
