#include "input/cursor.hpp"

#include <fmt/core.h>

namespace situate::input {

bool Cursor::load(std::size_t ahead) {
  if (ended_) return false;
  if (ahead > max_record_bytes) {
    throw source_.error(line_, fmt::format("what starts here is longer than the limit of {} MiB for a record or a tag",
                                           max_record_bytes >> 20U));
  }
  text_.erase(0, start_);
  start_ = 0;
  while (ahead >= text_.size() && !ended_) {
    const std::string_view block = source_.file.next();
    text_ += block;
    ended_ = block.empty();
  }
  return ahead < text_.size();
}

std::string_view Cursor::view(std::size_t size) {
  if (size > 0) at(size - 1);
  return std::string_view(text_).substr(start_, size);
}

std::size_t Cursor::find(std::string_view bytes, std::size_t from) {
  while (at(from) != end) {
    const std::size_t found = text_.find_first_of(bytes, start_ + from);
    if (found != std::string::npos) return found - start_;
    from = text_.size() - start_;
  }
  return text_.size() - start_;
}

std::size_t Cursor::next_line(std::size_t from) {
  const std::size_t line_end = find("\r\n", from);
  if (at(line_end) == end) return line_end;
  return line_end + (at(line_end) == '\r' && at(line_end + 1) == '\n' ? 2 : 1);
}

void Cursor::skip(std::size_t size) {
  const std::string_view skipped = view(size);
  for (const char byte : skipped) {
    if (byte == '\r' || (byte == '\n' && last_skipped_ != '\r')) ++line_;
    last_skipped_ = byte;
  }
  start_ += skipped.size();
}

}  // namespace situate::input
