#pragma once

#include <string>
#include <string_view>

#include "pipeline/annotator.hpp"
#include "pipeline/output.hpp"

namespace situate {

/// What a request or a caller of the library hands over in place of a file.
struct TextInMemory {
  std::string_view bytes;
  std::string name = "-";     ///< Names the document, and is never opened.
  std::string language = {};  ///< One of the annotator's. Empty: detected for each document.
  input::ReadOptions read = {};
  input::Listener listener = {};
  ReadingOptions readings = {};
};

/// Reads, annotates and writes on the calling thread, a stretch at a time, and finishes the writer.
void annotate_in_memory(const Annotator& annotator, Annotator::Worker& worker, const TextInMemory& text,
                        AnnotationWriter& writer);

}  // namespace situate
