#include "input/reader.hpp"

#include <algorithm>
#include <utility>

#include "base/unicode.hpp"
#include "document/treebank_text.hpp"
#include "text/reader.hpp"

namespace situate::input {

struct Reader::State {
  std::string name;
  Format format = Format::text;
  std::optional<situate::Reader> file;
  std::optional<std::string_view> bytes;
  std::size_t lines = 0;
  std::size_t code_points = 0;
};

Reader::Reader(const std::filesystem::path& path, std::string name, ReadOptions options, Listener)
    : state_(std::make_unique<State>()) {
  state_->name = std::move(name);
  state_->format = options.format.value_or(path.extension() == ".conllu" ? Format::conllu : Format::text);
  state_->file.emplace(path, options.chunk_bytes);
}

Reader Reader::of_bytes(std::string_view bytes, const std::string& name, ReadOptions options, Listener) {
  return Reader(std::make_unique<State>(State{name, options.format.value_or(Format::text), {}, bytes}));
}

Reader::Reader(std::unique_ptr<State> state) : state_(std::move(state)) {}
Reader::Reader(Reader&&) noexcept = default;
Reader& Reader::operator=(Reader&&) noexcept = default;
Reader::~Reader() = default;

Format Reader::format() const { return state_->format; }

std::optional<Document> Reader::next() {
  std::optional<Document> chunk = state_->file ? state_->file->next() : std::nullopt;
  if (state_->bytes) chunk.emplace().text = *std::exchange(state_->bytes, std::nullopt);
  if (!chunk) return chunk;
  const std::string path = std::exchange(chunk->name, state_->name);
  if (state_->format != Format::conllu) return chunk;
  const auto source = std::make_shared<const Source>(Source{path, std::string(state_->lines, '\n') + chunk->text});
  state_->lines += std::ranges::count(chunk->text, '\n');
  take_text_from(read_conllu(source), *chunk);
  chunk->source_offset = std::exchange(state_->code_points, state_->code_points + count_code_points(chunk->text));
  return chunk;
}

std::vector<Sentence> take_sentences(Document& document, Format format, const Tokenizer* tokenizer) {
  if (format == Format::conllu) return std::exchange(document.sentences, {});
  if (format == Format::lines) return tokenizer->split(document.text, Layout::lines);
  return tokenizer->split(document.text, format == Format::tokens ? Layout::tokens : Layout::text);
}

}  // namespace situate::input
