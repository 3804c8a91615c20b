#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "batch/file_lock.hpp"
#include "batch/record.hpp"
#include "batch/shards.hpp"

namespace situate::batch {

/// A folder with an output file for each input, and in `.situate` a record of what each was made from.
///
/// An output is absent or whole, and one with a record is what the record says. Several processes can write at once.
class OutputFolder {
 public:
  /// `suffix` ends the outputs' names, as ".ttl.gz" does.
  OutputFolder(std::filesystem::path folder, std::string suffix, Shard shard = {});
  OutputFolder(const OutputFolder&) = delete;
  OutputFolder& operator=(const OutputFolder&) = delete;
  ~OutputFolder();

  /// For what is not output. It is made if need be.
  [[nodiscard]] std::filesystem::path state_folder(const std::string& name) const;

  /// Where the output of the whole input goes.
  [[nodiscard]] std::filesystem::path file_for(const Input& input) const { return folder_ / whole_name(input); }
  /// Those that the folder has for the input: one, or its parts.
  [[nodiscard]] std::vector<std::filesystem::path> files_of(const Input& input) const;

  /// The record of an output that is there and was made from the same. `fingerprint` is that of the whole input.
  [[nodiscard]] std::optional<Record> find_done(const Portion& portion, const std::string& fingerprint) const;

  /// The path to write the next output to. The first call clears what killed runs have left.
  std::filesystem::path draft();
  /// Puts the draft in its place, and removes outputs of the same input that were cut differently.
  void publish(const Portion& portion, Record record);

 private:
  // These are relative to the folder.
  [[nodiscard]] std::filesystem::path whole_name(const Input& input) const;
  [[nodiscard]] std::filesystem::path part_name(const Input& input, std::size_t shard) const;
  [[nodiscard]] std::vector<std::filesystem::path> present_parts(const Input& input) const;

  [[nodiscard]] std::filesystem::path record_path(const std::filesystem::path& name) const;
  [[nodiscard]] std::optional<Record> matching(const std::filesystem::path& name, const std::string& fingerprint) const;
  void discard(const std::filesystem::path& name) const;
  void make_drafts_folder();

  std::filesystem::path folder_;
  std::string suffix_;
  Shard shard_;
  std::filesystem::path drafts_;
  std::optional<FileLock> drafts_lock_;
};

}  // namespace situate::batch
