#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "input/format_reader.hpp"

namespace situate::input {

/// What has to be in memory at once: a row, a JSON object, a tag, a sentence of CoNLL-U.
inline constexpr std::size_t max_record_bytes = std::size_t{64} << 20U;

/// A place in a file's text, with look-ahead across its blocks. All distances are in bytes from that place.
class Cursor {
 public:
  static constexpr int end = -1;

  explicit Cursor(OpenFile& source) : source_(source) {}

  /// A byte, or `end`. Throws an Error if it is more than max_record_bytes ahead.
  int at(std::size_t ahead) {
    return start_ + ahead < text_.size() || load(ahead) ? static_cast<unsigned char>(text_[start_ + ahead]) : end;
  }
  /// Shorter at the end of the file. Valid until the next call.
  std::string_view view(std::size_t size);
  /// The distance to the first of these bytes from `from` on, or to the end.
  std::size_t find(std::string_view bytes, std::size_t from = 0);
  /// The distance to the start of the next line, or to the end.
  std::size_t next_line(std::size_t from = 0);
  void skip(std::size_t size);

  [[nodiscard]] std::size_t line() const { return line_; }

 private:
  bool load(std::size_t ahead);

  OpenFile& source_;
  std::string text_;
  std::size_t start_ = 0;
  std::size_t line_ = 1;
  char last_skipped_ = 0;
  bool ended_ = false;
};

}  // namespace situate::input
