#include "input/reader.hpp"

#include <fmt/core.h>

#include <exception>
#include <utility>

#include "input/format_reader.hpp"
#include "text/scanner.hpp"

namespace situate::input {
namespace {

std::unique_ptr<FormatReader> make_reader(Format format, OpenFile& source) {
  switch (format) {
    case Format::conllu:
      return make_conllu_reader(source);
    case Format::html:
      return make_html_reader(source);
    case Format::xml:
      return make_xml_reader(source);
    case Format::docx:
      return make_docx_reader(source);
    case Format::json:
      return make_json_reader(source);
    case Format::csv:
    case Format::tsv:
      return make_table_reader(source);
    case Format::nif:
      return make_nif_reader(source);
    default:
      return make_text_reader(source);
  }
}

bool has_overlong_run(std::string_view text) {
  while (text.size() > max_token_bytes) {
    const std::size_t space = text.find_last_of(" \t\r\n", max_token_bytes);
    if (space == std::string_view::npos) return true;
    text.remove_prefix(space + 1);
  }
  return false;
}

}  // namespace

struct Reader::State {
  State(std::unique_ptr<rdf::InputFile> opened, std::string name, ReadOptions options, Listener listener)
      : file(std::move(opened)),
        source{
            *file,
            std::move(name),
            {},
            std::move(listener),
            DocumentQueue(options.chunk_bytes, options.format == Format::lines || options.format == Format::tokens)} {
    if (!source.listener.note) source.listener.note = [](const std::string&) {};
    file->set_encoding(options.encoding, source.listener.note);
    source.options = std::move(options);
    source.options.format = choose_format(source);
    if (source.options.format != Format::docx) file->peek();  // It refuses a binary file.
    reader = make_reader(*source.options.format, source);
  }

  std::unique_ptr<rdf::InputFile> file;
  OpenFile source;
  std::unique_ptr<FormatReader> reader;  ///< Null after the end.
  std::exception_ptr failure;            ///< Held back until the documents before it are handed out.
  bool has_overlong_token = false;
};

Reader::Reader(const std::filesystem::path& path, std::string name, ReadOptions options, Listener listener)
    : Reader(std::make_unique<State>(std::make_unique<rdf::InputFile>(path), std::move(name), std::move(options),
                                     std::move(listener))) {}

Reader Reader::of_bytes(std::string_view bytes, const std::string& name, ReadOptions options, Listener listener) {
  return Reader(std::make_unique<State>(std::make_unique<rdf::InputFile>(name, bytes), name, std::move(options),
                                        std::move(listener)));
}

Reader::Reader(std::unique_ptr<State> state) : state_(std::move(state)) {}
Reader::Reader(Reader&&) noexcept = default;
Reader& Reader::operator=(Reader&&) noexcept = default;
Reader::~Reader() = default;

Format Reader::format() const { return state_->source.options.format.value(); }
std::uint64_t Reader::bytes_read() const { return state_->file->bytes_read(); }

std::optional<Document> Reader::next() {
  State& state = *state_;
  std::optional<Document> document;
  while (!(document = state.source.documents.pop()) && state.reader) {
    try {
      if (!state.reader->advance()) state.reader.reset();
    } catch (const Error&) {
      state.failure = std::current_exception();
      state.reader.reset();
    }
  }
  if (!document && state.failure) std::rethrow_exception(std::exchange(state.failure, nullptr));
  const bool is_tokenised = format() == Format::tokens || format() == Format::conllu;
  if (document && !is_tokenised && !state.has_overlong_token && has_overlong_run(document->text)) {
    state.has_overlong_token = true;
    state.source.note(fmt::format("a run without spaces is cut into tokens at the limit of {} bytes", max_token_bytes));
  }
  return document;
}

std::vector<Sentence> take_sentences(Document& document, Format format, const Tokenizer* tokenizer) {
  if (format == Format::conllu) return std::exchange(document.sentences, {});
  if (format == Format::lines) return tokenizer->split(document.text, Layout::lines);
  if (format == Format::tokens) return tokenizer->split(document.text, Layout::tokens);
  std::vector<Sentence> sentences = tokenizer->split(document.text, Layout::text);
  // Where the markup tells the headings, the tokenizer's guesses give way. Many Word files only make theirs bold.
  const std::vector<Provenance::Stretch> none;
  const std::vector<Provenance::Stretch>& headings = document.provenance ? document.provenance->headings : none;
  if (headings.empty() && format != Format::html && format != Format::xml) return sentences;
  auto heading = headings.begin();
  for (Sentence& sentence : sentences) {
    while (heading != headings.end() && heading->end <= sentence.begin) ++heading;
    sentence.is_heading = heading != headings.end() && heading->begin <= sentence.begin;
  }
  return sentences;
}

}  // namespace situate::input
