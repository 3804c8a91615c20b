#pragma once

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <cerrno>
#include <filesystem>

namespace situate::batch {

/// A lock that ends with its process, however that ends. It never waits.
class FileLock {
 public:
  enum class Make : bool { no, yes };

  FileLock(const std::filesystem::path& file, Make make)
      : descriptor_(open(file.c_str(), O_RDWR | O_CLOEXEC | (make == Make::yes ? O_CREAT : 0), 0666)),
        is_held_(descriptor_ >= 0 && flock(descriptor_, LOCK_EX | LOCK_NB) == 0),
        is_anothers_(!is_held_ && errno == EWOULDBLOCK) {}
  FileLock(const FileLock&) = delete;
  FileLock& operator=(const FileLock&) = delete;
  ~FileLock() {
    if (descriptor_ >= 0) close(descriptor_);
  }

  // Neither is true on a file system that has no locks.
  [[nodiscard]] bool is_held() const { return is_held_; }
  [[nodiscard]] bool is_anothers() const { return is_anothers_; }

 private:
  int descriptor_;
  bool is_held_;
  bool is_anothers_;
};

}  // namespace situate::batch
