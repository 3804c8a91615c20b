#include "lexicon/true_case.hpp"

#include <algorithm>

#include "base/unicode.hpp"

namespace situate {
namespace {

/// An unknown word of at most so many letters is taken for an acronym.
constexpr std::size_t longest_acronym = 4;
constexpr std::size_t short_particle = 3;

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

/// Dictionaries list many function words and numbers as nouns too. But a long particle often is one.
bool is_only_function_word(const CaseEvidence& small, const Settings& settings) {
  if (small.surest != Origin::closed && small.surest != Origin::number) return false;
  return count_code_points(small.form) <= short_particle || !settings.particles.contains(small.form);
}

bool is_acronym(const std::string& word, const CaseEvidence& small, bool is_unknown, FormCache& forms,
                const Settings& settings) {
  if (!is_all_capitals(word) || small.surest == Origin::closed) return false;
  if (is_unknown && count_code_points(word) <= longest_acronym) return true;
  // Where names are listed with the words, many a common word is also some acronym.
  if (settings.capital_marks_name && small.surest == Origin::dictionary) return false;
  return CaseEvidence(forms, word).surest <= std::min(Origin::number, small.surest);
}

/// Or an adjective before one: any word but a mark, a function word or one that is only a verb.
bool may_be_noun(const std::string& word, FormCache& forms, const Settings& settings) {
  if (word_shape(word).find_first_of("Xx") == std::string::npos) return false;
  const CaseEvidence small(forms, to_lower(word));
  if (is_only_function_word(small, settings)) return false;
  return small.precedes_noun || small.surest == Origin::guess ||
         CaseEvidence(forms, capitalize(small.form)).surest <= std::max(small.surest, Origin::dictionary);
}

}  // namespace

std::vector<std::vector<LexicalEntry>> restore_case(std::vector<Word>& words, FormCache& forms,
                                                    const Settings& settings) {
  std::vector<std::vector<LexicalEntry>> others(words.size());
  bool at_start = true;
  bool expects_noun = false;
  for (std::size_t index = 0; index < words.size(); ++index) {
    std::string& normal = words[index].normal;
    if (word_shape(normal).find_first_of("Xx") == std::string::npos) continue;
    CaseEvidence small(forms, to_lower(normal));
    CaseEvidence capital(forms, capitalize(small.form));
    const bool is_unknown = small.surest == Origin::guess && capital.surest == Origin::guess;
    const bool is_function_word = is_only_function_word(small, settings);
    bool takes_capital = is_unknown || capital.surest < small.surest;
    if (small.surest == Origin::closed && capital.surest == Origin::closed) {
      takes_capital = small.form.size() == 1;
    } else if (!takes_capital && !is_function_word && !settings.capital_marks_name && capital.surest != Origin::guess) {
      // It may be a noun or not. A noun is due after an article or an adjective, unless this is one and a noun follows.
      const bool noun_follows = index + 1 < words.size() && may_be_noun(words[index + 1].normal, forms, settings);
      const bool is_as_sure = capital.surest <= std::max(small.surest, Origin::dictionary);
      takes_capital = small.precedes_noun ? expects_noun && !noun_follows
                                          : is_as_sure && (expects_noun || small.surest > Origin::dictionary);
    }
    if (!is_acronym(normal, small, is_unknown, forms, settings)) {
      normal = takes_capital || at_start ? capital.form : small.form;
      const bool is_noise = is_function_word && count_code_points(normal) <= short_particle;
      if (!at_start && !is_noise) others[index] = std::move(takes_capital ? small : capital).entries;
    }
    expects_noun = !takes_capital && small.precedes_noun;
    at_start = false;
  }
  return others;
}

}  // namespace situate
