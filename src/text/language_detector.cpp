#include "text/language_detector.hpp"

#include <algorithm>

#include "base/unicode.hpp"

namespace situate {
namespace {

/// In code points. More text would hardly change the answer.
constexpr std::size_t sample_length = 20'000;

// Names carry letters and spellings into other languages, so those count less than a word.
constexpr std::size_t word_weight = 4;
constexpr std::size_t letter_weight = 3;
constexpr std::size_t spelling_weight = 1;

/// The runs of letters, in lower case.
std::vector<std::string> words_of(std::string_view text) {
  std::vector<std::string> words(1);
  for (std::size_t offset = 0; offset < text.size();) {
    const char32_t code_point = next_code_point(text, offset);
    if (is_letter(code_point) || is_combining(code_point)) {
      append_code_point(words.back(), code_point);
    } else if (!words.back().empty() && !is_invisible(code_point)) {
      words.emplace_back();
    }
  }
  for (std::string& word : words) word = to_lower(normalize_spelling(word));
  return words;
}

}  // namespace

LanguageDetector::LanguageDetector(std::span<const std::filesystem::path> words_folders) {
  for (const std::filesystem::path& folder : words_folders) {
    Clues& clues = languages_.emplace_back();
    for (const Row& row : read_rows(folder / "tokens" / "clues.tsv", 2, 2)) {
      const std::vector<std::string> items = row.items(1);
      if (row.cell(0) == "word") {
        clues.words.insert(items.begin(), items.end());
      } else if (row.cell(0) == "letter") {
        clues.letters.insert(clues.letters.end(), items.begin(), items.end());
      } else if (row.cell(0) == "spelling") {
        clues.spellings.insert(clues.spellings.end(), items.begin(), items.end());
      } else {
        throw row.error(0, "expected word, letter or spelling");
      }
    }
  }
}

std::size_t LanguageDetector::Clues::weigh(const std::string& word) const {
  if (words.contains(word)) return word_weight;
  const std::string bounded = "^" + word + "$";
  const auto occurs = [&](const std::string& part) { return bounded.find(part) != std::string::npos; };
  if (std::ranges::any_of(letters, occurs)) return letter_weight;
  return std::ranges::any_of(spellings, occurs) ? spelling_weight : 0;
}

std::optional<std::size_t> LanguageDetector::detect(std::string_view text) const {
  std::vector<std::size_t> scores(languages_.size());
  for (const std::string& word : words_of(first_code_points(text, sample_length))) {
    for (std::size_t index = 0; index < scores.size(); ++index) scores[index] += languages_[index].weigh(word);
  }
  const auto best = std::ranges::max_element(scores);
  if (best == scores.end() || *best == 0 || std::ranges::count(scores, *best) > 1) return std::nullopt;
  return best - scores.begin();
}

}  // namespace situate
