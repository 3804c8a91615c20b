#include "pipeline/annotate.hpp"

#include <fmt/core.h>

#include <utility>
#include <variant>

#include "base/unicode.hpp"
#include "document/treebank_text.hpp"
#include "pipeline/ordered_pool.hpp"
#include "text/reader.hpp"

namespace situate {
namespace {

/// A chunk's text passes through the pool too, so that it is written just before its sentences.
struct Job {
  const Analyser* analyser;
  std::variant<Document, Sentence> work;
};

/// The chunks of an input. It ends early, after telling `skip`, where the input cannot be read.
class Chunks {
 public:
  Chunks(const Input& input, bool conllu, const ErrorHandler& skip) : input_(input), conllu_(conllu), skip_(skip) {}

  std::optional<Document> next() {
    try {
      if (!reader_) reader_.emplace(input_.path);
      std::optional<Document> chunk = reader_->next();
      if (chunk) chunk->name = input_.name;
      if (chunk && conllu_) read_treebank(*chunk);
      started_ = true;
      return chunk;
    } catch (const Error& error) {
      skip_(started_ ? Error(fmt::format("{}\nOnly the start of this file is annotated.", error.what())) : error);
      return std::nullopt;
    }
  }

 private:
  /// The reader cuts at empty lines, so a chunk holds whole sentences.
  void read_treebank(Document& chunk) {
    // With the earlier lines left empty, an error still names the right one.
    const auto source =
        std::make_shared<const Source>(Source{input_.path.string(), std::string(lines_, '\n') + chunk.text});
    lines_ += std::ranges::count(chunk.text, '\n');
    take_text_from(read_conllu(source), chunk);
    chunk.source_offset = std::exchange(code_points_, code_points_ + count_code_points(chunk.text));
  }

  const Input& input_;
  bool conllu_;
  std::size_t lines_ = 0;
  std::size_t code_points_ = 0;
  const ErrorHandler& skip_;
  std::optional<Reader> reader_;
  bool started_ = false;
};

}  // namespace

Summary annotate(Analysers& analysers, std::span<const Input> inputs, const AnnotateOptions& options,
                 AnnotationWriter& writer, const ErrorHandler& skip) {
  std::vector<std::map<const Analyser*, Analyser::Worker>> workers(options.threads);
  const auto parse = [&](std::size_t thread, Job& job) {
    auto* sentence = std::get_if<Sentence>(&job.work);
    if (!sentence) return;
    Analyser::Worker& worker = workers[thread].try_emplace(job.analyser, *job.analyser).first->second;
    if (options.keep) {
      worker.keep(*sentence);
    } else {
      worker.analyse(*sentence, {.readings = options.readings});
    }
  };

  Summary summary;
  const auto write = [&](const Job& job) {
    if (const auto* chunk = std::get_if<Document>(&job.work)) {
      writer.begin(*chunk, job.analyser->language());
      if (chunk->chunk == 0) ++summary.documents;
      return;
    }
    const auto& sentence = std::get<Sentence>(job.work);
    writer.write(sentence);
    ++summary.sentences;
    summary.words += sentence.words.size();
    if (sentence.readings.empty()) return;
    const Reading& first = sentence.readings.front();
    summary.strict += first.strict ? 1 : 0;
    summary.mentions += first.meaning.mentions.size();
    summary.facts += first.meaning.facts.size();
  };

  OrderedPool<Job> pool(options.threads, parse, write);
  for (const Input& input : inputs) {
    Chunks chunks(input, !options.layout, skip);
    const Analyser* analyser = nullptr;
    while (std::optional<Document> chunk = chunks.next()) {
      if (analyser == nullptr) analyser = &analysers.for_text(chunk->text, options.keep);
      std::vector<Sentence> sentences = options.layout
                                            ? analyser->language()->tokenizer.split(chunk->text, *options.layout)
                                            : std::exchange(chunk->sentences, {});
      pool.add({analyser, std::move(*chunk)});
      for (Sentence& sentence : sentences) pool.add({analyser, std::move(sentence)});
    }
  }
  pool.finish();
  return summary;
}

}  // namespace situate
