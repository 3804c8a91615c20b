#pragma once

#include <cstdint>
#include <cstring>
#include <filesystem>
#include <ostream>
#include <string>
#include <string_view>
#include <vector>

#include "base/error.hpp"
#include "base/source.hpp"

namespace situate::patterns {

// The compiled gazetteer and the tagger's weights are a line that names the format and its version, and then arrays,
// each after its length, in the machine's byte order.

template <class Array>
void write_array(std::ostream& out, const Array& array) {
  const std::uint64_t size = array.size();
  out.write(reinterpret_cast<const char*>(&size), sizeof size);
  out.write(reinterpret_cast<const char*>(array.data()), static_cast<std::streamsize>(size * sizeof array[0]));
}

class StoredArrays {
 public:
  /// `remedy` ends the message for a file that is damaged or of another format.
  StoredArrays(const std::filesystem::path& path, std::string_view first_line, const std::string& remedy)
      : bytes_(read_file(path)), at_(first_line.size()), complaint_(path.string() + ": " + remedy) {
    require(bytes_.starts_with(first_line));
  }

  /// Into a vector or a string.
  template <class Array>
  void read(Array& array) {
    std::uint64_t size = 0;
    require(bytes_.size() - at_ >= sizeof size);
    take(&size, sizeof size);
    require(size <= (bytes_.size() - at_) / sizeof array[0]);
    array.resize(size);
    if (size > 0) take(array.data(), size * sizeof array[0]);
  }

  void require(bool sound) const {
    if (!sound) throw Error(complaint_);
  }

 private:
  void take(void* target, std::size_t size) {
    std::memcpy(target, bytes_.data() + at_, size);
    at_ += size;
  }

  std::string bytes_;
  std::size_t at_;
  std::string complaint_;
};

}  // namespace situate::patterns
