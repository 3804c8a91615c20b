#pragma once

#include <cstddef>
#include <deque>
#include <optional>

#include "input/options.hpp"
#include "pipeline/module.hpp"

namespace situate {

class Tokenizer;
struct Pipeline;

/// Cuts a chunk into sections and stretches. It tokenises a piece of the text at a time, because tokens take forty
/// times the memory of their text.
class StretchCutter {
 public:
  /// Takes the sentences out of a chunk that has them. The chunk must outlive the cutter and the stretches.
  StretchCutter(Document& chunk, input::Format format, const Tokenizer* tokenizer, const Pipeline& pipeline);

  /// Nothing after the last.
  std::optional<Stretch> next();

  /// In bytes of the chunk's text: about the middle of the last stretch's section, and the end of that stretch.
  [[nodiscard]] std::size_t section_middle() const { return section_middle_; }
  [[nodiscard]] std::size_t position() const { return position_.byte; }

 private:
  /// A place in the text, which only moves forward.
  struct Place {
    std::size_t byte = 0;
    std::size_t code_point = 0;
  };

  void move(Place& place, std::size_t code_point) const;
  /// Tokenises until a sentence waits. False at the end of the text.
  bool fill();
  [[nodiscard]] std::vector<Sentence> tokenise(std::size_t bytes) const;
  void open_section();
  [[nodiscard]] bool ends_section_before(const Sentence& sentence) const;

  Document& chunk_;
  input::Format format_;
  const Tokenizer* tokenizer_;
  std::size_t section_bytes_;
  std::size_t stretch_words_;

  std::deque<Sentence> waiting_;
  Place tokenised_;
  std::optional<bool> opens_paragraph_;  ///< Of the sentence at `tokenised_`, which its own piece cannot tell.
  Place position_;
  std::size_t section_start_ = 0;  ///< In bytes.
  std::size_t section_middle_ = 0;
  std::size_t sections_ = 0;
  std::size_t sentences_ = 0;
  bool in_section_ = false;
};

}  // namespace situate
