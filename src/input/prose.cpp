#include "input/prose.hpp"

#include <utility>

namespace situate::input {

void Prose::add(std::string_view text, bool keeps_line_breaks) {
  for (const char byte : text) {
    Paragraph& paragraph = open_.back();
    if (byte == '\n' && keeps_line_breaks) {
      line_break();
    } else if (byte == ' ' || (byte >= '\t' && byte <= '\r')) {
      if (paragraph.gap == Gap::none) {
        // The tokenizer joins a word that is hyphenated at the end of a line.
        paragraph.gap = (byte == '\n' || byte == '\r') && paragraph.text.ends_with('-') ? Gap::wrap : Gap::space;
      }
    } else {
      if (paragraph.gap >= Gap::space && !paragraph.text.empty()) {
        // A whole book may be one paragraph.
        constexpr std::size_t most_held = 1U << 16U;
        if (paragraph.text.size() > most_held && open_.size() == 1) write(paragraph);
        paragraph.text += paragraph.gap == Gap::space ? ' ' : '\n';
      }
      paragraph.gap = Gap::none;
      paragraph.text += byte;
    }
  }
}

void Prose::line_break(bool is_soft) {
  if (open_.back().gap == Gap::line && !is_soft) return paragraph_break();
  open_.back().gap = Gap::line;
}

void Prose::join() { open_.back().gap = Gap::joined; }

void Prose::paragraph_break() {
  Paragraph ended = std::exchange(open_.back(), {.text = {}, .is_heading = open_.back().is_heading});
  if (open_.size() > 1) {
    if (!ended.text.empty()) asides_.push_back(std::move(ended));
    return;
  }
  write(ended);
  for (Paragraph& aside : std::exchange(asides_, {})) write(aside);
}

void Prose::set_heading(bool is_heading) {
  paragraph_break();
  open_.back().is_heading = is_heading;
}

void Prose::end_aside() {
  if (open_.size() == 1) return;
  paragraph_break();
  open_.pop_back();
}

void Prose::end_document() {
  while (open_.size() > 1) end_aside();
  set_heading(false);
  has_text_ = false;
  documents_.end();
}

void Prose::write(Paragraph& paragraph) {
  if (paragraph.text.empty()) return;
  if (std::exchange(has_text_, true) && !paragraph.continued) documents_.append("\n\n");
  documents_.append(std::exchange(paragraph.text, {}), paragraph.is_heading);
  paragraph.continued = true;
}

}  // namespace situate::input
