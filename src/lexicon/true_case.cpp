#include "lexicon/true_case.hpp"

#include <algorithm>

#include "base/unicode.hpp"

namespace situate {
namespace {

/// An unknown word of at most so many letters is taken for an acronym.
constexpr std::size_t longest_acronym = 4;

/// What a word would be in one case, apart from guesses.
struct CaseEvidence {
  CaseEvidence(FormCache& forms, std::string spelling) : form(std::move(spelling)) {
    const FormReadings& readings = forms.get(form, Casing::meaningful);
    for (const LexicalEntry& entry : readings.entries) {
      auto origin = Origin::closed;
      while (origin_name(origin) != entry.origin) origin = static_cast<Origin>(static_cast<int>(origin) + 1);
      const bool fits = is_capitalized(entry.lemma) == is_capitalized(form) &&
                        (!is_all_capitals(form) || is_all_capitals(entry.lemma));
      if (origin == Origin::guess || (!fits && (origin != Origin::closed || is_capitalized(form)))) continue;
      surest = std::min(surest, origin);
      entries.push_back(entry);
    }
    precedes_noun = readings.no_name_after;
    if (readings.only_clause_initial) surest = std::max(surest, Origin::derived);
  }

  std::string form;
  std::vector<LexicalEntry> entries;
  Origin surest = Origin::guess;
  bool precedes_noun = false;
};

}  // namespace

bool is_in_capitals(const std::vector<Word>& words) {
  std::size_t in_capitals = 0;
  for (const Word& word : words) {
    // The words of a contraction do not keep its capitals.
    const bool is_part = (&word != &words.front() && (&word - 1)->token == word.token) ||
                         (&word != &words.back() && (&word + 1)->token == word.token);
    if (is_all_capitals(word.form)) {
      ++in_capitals;
    } else if (!is_part && word_shape(word.form).find('x') != std::string::npos) {
      return false;
    }
  }
  return in_capitals >= 2;
}

std::vector<std::vector<LexicalEntry>> restore_case(std::vector<Word>& words, FormCache& forms,
                                                    const Settings& settings) {
  std::vector<std::vector<LexicalEntry>> others(words.size());
  bool at_start = true;
  bool expects_noun = false;
  for (std::size_t index = 0; index < words.size(); ++index) {
    std::string& normal = words[index].normal;
    if (word_shape(normal).find_first_of("Xx") == std::string::npos) continue;
    const CaseEvidence as_written(forms, normal);
    CaseEvidence small(forms, to_lower(normal));
    CaseEvidence capital(forms, capitalize(small.form));
    const bool is_unknown = small.surest == Origin::guess && capital.surest == Origin::guess;
    const bool is_short = count_code_points(normal) <= longest_acronym;
    const bool is_acronym =
        is_all_capitals(normal) && small.surest != Origin::closed &&
        ((is_unknown && is_short) || (as_written.surest <= Origin::number && as_written.surest <= small.surest &&
                                      !(settings.capital_marks_name && small.surest == Origin::dictionary)));
    bool takes_capital = is_unknown || capital.surest < small.surest;
    if (!is_unknown && capital.surest == small.surest) {
      if (small.surest == Origin::closed) {
        takes_capital = small.form.size() == 1;
      } else {
        takes_capital =
            !settings.capital_marks_name && (expects_noun ? !small.precedes_noun : small.surest != Origin::dictionary);
      }
    }
    if (!is_acronym) {
      normal = takes_capital || at_start ? capital.form : small.form;
      if (!at_start && small.surest != Origin::closed)
        others[index] = std::move(takes_capital ? small : capital).entries;
    }
    expects_noun = !takes_capital && small.precedes_noun;
    at_start = false;
  }
  return others;
}

}  // namespace situate
