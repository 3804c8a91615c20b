#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>

#include "input/options.hpp"
#include "pipeline/annotator.hpp"
#include "pipeline/inputs.hpp"
#include "pipeline/output.hpp"

namespace situate {

/// The part of a file that a shard annotates: the sections whose middles lie in it. It counts the bytes of the file's
/// texts, and one more for each chunk, so that an empty document has a place too.
struct Share {
  std::uint64_t from = 0;
  std::uint64_t to = std::numeric_limits<std::uint64_t>::max();

  static std::uint64_t length_of(const Document& chunk) { return chunk.text.size() + 1; }
  bool operator==(const Share&) const = default;
};

struct Assignment {
  Input input;
  Share share = {};
};

struct AnnotateOptions {
  input::ReadOptions read;
  ReadingOptions readings;
  std::size_t threads = 1;
  /// The writer numbers sentences through a whole document, so a share must count those of all earlier chunks.
  bool numbers_sentences = false;
};

struct Summary {
  std::size_t documents = 0;
  std::size_t sentences = 0;
  std::size_t words = 0;
  std::size_t parsed = 0;    ///< Sentences whose first reading the grammar has derived.
  std::size_t strict = 0;    ///< Sentences whose first reading is strict.
  std::size_t mentions = 0;  ///< Of first readings, like the next.
  std::size_t facts = 0;
  std::size_t names = 0;

  void count(const Sentence& sentence);
  Summary& operator+=(const Summary& other);
};

/// Gets the results, in the order of the assignments, which it knows by their indexes. Its calls never overlap, but
/// come from any thread. An exception from one ends the run.
class Destination {
 public:
  enum class Fault : std::uint8_t {
    record,  ///< A record of the file is left out.
    input,   ///< The rest of the file cannot be read.
    module,  ///< A module has failed, and the rest of the file is left out.
  };

  virtual ~Destination() = default;
  /// Called before each chunk.
  virtual AnnotationWriter& writer(std::size_t assignment) = 0;
  /// A guess of the reader's.
  virtual void note(const std::string& message) = 0;
  virtual void fault(std::size_t assignment, Fault kind, const Error& error) = 0;
  /// So much more is written, which takes us about so many bytes into the file on disk.
  virtual void advance(std::size_t assignment, const Summary& more, std::uint64_t file_bytes) = 0;
  /// Called once for each assignment, also after a fault.
  virtual void close(std::size_t assignment) = 0;
};

/// Reads, annotates and writes. The output does not depend on the number of threads, and memory holds only a chunk or
/// two of text and a few stretches for each thread.
CpuTimes annotate(const Annotator& annotator, std::span<const Assignment> assignments, const AnnotateOptions& options,
                  Destination& destination);

}  // namespace situate
