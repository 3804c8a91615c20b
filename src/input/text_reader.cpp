// Plain text and CoNLL-U.

#include <utility>

#include "base/unicode.hpp"
#include "document/treebank_text.hpp"
#include "input/cursor.hpp"

namespace situate::input {
namespace {

class PlainTextReader : public FormatReader {
 public:
  explicit PlainTextReader(OpenFile& source) : source_(source) { source.documents.begin(source.name); }

  bool advance() override {
    const std::string_view block = source_.file.next();
    source_.documents.append(block);
    if (block.empty()) source_.documents.end();
    return !block.empty();
  }

 private:
  OpenFile& source_;
};

/// Its text is made from the tokens, so its chunks are cut before that, between sentences.
class TreebankReader : public FormatReader {
 public:
  explicit TreebankReader(OpenFile& source) : source_(source), cursor_(source) {}

  bool advance() override {
    const std::size_t lines_before = cursor_.line() - 1;
    std::string lines;
    while (cursor_.at(0) != Cursor::end && (lines.empty() || lines.size() < source_.options.chunk_bytes)) {
      const std::size_t size = sentence_size();
      lines += cursor_.view(size);
      cursor_.skip(size);
    }
    Document chunk;
    chunk.name = source_.name;
    chunk.chunk = chunks_++;
    chunk.last_chunk = cursor_.at(0) == Cursor::end;
    take_text_from(parse(std::move(lines), lines_before), chunk);
    chunk.source_offset = std::exchange(code_points_, code_points_ + count_code_points(chunk.text));
    source_.documents.push(std::move(chunk));
    return cursor_.at(0) != Cursor::end;
  }

 private:
  /// Up to the end of the next empty line.
  std::size_t sentence_size() {
    for (std::size_t begin = 0;;) {
      const std::size_t end = cursor_.next_line(begin);
      if (trimmed(cursor_.view(end).substr(begin)).empty()) return end;
      begin = end;
    }
  }

  [[nodiscard]] std::vector<TreebankSentence> parse(std::string lines, std::size_t lines_before) const {
    if (lines.find('\n') == std::string::npos) std::ranges::replace(lines, '\r', '\n');
    const auto text = std::make_shared<Source>(Source{source_.file.name(), std::move(lines)});
    try {
      return read_conllu(text);
    } catch (const Error&) {
      // With the earlier lines left empty, the error names the right one.
      text->text.insert(0, lines_before, '\n');
      return read_conllu(text);
    }
  }

  OpenFile& source_;
  Cursor cursor_;
  std::size_t chunks_ = 0;
  std::size_t code_points_ = 0;
};

}  // namespace

std::unique_ptr<FormatReader> make_text_reader(OpenFile& source) { return std::make_unique<PlainTextReader>(source); }
std::unique_ptr<FormatReader> make_conllu_reader(OpenFile& source) { return std::make_unique<TreebankReader>(source); }

}  // namespace situate::input
