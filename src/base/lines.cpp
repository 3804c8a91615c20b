#include "base/lines.hpp"

#include "base/encoding.hpp"

namespace situate {
namespace {

/// Up to the next line feed, which in UTF-16 may have a second byte. Empty at the end.
std::string bytes_of_line(std::istream& in) {
  std::string bytes;
  if (std::getline(in, bytes) && !in.eof()) bytes += '\n';
  const bool is_wide = bytes.starts_with("\xFF\xFE") || bytes.find('\0') != std::string::npos;
  if (char second = 0; is_wide && bytes.size() % 2 != 0 && in.get(second)) bytes += second;
  return bytes;
}

}  // namespace

void for_each_line(std::istream& in, const std::string& name,
                   FunctionRef<void(std::string_view, std::size_t)> on_line) {
  TextDecoder decoder(name);
  std::string line;
  std::size_t number = 0;
  char previous = 0;
  for (bool ended = false; !ended;) {
    const std::string bytes = bytes_of_line(in);
    ended = bytes.empty();
    std::string text;
    decoder.decode(bytes, text);
    for (const char byte : text) {
      if (byte != '\r' && byte != '\n') {
        line += byte;
      } else if (byte == '\r' || previous != '\r') {
        on_line(line, ++number);
        line.clear();
      }
      previous = byte;
    }
  }
  if (!line.empty()) on_line(line, ++number);
}

}  // namespace situate
