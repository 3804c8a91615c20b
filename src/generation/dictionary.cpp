#include "generation/dictionary.hpp"

#include <algorithm>
#include <cctype>
#include <cmath>
#include <cstring>
#include <utility>

#include "base/source.hpp"

// A line is "left :: right". The segments of the two sides, between "|", correspond. A segment is synonyms between ";",
// with {tags}, [labels] and (notes).

namespace situate::generation {
namespace {

/// So many of the heaviest equivalents are looked up in turn, and offered.
constexpr std::size_t most_equivalents = 5;
/// A line with many examples is about a central sense.
constexpr std::size_t most_examples = 10;
constexpr double mutual_bonus = 2.5;
/// For an entry that accounts for a preposition or particle of the sentence too.
constexpr double phrasal_bonus = 20;

bool is_word_byte(char byte) {
  return static_cast<unsigned char>(byte) >= 0x80U || std::isalnum(static_cast<unsigned char>(byte)) != 0 ||
         byte == '-';
}

std::size_t count_of(std::string_view text, std::string_view part) {
  std::size_t count = 0;
  for (std::size_t at = text.find(part); at != std::string_view::npos; at = text.find(part, at + 1)) ++count;
  return count;
}

bool is_phrasal(const Side& side) {
  return !side.properties.empty() ||
         std::ranges::any_of(side.slots, [](const Side::Slot& slot) { return !slot.role(); });
}

std::string key_of(const Side& side) {
  std::string key = side.predicate;
  for (const auto& property : side.properties) key += ' ' + property.second;
  for (const Side::Slot& slot : side.slots) key += '/' + slot.function;
  return key;
}

/// Keeps the arguments where they differ and can be paired. False if the entry is of no use.
bool align_slots(std::array<Side, 2>& sides, const std::array<bool, 2>& personal) {
  auto& [left, right] = sides;
  if (left.slots.size() == 1 && right.slots.size() == 1 && left.slots[0].function != right.slots[0].function) {
    // A dative for a person beside an object for a thing is a switch of arguments, which only a rule can say.
    return personal[0] == personal[1] || (left.slots[0].function != "arg3" && right.slots[0].function != "arg3");
  }
  const auto is_prepositional = [](const Side& side) { return side.slots.size() == 1 && !side.slots[0].role(); };
  if (is_prepositional(left) || is_prepositional(right)) return left.slots.size() == right.slots.size();
  left.slots.clear();
  right.slots.clear();
  return true;
}

}  // namespace

struct Dictionary::Item {
  std::string words;
  std::vector<std::string> parts_of_speech{};
  double weight = 1;
};

std::vector<Dictionary::Item> Dictionary::items_of(std::string_view segment) const {
  std::vector<Item> items(1);
  std::size_t depth = 0;
  std::size_t opened = 0;
  for (std::size_t at = 0; at < segment.size(); ++at) {
    const char byte = segment[at];
    Item& item = items.back();
    if (std::strchr("({[<", byte) != nullptr) {
      if (depth++ == 0) opened = at;
    } else if (depth > 0 && std::strchr(")}]>", byte) != nullptr && --depth == 0) {
      const auto tag = format_->parts_of_speech.find(segment.substr(opened, at + 1 - opened));
      if (tag != format_->parts_of_speech.end()) item.parts_of_speech.push_back(tag->second);
      if (byte == ')' || byte == ']') item.weight *= 0.6;  // The word needs a note, or belongs to one field or style.
    } else if (depth == 0 && byte == ';') {
      items.push_back({{}, {}, 1 / static_cast<double>(items.size() + 1)});
    } else if (depth == 0) {
      item.words += byte;
    }
  }
  // One tag can serve the synonyms before it.
  for (std::size_t index = items.size() - 1; index-- > 0;) {
    if (items[index].parts_of_speech.empty()) items[index].parts_of_speech = items[index + 1].parts_of_speech;
  }
  return items;
}

std::optional<Side> Dictionary::side_of(const Item& item, std::size_t side, bool is_verb, bool& is_personal) const {
  Side result;
  std::vector<std::string> words;
  bool after_word = false;
  for (const std::string_view token : split_at(item.words, " ")) {
    if (token.size() > 1 && token.starts_with('/')) continue;  // An abbreviation.
    const std::string first(token.substr(0, token.find('/')));
    const auto function = format_->functions.find(first);
    if (function == format_->functions.end()) {
      if (!is_verb || !words.empty() || !result.slots.empty() || !format_->ignored.contains(token))
        words.emplace_back(token);
      after_word = true;
      continue;
    }
    is_personal = format_->personal.contains(first);
    result.slots.push_back({function->second, "A"});
    // A particle is marked off from the object by "<>", which leaves two spaces.
    const bool is_particle = item.words.find("  " + first) != std::string::npos;
    if (std::exchange(after_word, false) && !is_particle && !words.empty() && is_adposition_(side, words.back())) {
      result.slots.back().function = std::move(words.back());
      words.pop_back();
    }
  }
  if (is_verb && words.size() == 2 && is_adposition_(side, words.back())) {
    result.properties["compound:prt"] = words.back();
    words.pop_back();
  }
  if (words.size() != 1) return std::nullopt;
  result.predicate = words.front();
  return result;
}

void Dictionary::read_entry(std::string_view line, std::size_t segment, std::size_t side, const std::string& lemma,
                            const std::string& upos, std::map<std::string, Weighed>& entries) {
  const std::vector<std::string_view> halves = split_at(line, " :: ");
  if (halves.size() != 2 || line.starts_with('#')) return;
  const std::array segments{split_at(halves[0], " | "), split_at(halves[1], " | ")};
  if (segment >= segments[0].size() || segment >= segments[1].size()) return;
  std::array items{items_of(segments[0][segment]), items_of(segments[1][segment])};
  std::erase_if(items[0], [&](const Item& item) { return std::ranges::count(item.parts_of_speech, upos) == 0; });
  const double centrality = segment > 0 ? 0.5 : 1 + static_cast<double>(std::min(segments[0].size(), most_examples));
  for (const Item& own : items[side]) {
    std::array<bool, 2> personal{};
    if (items[0].empty() || own.words.find(lemma) == std::string::npos) continue;
    const std::optional<Side> source = side_of(own, side, upos == "VERB", personal[side]);
    if (!source || source->predicate != lemma) continue;
    for (const Item& other : items[1 - side]) {
      const std::optional<Side> target = side_of(other, 1 - side, upos == "VERB", personal[1 - side]);
      if (!target) continue;
      Pairing pairing{{*source, *target}, Pairing::Origin::dictionary};
      if (side == 1) std::swap(pairing.sides[0], pairing.sides[1]);
      if (!align_slots(pairing.sides, personal)) continue;
      Weighed& entry = entries[key_of(pairing.sides[0]) + '=' + key_of(pairing.sides[1])];
      entry = {std::move(pairing), entry.weight + centrality * own.weight * other.weight};
    }
  }
}

const Dictionary::Found& Dictionary::look_up(std::size_t side, const std::string& lemma, const std::string& upos) {
  const auto [place, added] = found_.try_emplace({side, lemma, upos});
  Found& found = place->second;
  if (!added || lemma.empty() || file_.empty()) return found;
  if (text_.empty()) text_ = '\n' + read_file(file_) + '\n';
  const std::string_view text = text_;
  std::map<std::string, Weighed> entries;
  std::pair<std::size_t, std::size_t> last_read;
  for (std::size_t at = 1; at < text.size(); at += lemma.size()) {
    const void* const hit = memmem(&text[at], text.size() - at - 1, lemma.data(), lemma.size());
    if (hit == nullptr) break;
    at = static_cast<std::size_t>(static_cast<const char*>(hit) - text.data());
    if (is_word_byte(text[at - 1]) || is_word_byte(text[at + lemma.size()])) continue;
    const std::size_t start = text.rfind('\n', at) + 1;
    std::string_view before = text.substr(start, at - start);
    const std::size_t middle = before.find(" :: ");
    if ((middle == std::string_view::npos) != (side == 0)) continue;
    ++found.occurrences;
    if (side == 1) before.remove_prefix(middle);
    const std::pair here(start, count_of(before, " | "));
    // Only a noun heads an entry of its own inside another's line.
    if (std::exchange(last_read, here) == here || (here.second > 0 && upos != "NOUN")) continue;
    read_entry(text.substr(start, text.find('\n', at) - start), here.second, side, lemma, upos, entries);
  }
  for (const auto& [key, entry] : entries) {
    Weighed& own = found.entries.emplace_back(entry);
    const auto& sides = entry.pairing.sides;
    const auto plain = entries.find(sides[0].predicate + '=' + sides[1].predicate);
    if (plain != entries.end() && plain->first != key && !is_phrasal(sides[1 - side]))
      own.weight += plain->second.weight;
  }
  std::ranges::stable_sort(found.entries, std::greater(), &Weighed::weight);
  return found;
}

std::vector<Pairing> Dictionary::pairings_of(std::size_t side, const std::string& lemma, const std::string& upos) {
  std::vector<Weighed> ranked;
  std::size_t plain = 0;
  for (Weighed entry : look_up(side, lemma, upos).entries) {
    if (is_phrasal(entry.pairing.sides[side])) {
      entry.weight *= phrasal_bonus;
    } else if (++plain <= most_equivalents) {
      const Found& back = look_up(1 - side, entry.pairing.sides[1 - side].predicate, upos);
      const auto first = std::ranges::find_if(back.entries, [&](const Weighed& one) {
        return key_of(one.pairing.sides[1 - side]).starts_with(key_of(entry.pairing.sides[1 - side])) &&
               is_phrasal(one.pairing.sides[1 - side]) == is_phrasal(entry.pairing.sides[1 - side]);
      });
      if (first != back.entries.end() && first->pairing.sides[side].predicate == lemma) entry.weight *= mutual_bonus;
      // The count of a verb with a particle or preposition is that of the verb alone, and says little.
      const bool is_counted = !is_phrasal(entry.pairing.sides[1 - side]);
      entry.weight *= std::cbrt(is_counted ? static_cast<double>(back.occurrences) : most_examples);
    } else {
      continue;
    }
    ranked.push_back(std::move(entry));
  }
  std::ranges::stable_sort(ranked, std::greater(), &Weighed::weight);
  std::vector<Pairing> pairings;
  pairings.reserve(ranked.size());
  for (Weighed& entry : ranked) pairings.push_back(std::move(entry.pairing));
  return pairings;
}

}  // namespace situate::generation
