#include "patterns/short_forms.hpp"

#include <algorithm>

#include "base/unicode.hpp"

namespace situate::patterns {
namespace {

/// With more names than this all are forgotten, so that memory does not grow with the document.
constexpr std::size_t remembered_names = 20'000;
constexpr std::size_t names_for_a_form = 8;
/// In sentences. An older name can still be joined, but does not sway the tagger.
constexpr std::size_t reach_of_evidence = 200;

Key key_of_words(const Scan& scan, std::size_t start, std::size_t end) {
  Key key;
  for (std::size_t word = start; word < end; ++word) key = key + scan.forms[word]->key;
  return key;
}

/// Without the ending of "Kellers", if the name is listed without it and not with it.
std::string base_form(const Match& match, const Scan& scan) {
  bool inflected = false;
  bool listed = false;
  for (const Span& span : scan.spans) {
    if (span.end != match.end || span.start < match.start || span.by_ending || span.match != nullptr) continue;
    (span.is_inflected ? inflected : listed) = true;
  }
  std::string text = scan.text(match.start, match.end);
  const Form& last = *scan.forms[match.end - 1];
  for (std::size_t cut = 1; inflected && !listed && cut < last.lower.size() && cut < text.size(); ++cut) {
    const Key stem = key_of(std::string_view(last.lower).substr(0, last.lower.size() - cut));
    std::string shorter = text.substr(0, text.size() - cut);
    if (std::ranges::count(last.last_stems, stem) > 0 && valid_utf8_length(shorter) == shorter.size()) return shorter;
  }
  return text;
}

}  // namespace

void ShortForms::next_sentence() {
  ++sentence_;
  if (names_.size() <= remembered_names) return;
  names_.clear();
  known_.clear();
}

template <class Use>
void ShortForms::for_each_known(const Scan& scan, std::size_t start, std::size_t end, const Use& use) const {
  const Key before = key_of_words(scan, start, end - 1);
  const auto look_up = [&](Key last) {
    const auto found = known_.find((before + last).hash);
    if (found == known_.end()) return;
    for (const Known& known : found->second) {
      if (known.casing <= scan.forms[start]->casing) use(known);
    }
  };
  look_up(scan.forms[end - 1]->key);
  for (const Key stem : scan.forms[end - 1]->last_stems) look_up(stem);
}

void ShortForms::add_evidence(const Scan& scan, std::size_t start, std::size_t end, std::span<const Symbol> labels,
                              std::span<float> scores) const {
  if (known_.empty() || scan.forms[end - 1]->casing == Casing::lower) return;
  const Known* best = nullptr;
  for_each_known(scan, start, end, [&](const Known& known) {
    if (names_[known.name].last_sentence + reach_of_evidence < sentence_) return;
    if (best == nullptr || known.evidence >= best->evidence) best = &known;
  });
  for (std::size_t label = 0; best != nullptr && label < labels.size(); ++label) {
    if (labels[label] == names_[best->name].label) scores[label] += best->evidence;
  }
}

void ShortForms::join(Match& match, const Scan& scan, std::span<const Shortening> shortenings) {
  static const Symbol gender_field("gender");
  const Match::Field* const title = match.field("title");
  const Match::Field* const gender = match.field("gender");
  Name* latest = nullptr;
  bool is_another = false;
  for_each_known(scan, match.start, match.end, [&](const Known& known) {
    Name& name = names_[known.name];
    if (name.label != match.label || (!match.individual.empty() && name.individual != match.individual)) return;
    // "Mrs Bennet" is not "Mr Bennet". A first name is no proof, since many are surnames too.
    if (title != nullptr && gender != nullptr && !name.gender.empty() && name.gender != gender->text) {
      is_another = true;
    } else if (latest == nullptr || name.last_sentence >= latest->last_sentence) {
      latest = &name;
    }
  });
  if (latest == nullptr) {
    match.full_name = base_form(match, scan);
    if (is_another && match.end == match.start + 1) match.full_name.insert(0, title->text + ' ');
    names_.push_back(
        {match.label, match.individual, match.full_name, gender != nullptr ? gender->text : "", sentence_});
    for (const Shortening& shortening : shortenings) {
      if (shortening.label == match.label) remember(match, scan, shortening);
    }
    return;
  }
  latest->last_sentence = sentence_;
  if (latest->gender.empty() && gender != nullptr) latest->gender = gender->text;
  match.full_name = latest->full_name;
  match.individual = latest->individual;
  if (latest->gender.empty()) return;
  std::erase_if(match.fields, [](const Match::Field& field) { return field.name == gender_field; });
  match.fields.push_back({gender_field, latest->gender, {}});
}

void ShortForms::remember(const Match& match, const Scan& scan, const Shortening& shortening) {
  const Known known{names_.size() - 1, shortening.evidence};
  const auto remember_up_to_end = [&](std::size_t start) {
    const Key before = key_of_words(scan, start, match.end - 1);
    remember(before + scan.forms[match.end - 1]->key, known);
    for (const Key stem : scan.forms[match.end - 1]->last_stems) remember(before + stem, known);
  };
  // An initial, a numeral or a particle is no name on its own.
  const auto can_end = [&](std::size_t word) {
    return scan.forms[word]->casing == Casing::capital && scan.forms[word]->lower.size() > 2;
  };
  if (shortening.part == Shortening::Part::whole) remember_up_to_end(match.start);
  std::string initials;
  for (std::size_t word = match.start; word < match.end; ++word) {
    if (shortening.part == Shortening::Part::last_words && word > match.start && can_end(match.end - 1)) {
      remember_up_to_end(word);
    }
    if (shortening.part == Shortening::Part::first_words && word + 1 < match.end && can_end(word)) {
      remember(key_of_words(scan, match.start, word + 1), known);
    }
    if (scan.forms[word]->casing != Casing::lower) initials += first_code_points(scan.forms[word]->lower, 1);
  }
  if (shortening.part == Shortening::Part::initials && count_code_points(initials) > 1) {
    remember(key_of(initials), {known.name, known.evidence, Casing::capitals});
  }
}

void ShortForms::remember(Key key, const Known& known) {
  std::vector<Known>& all = known_[key.hash];
  if (all.size() == names_for_a_form) all.erase(all.begin());
  all.push_back(known);
}

}  // namespace situate::patterns
