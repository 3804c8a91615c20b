#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <ostream>
#include <span>
#include <string>
#include <string_view>

#include "document/document.hpp"

namespace situate {

struct Language;

enum class OutputFormat : std::uint8_t { turtle, ntriples, trig, nquads, conllu, html };

struct OutputFormatName {
  OutputFormat format;
  std::string_view name;
  std::string_view extension;
};

inline constexpr std::array<OutputFormatName, 6> output_formats{{{OutputFormat::turtle, "turtle", ".ttl"},
                                                                 {OutputFormat::ntriples, "ntriples", ".nt"},
                                                                 {OutputFormat::trig, "trig", ".trig"},
                                                                 {OutputFormat::nquads, "nquads", ".nq"},
                                                                 {OutputFormat::conllu, "conllu", ".conllu"},
                                                                 {OutputFormat::html, "html", ".html"}}};

/// The format that a file's extension stands for, or else Turtle.
OutputFormat format_for(const std::filesystem::path& file);

/// The sentences before the first that a shard writes of a chunk.
struct SentencesBefore {
  std::size_t in_chunk = 0;
  std::size_t in_document = 0;
  std::size_t last_begin = 0;  ///< The place of the last of those in the chunk, if there is one.
  std::size_t last_end = 0;
};

/// One interface for all formats. Each chunk of a document comes with its text, and then its sentences one by one.
class AnnotationWriter {
 public:
  virtual ~AnnotationWriter() = default;
  /// `language` is null for a given analysis in a language without a grammar.
  virtual void begin(const Document& document, const Language* language) = 0;
  /// May come right after `begin`, where other shards write the start of the document.
  virtual void pass_over(const SentencesBefore& /*before*/) {}
  virtual void write(const Sentence& sentence) = 0;
  virtual void finish() = 0;
};

/// `base` starts the documents' IRIs. HTML has the entries of the `ontologies`.
std::unique_ptr<AnnotationWriter> make_writer(std::ostream& out, OutputFormat format, const std::string& base,
                                              std::span<const std::filesystem::path> ontologies = {});

using WriterMaker = std::function<std::unique_ptr<AnnotationWriter>(std::ostream&)>;

/// For many files: the ontologies are read once.
WriterMaker writer_maker(OutputFormat format, const std::string& base,
                         std::span<const std::filesystem::path> ontologies);

}  // namespace situate
