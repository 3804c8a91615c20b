#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "input/document_queue.hpp"

namespace situate::input {

/// Lays out the text of markup as a browser would: white space collapsed, and an empty line between paragraphs.
class Prose {
 public:
  explicit Prose(DocumentQueue& documents) : documents_(documents) {}

  void add(std::string_view text, bool keeps_line_breaks = false);
  /// Two in a row end the paragraph, unless they are soft.
  void line_break(bool is_soft = false);
  /// The word goes on, whatever white space stands here.
  void join();
  void paragraph_break();
  /// For the paragraphs from the next one on.
  void set_heading(bool is_heading);

  /// A note would cut its sentence in two, so its text comes after the paragraph that it stands in.
  void begin_aside() { open_.emplace_back(); }
  void end_aside();

  void end_document();

 private:
  enum class Gap : std::uint8_t { none, joined, space, wrap, line };

  struct Paragraph {
    std::string text;
    Gap gap = Gap::none;  ///< Before the next character.
    bool is_heading = false;
    bool continued = false;  ///< Its start is in the queue already.
  };

  void write(Paragraph& paragraph);

  DocumentQueue& documents_;
  std::vector<Paragraph> open_{1};  ///< The running text, then the asides that it is inside.
  std::vector<Paragraph> asides_;
  bool has_text_ = false;
};

}  // namespace situate::input
