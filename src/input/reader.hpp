#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "document/document.hpp"
#include "input/options.hpp"
#include "text/tokenizer.hpp"

namespace situate::input {

/// Streams the documents of one file, in any format and encoding of docs/inputs.md, compressed or not.
///
/// A file of text is one document, which has the name that is given here. A table, JSON or NIF holds many, which are
/// named NAME/ID. A document starts where `chunk` is 0, and its chunks follow each other.
class Reader {
 public:
  /// The path "-" is standard input. Throws an Error if the file cannot be opened or is not text.
  Reader(const std::filesystem::path& path, std::string name, ReadOptions options = {}, Listener listener = {});
  /// For bytes that are in memory and outlive the reader, such as an upload. The name's extension counts.
  static Reader of_bytes(std::string_view bytes, const std::string& name, ReadOptions options = {},
                         Listener listener = {});
  Reader(Reader&&) noexcept;
  Reader& operator=(Reader&&) noexcept;
  ~Reader();

  [[nodiscard]] Format format() const;
  /// So far, of the file as it is stored. Up to 256 KiB of text ahead of what `next` has given.
  [[nodiscard]] std::uint64_t bytes_read() const;

  /// The next document or chunk, or nothing after the last. It has its text and provenance, and only from CoNLL-U its
  /// sentences. An empty text file is one empty document. Throws an Error where the rest cannot be read.
  std::optional<Document> next();

 private:
  struct State;
  explicit Reader(std::unique_ptr<State> state);

  std::unique_ptr<State> state_;
};

/// The sentences of a document that was read in this format: those that it came with, which are moved out of it, or
/// else the tokenizer's, with the source's headings marked. The tokenizer may be null for CoNLL-U.
std::vector<Sentence> take_sentences(Document& document, Format format, const Tokenizer* tokenizer);

}  // namespace situate::input
