#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "pipeline/annotate.hpp"

namespace situate::batch {

/// What came of a run, or of one output file. docs/scale.md describes the stored form.
struct Record {
  Summary summary;
  std::size_t skipped = 0;          ///< Inputs that could not be read, whole or in part.
  std::size_t skipped_records = 0;  ///< Bad rows of inputs that could be read.
  std::size_t failed = 0;           ///< Inputs on which a module failed.
  std::size_t up_to_date = 0;       ///< Inputs that an earlier run had done.
  std::size_t bytes = 0;            ///< Of an output file, like the next.
  std::string fingerprint = {};

  [[nodiscard]] bool has_faults() const { return skipped + skipped_records + failed > 0; }
  Record& operator+=(const Record& other);

  [[nodiscard]] std::string text() const;
  /// Nothing for a record that is cut short, damaged or of another version.
  static std::optional<Record> from_text(std::string_view text);
  static std::optional<Record> read(const std::filesystem::path& file);
};

}  // namespace situate::batch
