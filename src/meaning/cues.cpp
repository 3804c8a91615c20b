#include "meaning/cues.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "meaning/label_cues.hpp"

namespace situate {
namespace {

/// The label cues are kept among the agent's prepositions, under keys that no lemma has.
constexpr Cue of_labels = Cue::agent;
std::string label_key(std::string_view cue, const std::string& lemma) { return fmt::format("{}\t{}", cue, lemma); }

}  // namespace

bool marks_possessor(const Cues& cues, const std::string& lemma) {
  return cues[of_labels].contains(label_key("possessor", lemma));
}

bool is_copula(const Cues& cues, const std::string& lemma) {
  return cues[of_labels].contains(label_key("copula", lemma));
}

Cues::Cues(const std::filesystem::path& file) {
  static constexpr std::array<std::string_view, std::tuple_size_v<decltype(words_)>> names{
      "negative",        "modal",    "conditional",   "factive",         "disjunction",    "report", "agent",
      "subject_control", "relative", "question_mark", "question_phrase", "quotation_mark", "link"};
  for (const Row& row : read_rows(file, 2, 2)) {
    if (row.cell(0) == "possessor" || row.cell(0) == "copula") {
      for (const std::string& word : row.items(1))
        words_[static_cast<std::size_t>(of_labels)].insert(label_key(row.cell(0), word));
      continue;
    }
    const auto* const name = std::ranges::find(names, row.cell(0));
    if (name == names.end())
      throw row.error(0, fmt::format("expected one of {}, possessor, copula", fmt::join(names, ", ")));
    for (std::string& word : row.items(1)) words_[name - names.begin()].insert(std::move(word));
  }
}

}  // namespace situate
