#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

namespace situate {

/// Hears of a guess. The message starts with the file's name.
using GuessHandler = std::function<void(const std::string&)>;

/// Turns the bytes of a file into UTF-8 without a byte-order mark, block by block. Line ends stay as they are.
///
/// The first of these decides: a byte-order mark; the encoding that is given; the zero bytes of UTF-16; an XML or HTML
/// declaration, unless the bytes are plainly UTF-8. Otherwise it is UTF-8, and what is not valid is Windows-1252.
class TextDecoder {
 public:
  /// `name` is for messages. Without a handler, a guess goes to standard error: none is made in silence.
  explicit TextDecoder(std::string name, std::string encoding = {}, GuessHandler on_guess = {});
  TextDecoder(const TextDecoder&) = delete;
  TextDecoder& operator=(const TextDecoder&) = delete;
  ~TextDecoder();

  /// Appends to `text`. An empty block ends the file. Throws an Error if the first block shows a binary file, with its
  /// kind, or if the bytes break an encoding that is certain.
  void decode(std::string_view block, std::string& text);

 private:
  class Converter;

  void start(std::string_view& block);
  void decode_leniently(std::string_view block, std::string& text);
  void guess(const std::string& message) const;

  std::string name_;
  std::string encoding_;
  GuessHandler on_guess_;
  std::unique_ptr<Converter> converter_;  ///< Null while the encoding is told from the content.
  std::string carried_;                   ///< The start of a character that the last block cut off.
  std::size_t lines_ = 0;
  bool started_ = false;
  bool in_code_page_ = false;
  bool has_guessed_ = false;
};

/// A whole file, as TextDecoder reads it.
std::string to_utf8(std::string_view bytes, const std::string& name = "the text", const GuessHandler& on_guess = {});

/// Whether ICU knows the name, such as "latin1", "cp850", "macintosh" or "utf-16le".
bool is_known_encoding(const std::string& name);

char32_t from_windows_1252(unsigned char byte);

}  // namespace situate
