#include "base/binary_files.hpp"

#include <algorithm>
#include <array>

#include "base/unicode.hpp"

namespace situate {
namespace {

using namespace std::string_view_literals;

struct Signature {
  std::string_view bytes;
  std::string_view advice;
  std::size_t offset = 0;
};

constexpr std::string_view image_advice = "an image; recognise its text first, as with `tesseract`";
constexpr std::string_view recording_advice = "a recording or a picture; transcribe it first";

constexpr auto signatures = std::to_array<Signature>({
    {"%PDF-", "a PDF file; extract its text, as with `pdftotext`"},
    {"%!PS-", "a PostScript file; extract its text, as with `ps2ascii`"},
    {"{\\rtf", "an RTF file; save it as .docx or plain text"},
    {"\xD0\xCF\x11\xE0", "an old or encrypted Office file; save it as .docx or CSV, without a password"},
    {"mimetypeapplication/vnd.oasis", "an OpenDocument file; save it as .docx or CSV", 30},
    {"mimetypeapplication/epub", "an EPUB book; unpack it with `unzip`, and give its HTML files", 30},
    {"PK\x03\x04", "a ZIP archive or an Office file; unpack it, or save it as text"},
    {"ustar\0"sv, "a tar archive; unpack it with `tar xf`, and give the folder", 257},
    {"ustar  \0"sv, "a tar archive; unpack it with `tar xf`, and give the folder", 257},
    {"1AY&SY", "compressed with bzip2; unpack it with `bunzip2`", 4},
    {"\xFD\x37zXZ", "compressed with xz; unpack it with `unxz`"},
    {"\x1F\x8B", "compressed with gzip; unpack it with `gunzip`"},
    {"\x28\xB5\x2F\xFD", "compressed with zstd; unpack it with `unzstd`"},
    {"7z\xBC\xAF", "a 7-Zip archive; unpack it, and give the folder"},
    {"Rar!\x1A", "a RAR archive; unpack it, and give the folder"},
    {"\x89PNG", image_advice},
    {"\xFF\xD8\xFF", image_advice},
    {"GIF87a", image_advice},
    {"GIF89a", image_advice},
    {"II*\0"sv, image_advice},
    {"MM\0*"sv, image_advice},
    {"ID3\x03", recording_advice},
    {"ID3\x04", recording_advice},
    {"OggS\0"sv, recording_advice},
    {"WAVEfmt", recording_advice, 8},
    {"ftyp", recording_advice, 4},
    {"\177ELF", "a program; give the text files alone"},
    {"SQLite format 3\0"sv, "an SQLite database; export the table as CSV"},
    {"PAR1\x15", "a Parquet table; export it as JSON Lines or CSV"},
});

}  // namespace

std::string_view foreign_format(std::string_view head) {
  for (const Signature& known : signatures) {
    if (head.substr(std::min(known.offset, head.size())).starts_with(known.bytes)) return known.advice;
  }
  return {};
}

bool looks_binary(std::string_view head) {
  head = head.substr(0, 4096);
  const auto is_control = [](unsigned char byte) { return byte < '\t' || (byte > '\r' && byte < ' '); };
  const auto controls = static_cast<std::size_t>(std::ranges::count_if(head, is_control));
  // A ninth of random bytes are controls. Text may have a few, and if it is valid UTF-8, it is hardly random.
  const bool is_utf8 = valid_utf8_length(head) + 3 >= head.size();
  return controls > 1 && controls * (is_utf8 ? 3 : 20) > head.size();
}

}  // namespace situate
