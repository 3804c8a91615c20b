#pragma once

#include <cstddef>
#include <ostream>
#include <string>

#include "document/document.hpp"

namespace situate {

/// Streams documents as CoNLL-U, one block for each reading. A sentence without a reading has its tokens only.
class ConlluWriter {
 public:
  explicit ConlluWriter(std::ostream& out) : out_(out) {}

  void begin(const Document& document);
  /// Right after `begin`, where another writer has so many sentences of the document.
  void pass_over(std::size_t sentences) { sentence_count_ = sentences; }
  void write(const Sentence& sentence);
  void finish() { out_.flush(); }

 private:
  std::ostream& out_;
  std::string document_id_;
  std::string metadata_;  ///< As comments.
  std::size_t sentence_count_ = 0;
};

}  // namespace situate
