#include "entities/word_lists.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

namespace situate::entities {
namespace {

constexpr auto list_names = std::to_array<std::string_view>(
    {"male",    "female", "young",    "adult",  "person",     "animal",     "place",      "group",    "thing",
     "general", "kin",    "member",   "title",  "definite",   "indefinite", "quantifier", "speech",   "state",
     "having",  "naming", "becoming", "result", "impersonal", "comparison", "recipient",  "genitive", "announcement"});
static_assert(list_names.size() == static_cast<std::size_t>(List::announcement) + 1);

/// In bytes.
constexpr std::size_t shortest_stem = 3;
constexpr std::size_t buckets_per_word = 8;

constexpr std::uint32_t bit_of(List list) { return 1U << static_cast<unsigned>(list); }
constexpr std::uint32_t animate_lists =
    bit_of(List::male) | bit_of(List::female) | bit_of(List::person) | bit_of(List::animal) | bit_of(List::kin);
constexpr std::uint32_t sort_lists = animate_lists | bit_of(List::place) | bit_of(List::group) | bit_of(List::thing);
constexpr std::uint32_t age_lists = bit_of(List::young) | bit_of(List::adult);

std::size_t length_of(const Row& row) {
  const std::string_view text = row.cell(1);
  std::size_t length = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), length);
  if (error != std::errc() || end != text.end()) throw row.error(1, "expected a number of letters");
  return length;
}

std::pair<std::string, std::string> pair_of(const Row& row, const std::string& item) {
  const std::vector<std::string_view> parts = split_at(item, "/");
  if (parts.size() != 2) throw row.error(1, fmt::format("expected two parts with / between them, found '{}'", item));
  return {std::string(parts[0]), std::string(parts[1])};
}

}  // namespace

bool ListSet::is_animate() const { return (lists & animate_lists) != 0; }

bool ListSet::has_sort() const { return (lists & sort_lists) != 0; }

WordLists::WordLists(const std::filesystem::path& file) {
  std::size_t contrasts = 0;
  for (const Row& row : read_rows(file, 2, 3)) {
    const std::string_view kind = row.cell(0);
    const std::vector<std::string> items = row.items(1);
    if (const auto* const list = std::ranges::find(list_names, kind); list != list_names.end()) {
      for (const std::string& word : items)
        words_[word].lists |= 1U << static_cast<unsigned>(list - list_names.begin());
    } else if (kind == "pronoun") {
      add_pronouns(row);
    } else if (kind == "contrast") {
      if (contrasts == Contrasts().size() || items.size() > UINT8_MAX) {
        throw row.error(0, fmt::format("there can be {} contrasts, each of {} values", Contrasts().size(), UINT8_MAX));
      }
      for (std::size_t value = 0; value < items.size(); ++value) {
        for (const std::string_view word : split_at(items[value], "/")) {
          words_[std::string(word)].contrasts[contrasts] = value + 1;
        }
      }
      ++contrasts;
    } else if (kind == "quotation") {
      for (const std::string& item : items) {
        const auto [opening, closing] = pair_of(row, item);
        words_[opening].closing_marks += closing;
      }
    } else if (kind == "ending") {
      endings_.insert(endings_.end(), items.begin(), items.end());
    } else if (kind == "feminine") {
      feminine_endings_.insert(feminine_endings_.end(), items.begin(), items.end());
    } else if (kind == "compound") {
      shortest_head_ = length_of(row);
    } else if (kind == "fold") {
      for (const std::string& item : items) folds_.push_back(pair_of(row, item));
    } else {
      throw row.error(
          0, fmt::format("expected pronoun, contrast, quotation, ending, fold, feminine, compound, or one of {}",
                         fmt::join(list_names, ", ")));
    }
  }
  for (const auto& [word, listed] : words_) {
    if (listed.has_sort()) stems_[stem(word)] |= listed.lists;
  }
  // Most words of a text are in no list, and an empty bucket says so soonest.
  words_.rehash(words_.size() * buckets_per_word);
  stems_.rehash(stems_.size() * buckets_per_word);
}

std::uint32_t WordLists::lists_of_stem(std::string_view stem) const {
  const auto found = stems_.find(stem);
  return found == stems_.end() ? 0 : found->second;
}

ListSet WordLists::noun(const ListedWord& own, std::string_view stem) const {
  if (own.has_sort()) return own;
  if (const std::uint32_t base = lists_of_stem(stem)) return {own.lists | (base & (sort_lists | age_lists))};
  for (const std::string& ending : feminine_endings_) {
    const std::uint32_t base = stem.ends_with(ending) ? lists_of_stem(stem.substr(0, stem.size() - ending.size())) : 0;
    if ((base & animate_lists) != 0) {
      return {own.lists | (ListSet{base}.is(List::animal) ? bit_of(List::animal) : bit_of(List::female))};
    }
  }
  for (std::size_t start = shortest_stem; shortest_head_ != 0 && start + shortest_head_ <= stem.size(); ++start) {
    if (const std::uint32_t head = lists_of_stem(stem.substr(start))) {
      const std::uint32_t person = ListSet{head}.is(List::kin) ? bit_of(List::person) : 0;
      return {own.lists | person | (head & ~bit_of(List::kin) & (sort_lists | age_lists))};
    }
  }
  return own;
}

void WordLists::add_pronouns(const Row& row) {
  static constexpr auto traits = std::to_array<std::pair<std::string_view, Trait>>({
      {"possessive", Trait("pronoun:possessive")},
      {"reflexive", Trait("pronoun:reflexive")},
      {"demonstrative", Trait("pronoun:demonstrative")},
  });
  static constexpr auto genders = std::to_array<std::pair<std::string_view, Genders>>({
      {"masculine", masculine},
      {"feminine", feminine},
      {"neuter", neuter},
      {"singular", singular},
      {"plural", plural},
  });
  Pronoun pronoun{.genders = 0};
  for (const std::string& item : row.items(2)) {
    const auto is_item = [&](const auto& entry) { return entry.first == item; };
    if (const auto* const trait = std::ranges::find_if(traits, is_item); trait != traits.end()) {
      pronoun.kind = trait->second;
    } else if (const auto* const gender = std::ranges::find_if(genders, is_item); gender != genders.end()) {
      pronoun.genders |= gender->second;
    } else if (item == "first" || item == "second") {
      pronoun.person = either(item == "first", "person:first", "person:second");
    } else {
      throw row.error(2, fmt::format("'{}' is not first, second, possessive, reflexive, demonstrative, masculine, "
                                     "feminine, neuter, singular or plural",
                                     item));
    }
  }
  if (pronoun.genders == 0) throw row.error(1, "expected a third cell with the pronoun's genders or number");
  for (const std::string& word : row.items(1)) words_[word].pronouns.push_back(pronoun);
  has_pronouns_ = true;
}

const ListedWord& WordLists::operator[](std::string_view word) const {
  static const ListedWord unlisted;
  const auto found = words_.find(word);
  return found == words_.end() ? unlisted : found->second;
}

std::string WordLists::stem(std::string_view lemma) const {
  std::string folded(lemma);
  for (const auto& [from, to] : folds_) {
    for (std::size_t at = folded.find(from); at != std::string::npos; at = folded.find(from, at + to.size())) {
      folded.replace(at, from.size(), to);
    }
  }
  for (const std::string& ending : endings_) {
    if (folded.size() >= ending.size() + shortest_stem && folded.ends_with(ending)) {
      folded.resize(folded.size() - ending.size());
    }
  }
  return folded;
}

}  // namespace situate::entities
