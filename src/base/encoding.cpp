#include "base/encoding.hpp"

#include <fmt/core.h>
#include <unicode/ucnv.h>

#include <algorithm>
#include <array>
#include <mutex>
#include <set>
#include <utility>

#include "base/binary_files.hpp"
#include "base/error.hpp"
#include "base/unicode.hpp"

namespace situate {
namespace {

using namespace std::string_view_literals;

/// UTF-32LE starts like UTF-16LE, so it comes first.
constexpr std::array<std::pair<std::string_view, std::string_view>, 4> wide_marks{{{"\xFF\xFE\0\0"sv, "UTF-32LE"},
                                                                                   {"\0\0\xFE\xFF"sv, "UTF-32BE"},
                                                                                   {"\xFF\xFE", "UTF-16LE"},
                                                                                   {"\xFE\xFF", "UTF-16BE"}}};
constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";

/// ICU's own name for an encoding. Files that say Latin-1 or ASCII often hold Windows-1252, which extends both.
std::string canonical_encoding(const std::string& name) {
  UErrorCode status = U_ZERO_ERROR;
  const icu::LocalUConverterPointer converter(ucnv_open(name.c_str(), &status));
  if (name.empty() || U_FAILURE(status) != 0) return {};
  const std::string_view known = ucnv_getName(converter.getAlias(), &status);
  return std::string(known == "ISO-8859-1" || known == "US-ASCII" ? "windows-1252" : known);
}

/// In Latin script, every other byte of UTF-16 is zero.
std::string_view unmarked_utf16(std::string_view head) {
  head = head.substr(0, 4096);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t at = 0; at < head.size(); ++at) zeros.at(at % 2) += head[at] == '\0' ? 1 : 0;
  const auto [fewer, more] = std::minmax(zeros[0], zeros[1]);
  if (head.size() % 2 != 0 || more * 4 <= head.size() || fewer * 10 > more) return {};
  return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
}

std::string declared_encoding(std::string_view head) {
  if (head.find_first_not_of(" \t\r\n") != head.find('<')) return {};
  const std::string markup = to_lower(head.substr(0, 4096));
  for (const auto& [tag, key] : {std::pair("<?xml"sv, "encoding"sv), std::pair("<meta"sv, "charset"sv)}) {
    for (std::size_t at = markup.find(tag); at != std::string::npos; at = markup.find(tag, at + 1)) {
      const std::string_view element = std::string_view(markup).substr(at, markup.find('>', at) - at);
      if (element.find(key) == std::string_view::npos) continue;
      const std::size_t value = element.find_first_not_of("= \"'", element.find(key) + key.size());
      if (value == std::string_view::npos) continue;
      return canonical_encoding(std::string(element.substr(value, element.find_first_of("\"'; /?", value) - value)));
    }
  }
  return {};
}

/// The length of the valid sequence at the start, or 0.
std::size_t sequence_length(std::string_view bytes) {
  std::size_t length = 0;
  next_code_point(bytes, length);
  return length == 1 && static_cast<unsigned char>(bytes[0]) >= 0x80U ? 0 : length;
}

/// What speaks for UTF-8 in a block, and what against.
struct Utf8Evidence {
  explicit Utf8Evidence(std::string_view bytes) {
    while (!bytes.empty()) {
      const std::size_t length = sequence_length(bytes);
      // In Windows-1252, a sharp s before a closing quotation mark is valid UTF-8 by chance.
      if (length > 1 && bytes[0] != '\xDF') ++sequences;
      if (length == 0) ++faults;
      bytes.remove_prefix(std::max<std::size_t>(length, 1));
    }
  }

  std::size_t sequences = 0;
  std::size_t faults = 0;
};

/// The bytes at the end that may start a character.
std::size_t unfinished_length(std::string_view bytes) {
  const std::string_view last =
      last_code_points(bytes.substr(bytes.size() - std::min<std::size_t>(bytes.size(), 3)), 1);
  return !last.empty() && static_cast<unsigned char>(last[0]) >= 0xC2U && sequence_length(last) == 0 ? last.size() : 0;
}

std::size_t line_feeds(std::string_view text) { return static_cast<std::size_t>(std::ranges::count(text, '\n')); }

}  // namespace

class TextDecoder::Converter {
 public:
  explicit Converter(const std::string& encoding) : icu_(ucnv_open(encoding.c_str(), &status_)) {
    ucnv_setToUCallBack(icu_.getAlias(), UCNV_TO_U_CALLBACK_STOP, nullptr, nullptr, nullptr, &status_);
  }

  /// False at bytes that the encoding does not have.
  bool convert(std::string_view block, std::string& text) {
    const char* source = block.empty() ? "" : block.data();
    const char* const end = source + block.size();
    do {
      status_ = U_ZERO_ERROR;
      std::array<char16_t, 4096> units{};
      char16_t* filled = units.data();
      ucnv_toUnicode(icu_.getAlias(), &filled, units.data() + units.size(), &source, end, nullptr,
                     static_cast<UBool>(block.empty()), &status_);
      for (const char32_t unit : std::u16string_view(units.data(), filled)) {
        if (unit >= 0xD800 && unit < 0xDC00) {
          lead_ = unit;
        } else {
          const bool is_trail = unit >= 0xDC00 && unit < 0xE000;
          append_code_point(text, is_trail ? 0x10000 + ((lead_ & 0x3FFU) << 10U) + (unit & 0x3FFU) : unit);
        }
      }
    } while (status_ == U_BUFFER_OVERFLOW_ERROR);
    return U_SUCCESS(status_) != 0;
  }

 private:
  UErrorCode status_ = U_ZERO_ERROR;
  icu::LocalUConverterPointer icu_;
  char32_t lead_ = 0;
};

TextDecoder::TextDecoder(std::string name, std::string encoding, GuessHandler on_guess)
    : name_(std::move(name)), encoding_(std::move(encoding)), on_guess_(std::move(on_guess)) {}

TextDecoder::~TextDecoder() = default;

void TextDecoder::decode(std::string_view block, std::string& text) {
  if (!std::exchange(started_, true)) start(block);
  const std::size_t before = text.size();
  bool is_valid = true;
  if (converter_) {
    is_valid = converter_->convert(block, text);
  } else {
    decode_leniently(block, text);
  }
  lines_ += line_feeds(std::string_view(text).substr(before));
  if (!is_valid) {
    throw Error(fmt::format("{}:{}: the text is not valid {} here: it is damaged, or in another encoding", name_,
                            lines_ + 1, encoding_));
  }
}

void TextDecoder::start(std::string_view& block) {
  for (const auto& [mark, encoding] : wide_marks) {
    if (!block.starts_with(mark)) continue;
    block.remove_prefix(mark.size());
    converter_ = std::make_unique<Converter>(encoding_ = encoding);
    return;
  }
  if (const std::string_view kind = foreign_format(block); !kind.empty()) {
    throw Error(fmt::format("{}: this is {}", name_, kind));
  }
  const bool is_marked = block.starts_with(utf8_mark);
  if (is_marked) block.remove_prefix(utf8_mark.size());
  std::string chosen = canonical_encoding(encoding_);
  if (chosen.empty() && !encoding_.empty())
    throw Error(fmt::format("{}: no encoding is called '{}'", name_, encoding_));
  if (is_marked && chosen != "UTF-8") chosen.clear();

  if (const std::string_view wide = unmarked_utf16(block); !wide.empty() && (chosen.empty() || chosen == "UTF-16")) {
    if (chosen.empty()) guess(fmt::format("{}: read as {}, to judge by its zero bytes", name_, wide));
    chosen = encoding_ = wide;
  }
  if (!chosen.starts_with("UTF-16") && !chosen.starts_with("UTF-32") && looks_binary(block)) {
    throw Error(fmt::format("{}: this is binary data, not text; export its text with the program that made it", name_));
  }
  if (chosen.empty() && !is_marked) {
    // An editor that saves a file as UTF-8 leaves its declaration as it was.
    const std::string declared = declared_encoding(block);
    if (!declared.empty() && !declared.starts_with("UTF-")) {
      const Utf8Evidence evidence(block);
      if (evidence.sequences <= evidence.faults) chosen = encoding_ = declared;
    }
  }
  if (!chosen.empty()) converter_ = std::make_unique<Converter>(chosen);
}

void TextDecoder::decode_leniently(std::string_view block, std::string& text) {
  std::string joined;
  std::string_view bytes = carried_.empty() ? block : (joined = carried_).append(block);
  carried_ = bytes.substr(bytes.size() - (block.empty() ? 0 : unfinished_length(bytes)));
  bytes.remove_suffix(carried_.size());
  const std::size_t valid = valid_utf8_length(bytes);
  if (valid == bytes.size() && !in_code_page_) {
    text += bytes;
    return;
  }

  const Utf8Evidence evidence(bytes);
  in_code_page_ = evidence.faults >= evidence.sequences;
  if (!std::exchange(has_guessed_, true)) {
    guess(fmt::format("{}:{}: byte 0x{:02X} is not UTF-8, so {} read as Windows-1252 (Latin-1)", name_,
                      lines_ + line_feeds(bytes.substr(0, valid)) + 1, static_cast<unsigned char>(bytes.at(valid)),
                      in_code_page_ ? "the file is" : "such bytes are"));
  }
  while (!bytes.empty()) {
    std::size_t length = sequence_length(bytes);
    // Files of both kinds get concatenated. Latin-1 letters and punctuation in UTF-8 do not arise by chance.
    if (in_code_page_ && length > 1 && bytes[0] != '\xC2' && bytes[0] != '\xC3' && bytes[0] != '\xE2') length = 0;
    if (length == 0) append_code_point(text, from_windows_1252(bytes[0]));
    text += bytes.substr(0, length);
    bytes.remove_prefix(std::max<std::size_t>(length, 1));
  }
}

void TextDecoder::guess(const std::string& message) const {
  if (on_guess_) return on_guess_(message);
  // A grammar or an ontology is read once for each language.
  static std::mutex mutex;
  static std::set<std::string> said;
  const std::scoped_lock lock(mutex);
  if (said.size() > 1000) said.clear();
  if (said.insert(message).second) fmt::print(stderr, "situate: {}\n", message);
}

std::string to_utf8(std::string_view bytes, const std::string& name, const GuessHandler& on_guess) {
  TextDecoder decoder(name, {}, on_guess);
  std::string text;
  decoder.decode(bytes, text);
  decoder.decode({}, text);
  return text;
}

bool is_known_encoding(const std::string& name) { return !canonical_encoding(name).empty(); }

char32_t from_windows_1252(unsigned char byte) {
  constexpr std::u32string_view upper = U"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
  return byte >= 0x80U && byte < 0xA0U ? upper[byte - 0x80U] : byte;
}

}  // namespace situate
