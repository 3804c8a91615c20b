#include "lexicon/form_reader.hpp"

#include <algorithm>

#include "base/unicode.hpp"

namespace situate {
namespace {

using Stage = Guesser::Stage;

/// A longer form, in bytes, is only guessed at, which bounds the work on it.
constexpr std::size_t longest_word = 100;
/// Dictionaries list many short function words as nouns too, and short names are close to many words.
constexpr std::size_t short_word = 3;

bool is_short(std::string_view form) { return count_code_points(form) <= short_word; }
bool is_sure(const Analysis& analysis) { return !analysis.has(Stem::doubtful); }
bool is_guess(const Analysis& analysis) { return analysis.origin == Origin::guess; }
bool has_capital(const Analysis& analysis) { return is_capitalized(analysis.lemma); }

std::vector<LexicalEntry> entries_of(std::vector<Analysis> analyses) {
  merge(analyses);
  std::vector<LexicalEntry> entries;
  entries.reserve(analyses.size());
  for (const Analysis& analysis : analyses) entries.push_back(analysis.entry());
  return entries;
}

/// Drops the guesses for a class that the form has already on better grounds, or with the same lemma.
void drop_known(std::vector<Analysis>& guesses, const std::vector<Analysis>& known, bool same_lemma = true) {
  std::erase_if(guesses, [&](const Analysis& guess) {
    return std::ranges::any_of(known, [&](const Analysis& analysis) {
      return analysis.description.word_class() == guess.description.word_class() &&
             ((same_lemma && analysis.lemma == guess.lemma) ||
              (is_sure(analysis) && !is_guess(analysis) && !analysis.converted));
    });
  });
}

}  // namespace

bool FormReader::Found::is_sure() const { return !closed.empty() || std::ranges::any_of(open, situate::is_sure); }

std::vector<Analysis> FormReader::fit_case(std::vector<Analysis> analyses, const std::string& form,
                                           Casing casing) const {
  const bool capital = is_capitalized(form);
  const bool all_capitals = is_all_capitals(form);
  std::erase_if(analyses, [&](const Analysis& analysis) {
    if (is_all_capitals(analysis.lemma) && !form.starts_with(analysis.lemma)) return true;
    if (!capital) return has_capital(analysis) && (casing != Casing::careless || analysis.converted);
    if (has_capital(analysis) || all_capitals || casing == Casing::opening) return false;
    return !morphology_.settings().capital_inside_sentence.selects(analysis.description);
  });
  for (Analysis& analysis : analyses) {
    if (!capital && has_capital(analysis)) analysis.origin = Origin::guess;
  }
  return analyses;
}

FormReader::Found FormReader::find_listed(const std::string& form, Casing casing) const {
  Found found;
  const bool in_any_case = casing == Casing::opening || (is_all_capitals(form) && morphology_.stems().size() > 0);
  found.closed = closed_.find(form, in_any_case);
  found.open = fit_case(morphology_.analyze(to_lower(form)), form, casing);
  if (found.closed.empty() && morphology_.stems().size() > 0 && is_capitalized(form) &&
      (is_short(form) || morphology_.settings().capital_marks_name || std::ranges::none_of(found.open, has_capital))) {
    found.closed = closed_.find(form, true);
  }
  // What a dictionary lists outweighs what could be formed, but not a word of the other case.
  const auto outweighs = [](const Analysis& sure, const Analysis& other) {
    return is_sure(sure) && has_capital(sure) == has_capital(other) && (!sure.converted || other.converted);
  };
  const std::vector<Analysis> all = std::ranges::all_of(found.open, is_sure) ? std::vector<Analysis>() : found.open;
  std::erase_if(found.open, [&](const Analysis& analysis) {
    if (!found.closed.empty()) {
      const bool is_noise =
          (is_short(form) && casing == Casing::opening) || analysis.converted || !is_capitalized(form);
      if (has_capital(analysis) ? is_noise && !is_all_capitals(analysis.lemma) : !is_sure(analysis)) return true;
      if (morphology_.settings().never_closed.selects(analysis.description)) return true;
    }
    return !is_sure(analysis) && !analysis.converted &&
           std::ranges::any_of(all, [&](const Analysis& other) { return outweighs(other, analysis); });
  });
  return found;
}

FormReader::Found FormReader::find_respelled(const std::string& form, Casing casing) const {
  const bool capital = is_capitalized(form);
  for (const std::string& variant : morphology_.spelling_variants(to_lower(form), 2)) {
    Found found =
        find_listed(capital ? capitalize(variant) : variant, is_all_capitals(form) ? Casing::opening : casing);
    if (!found.closed.empty()) found.usual_spelling = capital ? capitalize(variant) : variant;
    if (!found.closed.empty() || !found.open.empty()) return found;
  }
  return {};
}

std::vector<Analysis> FormReader::find_compound(const std::string& form, Casing casing) const {
  const std::string lower = to_lower(form);
  const auto analyze = [&](bool capital) {
    std::vector<Analysis> best = morphology_.analyze_compound(lower, capital);
    if (!std::ranges::all_of(best, is_guess)) return best;
    for (const std::string& variant : morphology_.spelling_variants(lower, 1)) {
      std::vector<Analysis> respelled = morphology_.analyze_compound(variant, capital);
      if (!std::ranges::all_of(respelled, is_guess)) return respelled;
    }
    return best;
  };
  std::vector<Analysis> analyses = analyze(is_capitalized(form));
  if (casing == Casing::opening || analyses.empty()) append(analyses, analyze(!is_capitalized(form)));
  return fit_case(std::move(analyses), form, is_capitalized(form) ? casing : Casing::careless);
}

std::vector<Analysis> FormReader::find_hyphenated(const std::string& form) const {
  const std::size_t head = form.find_last_of('-') + 1;
  if (head < 2 || head == form.size()) return {};
  std::vector<Analysis> analyses = find(form.substr(head), Casing::meaningful).open;
  for (Analysis& analysis : analyses) {
    analysis.lemma.insert(0, form.substr(0, head));
    analysis.origin = std::max(analysis.origin, Origin::compound);
    analysis.flags = 0;
  }
  return analyses;
}

std::vector<Analysis> FormReader::find_unlisted(const std::string& form, Casing casing) const {
  std::vector<Analysis> analyses;
  if (form.size() <= longest_word) {
    analyses = find_hyphenated(form);
    if (!analyses.empty()) return analyses;
    analyses = find_compound(form, casing);
  }
  std::vector<Analysis> derived = fit_case(guesser_.guess(form, Stage::derived), form, casing);
  if (!derived.empty()) std::erase_if(analyses, is_guess);
  drop_known(derived, analyses);
  append(analyses, std::move(derived));
  const auto explains = [&](const Analysis& analysis) {
    return !is_guess(analysis) && has_capital(analysis) == is_capitalized(form);
  };
  if (std::ranges::none_of(analyses, explains)) {
    std::vector<Analysis> guesses = guesser_.guess(form, Stage::guess);
    std::erase_if(guesses, [](const Analysis& guess) { return guess.converted && has_capital(guess); });
    append(analyses, std::move(guesses));
  }
  return analyses;
}

FormReader::Found FormReader::find(const std::string& form, Casing casing) const {
  Found found;
  if (form.size() <= longest_word) found = find_listed(form, casing);
  if (found.closed.empty()) {
    std::vector<Analysis> numbers = guesser_.guess(form, Stage::number);
    if (!numbers.empty()) std::erase_if(found.open, [](const Analysis& analysis) { return !is_sure(analysis); });
    append(found.open, std::move(numbers));
  }
  if (found.is_sure()) return found;
  if (found.open.empty() && form.size() <= longest_word) {
    found = find_respelled(form, casing);
    if (found.is_sure()) return found;
    // The word may be a listed one with the wrong case.
    Found other = find_listed(is_capitalized(form) ? to_lower(form) : capitalize(form), Casing::meaningful);
    std::erase_if(other.open, [](const Analysis& analysis) { return analysis.converted && has_capital(analysis); });
    for (Analysis& analysis : other.open) analysis.origin = Origin::guess;
    append(found.open, std::move(other.open));
  }
  const bool is_explained = std::ranges::any_of(
      found.open, [&](const Analysis& analysis) { return !is_guess(analysis) && !is_capitalized(form); });
  if (!is_explained) {
    std::vector<Analysis> unlisted = find_unlisted(form, casing);
    drop_known(found.open, unlisted, false);
    append(found.open, std::move(unlisted));
  }
  if (found.open.empty()) found.open = guesser_.guess(form, Stage::rest);
  return found;
}

FormReadings FormReader::read(const std::string& form, Casing casing) const {
  const Settings& settings = morphology_.settings();
  Found found = find(form, casing);
  std::vector<Analysis> analyses;
  for (const Analysis& analysis : found.open) append(analyses, closed_.as_auxiliary(analysis));
  const bool is_function_word = !found.closed.empty() || !analyses.empty();
  append(analyses, std::move(found.open));

  FormReadings readings;
  readings.usual_spelling = std::move(found.usual_spelling);
  if (!is_function_word || (casing == Casing::meaningful && !is_short(form))) {
    std::vector<Analysis> names = guesser_.guess(form, Stage::name);
    drop_known(names, analyses);
    const auto is_listed = [](const Analysis& analysis) {
      return analysis.origin == Origin::dictionary && is_sure(analysis);
    };
    if (!settings.capital_marks_name && (is_function_word || std::ranges::any_of(analyses, is_listed))) {
      // A listed word is a name only as it stands.
      std::erase_if(names, [&](const Analysis& name) { return name.lemma != form; });
      readings.as_name = entries_of(std::move(names));
      readings.name_on_its_own = std::ranges::count(analyses, form, &Analysis::lemma) > 0;
    } else {
      append(analyses, std::move(names));
    }
    readings.as_modifier = entries_of(guesser_.guess(form, Stage::modifier));
  }
  readings.entries = std::move(found.closed);
  const auto note_context = [&](const Description& description) {
    readings.no_name_after = readings.no_name_after || settings.no_name_after.selects(description);
    readings.opens_sentence = readings.opens_sentence || settings.opens_sentence.selects(description);
    readings.opens_clause = readings.opens_clause || settings.opens_clause.selects(description);
  };
  for (const LexicalEntry& entry : readings.entries) note_context(Description(entry.description.text()));
  merge(analyses);
  for (const Analysis& analysis : analyses) {
    note_context(analysis.description);
    auto& entries = settings.clause_initial.selects(analysis.description) ? readings.clause_initial : readings.entries;
    entries.push_back(analysis.entry());
  }
  readings.only_clause_initial = readings.entries.empty();
  if (readings.only_clause_initial) std::swap(readings.entries, readings.clause_initial);

  if (form.size() > longest_word) return readings;
  // A base that occurs only with a particle has no entry of its own.
  if (!is_function_word)
    append(analyses, fit_case(morphology_.analyze_simple(to_lower(form), Stem::bound), form, casing));
  std::erase_if(analyses, [&](const Analysis& verb) {
    return !verb.has(Stem::takes_particle) || !settings.leaves_particle.selects(verb.description);
  });
  merge(analyses);
  readings.separable = std::move(analyses);
  return readings;
}

}  // namespace situate
