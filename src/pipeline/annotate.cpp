#include "pipeline/annotate.hpp"

#include <fmt/core.h>

#include <variant>

#include "pipeline/language.hpp"
#include "pipeline/ordered_pool.hpp"
#include "syntax/parser.hpp"
#include "text/reader.hpp"

namespace situate {
namespace {

/// A chunk's text passes through the pool too, so that it is written just before its sentences.
using Job = std::variant<Document, Sentence>;

/// The chunks of an input. It ends early, after telling `skip`, where the input cannot be read.
class Chunks {
 public:
  Chunks(const Input& input, const ErrorHandler& skip) : input_(input), skip_(skip) {}

  std::optional<Document> next() {
    try {
      if (!reader_) reader_.emplace(input_.path);
      std::optional<Document> chunk = reader_->next();
      if (chunk) chunk->name = input_.name;
      started_ = true;
      return chunk;
    } catch (const Error& error) {
      skip_(started_ ? Error(fmt::format("{}\nOnly the start of this file is annotated.", error.what())) : error);
      return std::nullopt;
    }
  }

 private:
  const Input& input_;
  const ErrorHandler& skip_;
  std::optional<Reader> reader_;
  bool started_ = false;
};

}  // namespace

Summary annotate(const Language& language, std::span<const Input> inputs, const AnnotateOptions& options,
                 AnnotationWriter& writer, const ErrorHandler& skip) {
  std::vector<std::unique_ptr<Parser>> parsers(options.threads);
  const auto parse = [&](std::size_t worker, Job& job) {
    auto* sentence = std::get_if<Sentence>(&job);
    if (!sentence) return;
    if (!parsers[worker]) parsers[worker] = std::make_unique<Parser>(language.grammar, language.model);
    language.analyse(*sentence, [&](const Sentence& words) {
      return parsers[worker]->parse(words, {.readings = options.readings});
    });
  };

  Summary summary;
  const auto write = [&](const Job& job) {
    if (const auto* chunk = std::get_if<Document>(&job)) {
      writer.begin(*chunk);
      if (chunk->chunk == 0) ++summary.documents;
      return;
    }
    const auto& sentence = std::get<Sentence>(job);
    writer.write(sentence);
    ++summary.sentences;
    summary.words += sentence.words.size();
    if (!sentence.readings.empty() && sentence.readings.front().strict) ++summary.strict;
  };

  OrderedPool<Job> pool(options.threads, parse, write);
  for (const Input& input : inputs) {
    Chunks chunks(input, skip);
    while (std::optional<Document> chunk = chunks.next()) {
      std::vector<Sentence> sentences = language.tokenizer.split(chunk->text, options.layout);
      pool.add(std::move(*chunk));
      for (Sentence& sentence : sentences) pool.add(std::move(sentence));
    }
  }
  pool.finish();
  return summary;
}

}  // namespace situate
