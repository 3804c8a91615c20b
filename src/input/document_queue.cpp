#include "input/document_queue.hpp"

#include <algorithm>
#include <utility>

#include "base/unicode.hpp"

namespace situate::input {
namespace {

/// Where to end a chunk: after the strongest break in the second half of the text.
std::size_t cut_point(std::string_view text, bool keeps_lines) {
  if (const std::size_t line_end = text.find_last_of("\r\n"); keeps_lines && line_end != std::string_view::npos) {
    return line_end + 1;
  }
  const std::size_t half = text.size() / 2;
  for (const std::string_view separator : {"\n\n", "\n\r\n", "\r\r", ".\n", ".\r\n", "\n", "\r", ". ", " "}) {
    const std::size_t found = text.substr(half).rfind(separator);
    if (found != std::string_view::npos) return half + found + separator.size();
  }
  return text.size() - last_code_points(text, 1).size();
}

}  // namespace

DocumentQueue::DocumentQueue(std::size_t chunk_bytes, bool keeps_lines)
    : chunk_bytes_(std::max<std::size_t>(chunk_bytes, 8)), keeps_lines_(keeps_lines) {}

void DocumentQueue::begin(std::string name, Provenance provenance) {
  name_ = std::move(name);
  provenance_ = std::move(provenance);
  appended_ = emitted_ = chunks_ = 0;
}

void DocumentQueue::add_metadata(std::string_view name, std::string_view value) {
  std::string plain;
  for (const char byte : value) {
    const bool is_blank = static_cast<unsigned char>(byte) <= ' ';
    if (!is_blank || (!plain.empty() && plain.back() != ' ')) plain += is_blank ? ' ' : byte;
  }
  if (plain.ends_with(' ')) plain.pop_back();
  if (!plain.empty()) provenance_.metadata.push_back({std::string(name), std::move(plain)});
}

void DocumentQueue::append(std::string_view text, bool is_heading) {
  const std::size_t before = std::exchange(appended_, appended_ + count_code_points(text));
  if (is_heading) headings_.push_back({before, appended_});
  text_ += text;
  std::size_t begin = 0;
  while (text_.size() - begin > chunk_bytes_) {
    const std::size_t end = begin + cut_point(std::string_view(text_).substr(begin, chunk_bytes_), keeps_lines_);
    emit(std::exchange(begin, end), end, false);
  }
  text_.erase(0, begin);
}

void DocumentQueue::end() {
  emit(0, text_.size(), true);
  text_.clear();
}

void DocumentQueue::emit(std::size_t begin, std::size_t end, bool is_last) {
  Document& chunk = ready_.emplace_back();
  chunk.name = name_;
  chunk.chunk = chunks_++;
  chunk.last_chunk = is_last;
  chunk.text = text_.substr(begin, end - begin);
  const std::size_t start = chunk.source_offset = std::exchange(emitted_, emitted_ + count_code_points(chunk.text));
  for (; !headings_.empty() && headings_.front().begin < emitted_; headings_.pop_front()) {
    const auto [first, last] = headings_.front();
    provenance_.headings.push_back({std::max(first, start) - start, std::min(last, emitted_) - start});
    if (last > emitted_) break;
  }
  if (!provenance_.id.empty() || !provenance_.metadata.empty() || !provenance_.headings.empty()) {
    chunk.provenance = std::make_shared<const Provenance>(std::exchange(provenance_, {}));
  }
}

std::optional<Document> DocumentQueue::pop() {
  if (ready_.empty()) return std::nullopt;
  Document first = std::move(ready_.front());
  ready_.pop_front();
  return first;
}

}  // namespace situate::input
