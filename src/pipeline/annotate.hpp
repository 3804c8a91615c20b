#pragma once

#include <cstddef>
#include <span>

#include "pipeline/analyser.hpp"
#include "pipeline/inputs.hpp"
#include "pipeline/output.hpp"
#include "text/tokenizer.hpp"

namespace situate {

struct AnnotateOptions {
  std::optional<Layout> layout = Layout::text;  ///< None for CoNLL-U.
  bool keep = false;                            ///< Its analysis is kept, and does not just guide the parser.
  std::size_t readings = 1;
  std::size_t threads = 1;
};

struct Summary {
  std::size_t documents = 0;
  std::size_t sentences = 0;
  std::size_t words = 0;
  std::size_t strict = 0;    ///< Sentences whose first reading is strict.
  std::size_t mentions = 0;  ///< Of first readings, like the next.
  std::size_t facts = 0;
};

/// Reads, parses and writes the inputs in order. The output does not depend on the number of threads, and memory holds
/// only a chunk of text and the readings of a few sentences for each thread. An input that cannot be read goes to
/// `skip`; any other error ends the run. The caller finishes the writer.
Summary annotate(Analysers& analysers, std::span<const Input> inputs, const AnnotateOptions& options,
                 AnnotationWriter& writer, const ErrorHandler& skip);

}  // namespace situate
