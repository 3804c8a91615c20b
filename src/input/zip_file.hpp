#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "base/function_ref.hpp"
#include "input/format_reader.hpp"

namespace situate::input {

/// A ZIP archive in memory, through libarchive. Throws an Error if it is damaged or too large.
class ZipFile {
 public:
  /// For the archive, and for each part that is unpacked.
  static constexpr std::size_t max_bytes = std::size_t{256} << 20U;

  explicit ZipFile(OpenFile& source);

  [[nodiscard]] std::vector<std::string> names() const;
  /// Gives the part's bytes in blocks, and then an empty one. Nothing if there is no such part.
  void read(std::string_view name, FunctionRef<void(std::string_view)> on_block) const;

 private:
  class Entries;

  const OpenFile& source_;
  std::string bytes_;
};

}  // namespace situate::input
