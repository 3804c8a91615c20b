#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <unordered_set>
#include <vector>

#include "input/format_reader.hpp"

namespace situate::input {

/// Whether a column or member has this name, whatever its case and padding.
bool is_field(std::string_view field, std::string_view name);

/// "a, b, c", for a message. Only the first few, and those cut short.
std::string list_of_fields(const std::vector<std::string>& names);

/// Makes a document of each record of a file, with a name of its own.
class Records {
 public:
  explicit Records(OpenFile& source) : source_(source) {}

  [[nodiscard]] std::string text_field() const;
  [[nodiscard]] std::string id_field() const;

  /// One field is the text and one the id. The others that are not empty become metadata.
  void add(std::size_t line, std::vector<Provenance::Field> fields);
  /// Tells the listener. Throws an Error if all records so far are bad, for then the options are wrong.
  void skip(std::size_t line, std::string_view cause);
  /// For the next record, which has this id or none.
  std::string name_for(std::string_view id, std::size_t line);

 private:
  OpenFile& source_;
  std::size_t count_ = 0;
  std::size_t skipped_ = 0;
  std::unordered_set<std::uint64_t> ids_;  ///< As hashes.
  std::size_t last_numbered_ = 0;          ///< Of the records before the first id.
  bool has_repeats_ = false;
};

}  // namespace situate::input
