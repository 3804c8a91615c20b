#include "store/mapped_file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>

#include "base/error.hpp"

namespace situate::store {
namespace {

Mapping map_whole(const Descriptor& file, int protection, const std::filesystem::path& name) {
  struct stat status {};
  void* start = MAP_FAILED;
  if (file.number() >= 0 && fstat(file.number(), &status) == 0) {
    if (status.st_size == 0) return {};
    start = mmap(nullptr, status.st_size, protection, MAP_SHARED, file.number(), 0);
  }
  if (start == MAP_FAILED) {
    throw Error(fmt::format("{}: cannot read: {}", name.string(), std::generic_category().message(errno)));
  }
  const auto size = static_cast<std::size_t>(status.st_size);
  return {{static_cast<char*>(start), [size](char* bytes) { munmap(bytes, size); }}, size};
}

int open_scratch(const std::filesystem::path& folder) {
  if (folder.empty()) return memfd_create("situate", MFD_CLOEXEC);
  std::string name = folder / ".situate-XXXXXX";
  const int number = mkostemp(name.data(), O_CLOEXEC);
  if (number >= 0) unlink(name.c_str());
  return number;
}

}  // namespace

Descriptor::~Descriptor() {
  if (number_ >= 0) close(number_);
}

Mapping map_file(const std::filesystem::path& path) {
  return map_whole(Descriptor(open(path.c_str(), O_RDONLY | O_CLOEXEC)), PROT_READ, path);
}

ScratchFile::ScratchFile(const std::filesystem::path& folder) : folder_(folder), file_(open_scratch(folder)) {
  if (file_.number() < 0) fail(errno);
}

void ScratchFile::append(std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = write(file_.number(), bytes.data(), bytes.size());
    if (count < 0 && errno != EINTR) fail(errno);
    if (count > 0) bytes.remove_prefix(count);
  }
}

Mapping ScratchFile::map() const { return map_whole(file_, PROT_READ, folder_); }

Mapping ScratchFile::map_zeros(std::size_t size) const {
  if (const int cause = posix_fallocate(file_.number(), 0, static_cast<off_t>(size))) fail(cause);
  return map_whole(file_, PROT_READ | PROT_WRITE, folder_);
}

void ScratchFile::fail(int cause) const {
  throw Error(fmt::format("{}: cannot write a temporary file: {}", folder_.empty() ? "memory" : folder_.string(),
                          std::generic_category().message(cause)));
}

}  // namespace situate::store
