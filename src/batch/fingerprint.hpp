#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>

namespace situate {
class Annotator;
}

namespace situate::batch {

/// A hash of all that an output depends on.
class Fingerprint {
 public:
  void add(std::string_view text);
  /// A file's bytes, or the names and bytes of the files in a folder. What cannot be read twice, such as a pipe, is not
  /// read, and makes the fingerprint unknown.
  void add_file(const std::filesystem::path& path);
  /// This program, the pipeline with its files, the grammars with their words and weights, and the ontologies with
  /// what they import.
  void add_setup(const Annotator& annotator);

  /// Empty if it is unknown.
  [[nodiscard]] std::string text() const;

 private:
  std::uint64_t hash_ = 0;
  bool is_known_ = true;
};

}  // namespace situate::batch
