#include "meaning/cues.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace situate {

Cues::Cues(const std::filesystem::path& file) {
  static constexpr std::array<std::string_view, std::tuple_size_v<decltype(words_)>> names{
      "negative", "modal",           "conditional", "factive",       "disjunction",     "report",
      "agent",    "subject_control", "relative",    "question_mark", "question_phrase", "quotation_mark",
      "link",     "possessor",       "copula"};
  for (const Row& row : read_rows(file, 2, 2)) {
    const auto* const name = std::ranges::find(names, row.cell(0));
    if (name == names.end()) throw row.error(0, fmt::format("expected one of {}", fmt::join(names, ", ")));
    for (std::string& word : row.items(1)) words_[name - names.begin()].insert(std::move(word));
  }
}

}  // namespace situate
