#include "fuzz/mutator.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "base/ascii.hpp"
#include "base/rows.hpp"
#include "base/source.hpp"

namespace situate::fuzz {
namespace {

// clang-format off
constexpr std::array hard_words{
    "", "0", "-1", "65", "256", "65536", "2147483647", "2147483648", "4294967296", "9223372036854775807",
    "-9223372036854775808", "18446744073709551615", "1e308", "0.0000001", "nan", "inf", "''", "\"\"", "_", "*", "ß", "İ",
    "😀", "\u0308", "\u00AD", "\u200B", "\u00A0", "\u2028", "\uFEFF", "\uFFFF", "\x01", "\r", "\\", R"(""")", "<script>"};
// clang-format on

bool is_in_word(char byte) {
  return is_ascii_letter(byte) || is_ascii_digit(byte) || byte == '_' || (byte & 0x80) != 0;
}

template <class Items>
const auto& any_of(const Items& items, std::minstd_rand& random) {
  return items[random() % items.size()];
}

/// A word or a single mark.
std::string_view any_word(std::string_view text, std::minstd_rand& random) {
  if (text.empty()) return text;
  std::size_t begin = random() % text.size();
  std::size_t end = begin + 1;
  while (begin > 0 && is_in_word(text[begin]) && is_in_word(text[begin - 1])) --begin;
  while (end < text.size() && is_in_word(text[begin]) && is_in_word(text[end])) ++end;
  return text.substr(begin, end - begin);
}

/// With the separator that ends it.
std::string_view any_piece(std::string_view text, std::string_view separators, std::minstd_rand& random) {
  if (text.empty()) return text;
  const std::size_t place = random() % text.size();
  const std::size_t begin = text.substr(0, place).find_last_of(separators) + 1;
  return text.substr(begin, std::min(text.find_first_of(separators, place), text.size()) + 1 - begin);
}

void add_string_literals(const std::filesystem::path& path, std::set<std::string>& words) {
  if (is_directory(path)) {
    for (const auto& file : std::filesystem::directory_iterator(path)) add_string_literals(file, words);
    return;
  }
  const std::string text = read_file(path);
  for (const std::string_view line : split_at(text, "\n")) {
    // A message's words are no keywords.
    if (line.starts_with("#include") || line.find("rror(") != std::string_view::npos) continue;
    const std::vector<std::string_view> pieces = split_at(line, "\"");
    for (std::size_t index = 1; index < pieces.size(); index += 2) {
      for (const std::string_view word : split_at(pieces[index], " ")) words.emplace(word);
    }
  }
}

}  // namespace

Mutator::Mutator(const Target& target) : target_(&target) {
  std::set<std::string> words(hard_words.begin(), hard_words.end());
  for (const std::string& path : target.sources) add_string_literals(SITUATE_SOURCE_DIR "/src/" + path, words);
  keywords_.assign(words.begin(), words.end());
}

void Mutator::mutate(std::string& input, std::minstd_rand& random) const {
  const std::string_view own = std::string_view(input).substr(1);
  const std::string_view donor = random() % 2 == 0 ? own : any_of(target_->trial_for(input).seeds, random);
  const std::string_view separators = any_of(std::array{"\n", "\n", " \t\n", ",;\t\n", ">\n"}, random);
  const auto replace = [&](std::string_view old, const std::string& text) {
    input.replace(old.data() - input.data(), old.size(), text);
  };
  const std::string_view word = any_word(own, random);
  const std::string_view piece = any_piece(own, separators, random);
  switch (random() % 10) {
    case 0:
    case 1:
      return replace(word, std::string(any_word(donor, random)));
    case 2:
    case 3:
      return replace(word, any_of(keywords_, random));
    case 4:
      return replace(word, any_of(hard_words, random));
    case 5:
      return replace(piece, {});
    case 6:
      return replace(piece, std::string(any_piece(donor, separators, random)));
    case 7:
    case 8:
      return replace(piece.substr(0, 0), std::string(any_piece(donor, separators, random)));
    default:
      std::string repeated;
      for (std::size_t count = 2U << random() % 6; count > 0; --count) repeated += piece.substr(0, 40);
      return replace(piece.substr(0, 0), repeated);
  }
}

}  // namespace situate::fuzz
