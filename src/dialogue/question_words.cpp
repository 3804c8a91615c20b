#include "dialogue/question_words.hpp"

#include <algorithm>

namespace situate::dialogue {
namespace {

/// In the order of `Use`.
constexpr std::string_view use_names =
    "who what which whose where when how count paraphrase filler opener parallel also command among same finish "
    "definite indefinite demonstrative all no negation without conjunction disjunction anyone relative pronoun "
    "personal impersonal singular plural reflexive be have auxiliary naming exist expletive locative_verb owning_verb "
    "support_verb locative neutral owner agent than before after since until between more less at_least at_most "
    "exactly most fewest decimal_mark number one unit place time person name amount agent_ending infinitive_ending "
    "greater smaller earlier later circumstance doer synonym name_entry fixed_order say_yes say_no say_none ";
static_assert(std::count(use_names.begin(), use_names.end(), ' ') == use_count);

bool is_digits(const std::string& text) {
  return text.size() < 16 && text.find_first_not_of("0123456789") == std::string::npos;
}

}  // namespace

QuestionWords::QuestionWords(const std::filesystem::path& file) {
  const std::vector<std::string_view> names = split_at(use_names, " ");
  for (const Row& row : read_rows(file, 2, 3)) {
    const auto index = static_cast<std::size_t>(std::ranges::find(names, row.cell(0)) - names.begin());
    if (index == names.size()) throw row.error(0, "no such use; data/de/questions.tsv has them all");
    const Line& line = lines_[index].emplace_back(Line{row.items(1), row.items(2)});
    const auto use = static_cast<Use>(index);
    if (line.items.empty()) throw row.error(1, "expected words");
    if (use == Use::number && (line.values.size() != 1 || !is_digits(line.values.front())))
      throw row.error(0, "expected digits in the third cell");
    if ((use == Use::count || use == Use::paraphrase) && line.values.empty())
      throw row.error(0, "expected the words to parse in the third cell");
    // The rest are settings, and no words of a question.
    if (use >= Use::name_entry || use == Use::decimal_mark || use == Use::agent_ending || use == Use::infinitive_ending)
      continue;
    for (const std::string& item : line.items) uses_[item].set(index);
  }
}

Uses QuestionWords::uses(std::string_view key) const {
  const auto found = uses_.find(key);
  return found == uses_.end() ? Uses() : found->second;
}

const QuestionWords::Line* QuestionWords::line(Use use, std::string_view key) const {
  for (const Line& one : lines(use)) {
    if (std::ranges::count(one.items, key) > 0) return &one;
  }
  return nullptr;
}

Strings QuestionWords::items(Use use) const {
  Strings all;
  for (const Line& one : lines(use)) all.insert(all.end(), one.items.begin(), one.items.end());
  return all;
}

std::string QuestionWords::text(Use use) const {
  std::string all;
  for (const std::string& item : items(use)) all += (all.empty() ? "" : " ") + item;
  return all;
}

}  // namespace situate::dialogue
