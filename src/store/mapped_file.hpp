#pragma once

#include <cstddef>
#include <filesystem>
#include <memory>
#include <span>
#include <string_view>

namespace situate::store {

/// An open file, closed with its owner.
class Descriptor {
 public:
  explicit Descriptor(int number) : number_(number) {}
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor();

  [[nodiscard]] int number() const { return number_; }

 private:
  int number_;
};

/// A file's bytes in memory, which the system reads on demand. Copies share them.
struct Mapping {
  std::shared_ptr<char> start;
  std::size_t size = 0;

  [[nodiscard]] std::string_view bytes() const { return {start.get(), size}; }
};

Mapping map_file(const std::filesystem::path& path);

/// A file without a name, so that not even a kill leaves it behind. With an empty folder it lives in memory.
class ScratchFile {
 public:
  explicit ScratchFile(const std::filesystem::path& folder);

  void append(std::string_view bytes);
  [[nodiscard]] Mapping map() const;
  /// So many zero bytes, to be written in place. The disk space is claimed first.
  [[nodiscard]] Mapping map_zeros(std::size_t size) const;

 private:
  [[noreturn]] void fail(int cause) const;

  std::filesystem::path folder_;
  Descriptor file_;
};

/// An array of zeros that may be larger than memory.
template <class Value>
class ScratchArray {
 public:
  ScratchArray(std::size_t size, const std::filesystem::path& folder)
      : mapping_(ScratchFile(size < small ? "" : folder).map_zeros(size * sizeof(Value))) {}

  Value& operator[](std::size_t at) const { return reinterpret_cast<Value*>(mapping_.start.get())[at]; }

 private:
  static constexpr std::size_t small = 1U << 16U;
  Mapping mapping_;
};

}  // namespace situate::store
