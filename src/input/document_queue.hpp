#pragma once

#include <cstddef>
#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "document/document.hpp"
#include "document/provenance.hpp"

namespace situate::input {

/// Takes text as a format's reader finds it, and gives it back as documents, the long ones in chunks.
class DocumentQueue {
 public:
  /// With `keeps_lines`, a chunk ends inside a line only if that line fills it.
  DocumentQueue(std::size_t chunk_bytes, bool keeps_lines);

  void begin(std::string name, Provenance provenance = {});
  /// Its white space is collapsed, and an empty value is left out.
  void add_metadata(std::string_view name, std::string_view value);
  void append(std::string_view text, bool is_heading = false);
  void end();
  /// A document that must stay as it is.
  void push(Document document) { ready_.push_back(std::move(document)); }

  std::optional<Document> pop();

 private:
  void emit(std::size_t begin, std::size_t end, bool is_last);

  std::size_t chunk_bytes_;
  bool keeps_lines_;
  std::deque<Document> ready_;

  std::string name_;
  Provenance provenance_;
  std::string text_;                          ///< Not yet in a chunk.
  std::deque<Provenance::Stretch> headings_;  ///< In code points of the whole document, like the next two.
  std::size_t appended_ = 0;
  std::size_t emitted_ = 0;
  std::size_t chunks_ = 0;
};

}  // namespace situate::input
