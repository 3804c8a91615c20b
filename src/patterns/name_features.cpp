#include "patterns/name_features.hpp"

#include <algorithm>
#include <utility>

#include "base/hash.hpp"
#include "base/unicode.hpp"

namespace situate::patterns {
namespace {

constexpr std::size_t longest_name = 9;
/// How many words without a capital can stand in a row, as in "Bank of the West".
constexpr std::size_t longest_gap = 2;

constexpr std::uint64_t inflected = 2;

enum class Role : std::uint8_t { first = 1, last, inside, junction, whole };

std::uint64_t manner_of(const Span& span) {
  return (span.has_casing ? 0 : 1) + (span.is_inflected ? inflected : 0) + (span.by_ending ? 4 : 0);
}

}  // namespace

/// Collects one group. Each call is a template, which is known by its role and its turn.
class NameFeatures::Group {
 public:
  Group(Lattice& lattice, Role role) : lattice_(lattice), turn_(static_cast<std::uint64_t>(role) * 1000) {}

  template <class... Hashes>
  void add(Hashes... hashes) {
    ++turn_;
    again(hashes...);
  }

  /// One feature for each item.
  void add_each(const Bag& bag, std::uint64_t with = 0) {
    ++turn_;
    for (std::size_t index = 0; index < bag.size; ++index) again(bag.items[index], with);
  }

  /// A further feature of the last template.
  template <class... Hashes>
  void again(Hashes... hashes) {
    std::uint64_t key = turn_;
    ((key = mix(key, hashes)), ...);
    lattice_.features.push_back(static_cast<std::uint32_t>(mix(key, 0) >> 32U) | 1U);
  }

  std::uint32_t close() {
    lattice_.group_starts.push_back(static_cast<std::uint32_t>(lattice_.features.size()));
    return static_cast<std::uint32_t>(lattice_.groups() - 1);
  }

 private:
  Lattice& lattice_;
  std::uint64_t turn_;
};

void NameFeatures::Bag::add(std::uint64_t item) {
  if (size == items.size() || std::count(items.begin(), items.begin() + size, item) > 0) return;
  items[size++] = item;
  all += mix(0, item);
}

const NameFeatures::Described& NameFeatures::described(Symbol description) {
  if (numbers_.size() <= description.id()) numbers_.resize(description.id() + 1);
  std::uint32_t& number = numbers_[description.id()];
  if (number != 0) return descriptions_[number];
  number = static_cast<std::uint32_t>(descriptions_.size());
  Described& known = descriptions_.emplace_back();
  for (const std::string_view conjunct : split_at(description.text(), " & ")) {
    const std::size_t colon = conjunct.find(':');
    if (known.word_class == 0) {
      known.word_class = hash_text(conjunct);
    } else if (colon == std::string_view::npos || std::ranges::count(attributes_, conjunct.substr(0, colon)) > 0) {
      known.traits.push_back(hash_text(conjunct));
    }
  }
  return known;
}

NameFeatures::Place& NameFeatures::at(std::ptrdiff_t word) {
  static const Symbol closed("closed");
  static const Symbol guess("guess");
  static const Symbol dictionary("dictionary");
  if (word < 0 || word >= std::ssize(places_)) return beyond_;
  Place& place = places_[word];
  if (std::exchange(place.is_described, true)) return place;
  const std::vector<LexicalEntry>& entries = scan_->sentence->words[word].entries;
  place.is_open = place.form->has_letter;
  place.is_unknown = true;
  Bag in_dictionary;
  Bag origins;
  for (const LexicalEntry& entry : entries) {
    const Described& entry_type = described(entry.description);
    place.classes.add(mix(entry_type.word_class, described(entry.origin).word_class));
    place.is_open &= entry.origin != closed;
    place.is_unknown &= entry.origin == guess;
    if (entry.origin == guess) continue;
    if (entry.origin == dictionary || entry.origin == closed) in_dictionary.add(entry_type.word_class);
    origins.add(described(entry.origin).word_class);
    for (const std::uint64_t trait : entry_type.traits) place.traits.add(trait);
  }
  place.standing = in_dictionary.size > 0 ? in_dictionary.all : origins.all;
  if (!entries.empty()) place.lemma = hash_text(entries.front().lemma);
  return place;
}

void NameFeatures::lay_out(const Scan& scan) {
  scan_ = &scan;
  beyond_.form = &no_form_;
  places_.clear();
  places_.resize(scan.size());
  // In a heading, or in a text without capitals, they tell nothing.
  std::size_t capitals = 0;
  std::size_t long_lower = 0;
  for (std::size_t word = 1; word < scan.size(); ++word) {
    const Form& form = *scan.forms[word];
    capitals += form.casing != Casing::lower ? 1 : 0;
    long_lower += form.shape.size() == 1 && form.shape[0] == 'x' && form.lower.size() > 3 ? 1 : 0;
  }
  const bool careless = capitals == 0 && scan.size() > 0 && scan.forms[0]->casing == Casing::lower;
  const bool heading = long_lower == 0 && capitals > 1;
  bool opening = true;
  for (std::size_t word = 0; word < scan.size(); ++word) {
    const Form& form = *scan.forms[word];
    const bool capital = form.casing != Casing::lower;
    const bool uninformative = capital ? heading : careless;
    places_[word].form = &form;
    places_[word].shape = mix(form.shape_key, (capital && opening ? 1 : 0) + (uninformative ? 2 : 0));
    const bool is_mark = form.is_mark;
    opening = is_mark && (opening || form.lower == ":");
  }
  for (const Span& span : scan.spans) {
    if (span.match != nullptr) continue;
    for (std::size_t word = span.start; word < span.end; ++word) {
      const std::uint64_t place_in_name = (word > span.start ? 8 : 0) + (word + 1 < span.end ? 16 : 0);
      places_[word].listed.add(mix(span.kind->key, (manner_of(span) & ~inflected) + place_in_name));
    }
    // A word that is listed in lower case, such as a unit, is a clue to names and no name.
    const bool is_name = !span.has_casing || span.end > span.start + 1;
    places_[span.start].starts_listed |= is_name && !span.is_inflected;
    places_[span.end - 1].ends_listed |= is_name;
  }
}

bool NameFeatures::may_start(std::size_t word) {
  const Form& form = *places_[word].form;
  if (form.casing != Casing::lower) return true;
  if (!form.has_letter) return places_[word].starts_listed;
  const Place& place = at(static_cast<std::ptrdiff_t>(word));
  // "bin Laden", "de Gaulle"
  if (place.listed.size > 0 && word + 1 < places_.size() && places_[word + 1].form->casing != Casing::lower)
    return true;
  return place.is_open && (place.starts_listed || place.is_unknown);
}

const Lattice& NameFeatures::lattice(const Scan& scan) {
  lay_out(scan);
  lattice_.words = scan.size();
  lattice_.features.clear();
  lattice_.group_starts.resize(1);
  lattice_.members.clear();
  lattice_.candidates.clear();
  const std::vector<Word>& words = scan.sentence->words;
  for (std::size_t start = 0; start < scan.size(); ++start) {
    if (!may_start(start)) continue;
    std::size_t gap = 0;
    for (std::size_t last = start; last < std::min(scan.size(), start + longest_name); ++last) {
      const Place& place = at(static_cast<std::ptrdiff_t>(last));
      const bool is_firm = place.form->casing != Casing::lower || place.ends_listed ||
                           (place.is_open && (place.is_unknown || last == start));
      const bool is_attached =
          last > start && words[last].token > 0 && !scan.sentence->tokens[words[last].token - 1].space_after;
      // "Schalke 04", "Wendy's", "Sand Hill park"
      const bool may_trail = gap == 0 && last > start &&
                             (place.form->shape.starts_with('d') || (is_attached && place.form->shape.ends_with('x')) ||
                              (place.is_open && place.listed.size > 0));
      if (is_firm || may_trail) add_candidate(start, last + 1);
      // The two words of a contraction count as one.
      const bool same_token = last > start && words[last].token == words[last - 1].token;
      gap = is_firm ? 0 : gap + (same_token ? 0 : 1);
      if (gap > longest_gap || (gap > 1 && place.is_open && place.listed.size == 0)) break;
    }
  }
  return lattice_;
}

void NameFeatures::add_candidate(std::size_t start, std::size_t end) {
  const auto first_member = static_cast<std::uint32_t>(lattice_.members.size());
  const auto member = [&](std::uint32_t Place::*group, std::uint32_t (NameFeatures::*make)(std::ptrdiff_t),
                          std::size_t word) {
    std::uint32_t& number = places_[word].*group;
    if (number == no_group) number = (this->*make)(static_cast<std::ptrdiff_t>(word));
    lattice_.members.push_back(number);
  };
  member(&Place::first, &NameFeatures::first_group, start);
  member(&Place::last, &NameFeatures::last_group, end - 1);
  for (std::size_t word = start; word < end; ++word) {
    member(&Place::inside, &NameFeatures::inside_group, word);
    if (word > start) member(&Place::junction, &NameFeatures::junction_group, word);
  }
  lattice_.members.push_back(whole_group(start, end));
  lattice_.candidates.push_back({static_cast<std::uint32_t>(start), static_cast<std::uint32_t>(end), first_member,
                                 static_cast<std::uint32_t>(lattice_.members.size())});
}

std::uint32_t NameFeatures::first_group(std::ptrdiff_t word) {
  const Place& own = at(word);
  const Place& before = at(word - 1);
  const Place& earlier = at(word - 2);
  Group group(lattice_, Role::first);
  group.add(own.form->word);
  group.add(own.shape);
  group.add(own.shape, own.classes.all);
  group.add(own.form->prefix);
  group.add(own.shape, own.standing);
  group.add(before.standing, before.form->shape_key, own.standing);
  group.add_each(own.listed);
  group.add(before.form->word);
  group.add(before.lemma);
  group.add(before.shape, own.shape);
  group.add(before.form->word, own.listed.all);
  group.add(before.form->word, own.classes.all);
  group.add(before.shape, before.classes.all, own.is_unknown);
  group.add_each(before.classes);
  group.add_each(before.traits, before.form->shape_key);
  group.add_each(before.listed);
  group.add(earlier.lemma);
  group.add(earlier.shape, before.form->word);
  group.add_each(earlier.listed, before.is_open ? 0 : before.form->word);
  return group.close();
}

std::uint32_t NameFeatures::last_group(std::ptrdiff_t word) {
  const Place& own = at(word);
  const Place& after = at(word + 1);
  const Place& later = at(word + 2);
  Group group(lattice_, Role::last);
  group.add(own.form->word);
  group.add(own.shape, own.classes.all);
  for (const std::uint64_t suffix : own.form->suffixes) group.add(suffix);
  group.add_each(own.listed);
  group.add_each(own.traits);
  group.add(after.lemma);
  group.add(after.standing, after.form->shape_key, own.standing);
  group.add(own.shape, after.shape);
  group.add(after.form->word, own.listed.all);
  group.add(after.shape, after.classes.all, own.is_unknown);
  group.add_each(after.classes);
  group.add_each(after.traits, after.form->shape_key);
  group.add_each(after.listed);
  group.add(after.form->word, later.shape);
  group.add(after.is_open ? 0 : after.form->word, later.classes.all);
  group.add_each(later.listed, after.is_open ? 0 : after.form->word);
  return group.close();
}

std::uint32_t NameFeatures::inside_group(std::ptrdiff_t word) {
  const Place& own = at(word);
  Group group(lattice_, Role::inside);
  group.add(own.lemma);
  group.add(own.standing, own.form->shape_key);
  group.add(own.shape);
  group.add(own.classes.all, own.listed.all);
  group.add_each(own.classes, own.form->shape_key);
  group.add_each(own.listed);
  group.add_each(own.traits);
  return group.close();
}

/// Between a word and the one before it.
std::uint32_t NameFeatures::junction_group(std::ptrdiff_t word) {
  const Place& left = at(word - 1);
  const Place& right = at(word);
  const Sentence& sentence = *scan_->sentence;
  Group group(lattice_, Role::junction);
  group.add(left.shape, right.shape, sentence.tokens[sentence.words[word - 1].token].space_after);
  group.add(left.standing, right.standing, left.form->shape_key, right.form->shape_key);
  group.add(left.listed.all, right.listed.all);
  group.add_each(left.listed, right.is_open ? mix(right.shape, right.is_unknown ? 1 : 0) : right.form->word);
  group.add_each(right.listed, left.is_open ? mix(left.shape, left.is_unknown ? 1 : 0) : left.form->word);
  return group.close();
}

std::uint32_t NameFeatures::whole_group(std::size_t start, std::size_t end) {
  const Place& first = places_[start];
  const Place& last = places_[end - 1];
  const bool single = end == start + 1;
  Bag listed;
  Bag kinds;
  Bag parents;
  for (const Span& span : scan_->spans_at(start)) {
    if (span.end != end || span.match != nullptr) continue;
    listed.add(mix(span.kind->key, manner_of(span)));
    if (span.has_casing && !span.by_ending) kinds.add(span.kind->key);
    if (span.kind->parents_key != 0) parents.add(mix(span.kind->parents_key, span.has_casing ? 1 : 0));
  }
  std::uint64_t outline = 0;
  std::uint64_t text = 0;
  for (const Place& place : std::span(places_).subspan(start, end - start)) {
    outline = mix(outline, place.is_open ? place.form->shape_key : place.form->word);
    text = mix(text, place.form->word);
  }
  Group group(lattice_, Role::whole);
  group.add(end - start);
  group.add(outline);
  group.add(text);
  group.add_each(listed, single ? 1 : 0);
  group.add_each(kinds);
  group.add_each(kinds, last.is_open ? 1 : 0);
  group.add_each(kinds, last.standing);
  group.add_each(parents);
  group.add(parents.all, single);
  group.add(parents.all, single, last.standing);
  group.add(parents.all, single, at(static_cast<std::ptrdiff_t>(start) - 1).standing);
  group.add(first.standing, last.standing, std::min<std::size_t>(end - start, 3), last.shape);
  group.add(listed.all, single, first.shape);
  group.add(listed.all, single, last.is_unknown, last.traits.size == 0);
  group.add(first.listed.all, last.is_unknown, std::min<std::size_t>(end - start, 4));
  group.add(single, first.is_unknown, last.classes.all);
  return group.close();
}

}  // namespace situate::patterns
