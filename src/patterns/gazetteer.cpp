#include "patterns/gazetteer.hpp"

#include <algorithm>
#include <tuple>

#include "base/files.hpp"
#include "base/hash.hpp"
#include "base/output_file.hpp"
#include "base/rows.hpp"
#include "base/unicode.hpp"
#include "patterns/stored.hpp"
#include "patterns/types.hpp"

namespace situate::patterns {
namespace {

constexpr std::string_view gazetteer_format = "situate names 1\n";

Key key_of_piece(std::string_view piece) {
  return {mix(1, hash_text(piece == "’" ? "'" : piece)), 0x9E3779B97F4A7C15ULL};
}

template <class Use>
void for_each_piece(std::string_view text, const Use& use) {
  enum class Run : std::uint8_t { letters, digits, mark, space };
  const std::string lower = to_lower(text);
  std::size_t start = 0;
  Run run = Run::space;
  for (std::size_t at = 0; at < lower.size();) {
    const std::size_t here = at;
    const char32_t c = next_code_point(lower, at);
    Run next = Run::mark;
    if ((c >= 'a' && c <= 'z') || is_letter(c)) {
      next = Run::letters;
    } else if (is_digit(c)) {
      next = Run::digits;
    } else if (is_space(c)) {
      next = Run::space;
    }
    if (next == run && next != Run::mark) continue;
    if (run != Run::space) use(key_of_piece(std::string_view(lower).substr(start, here - start)));
    start = here;
    run = next;
  }
  if (run != Run::space) use(key_of_piece(std::string_view(lower).substr(start)));
}

std::string_view without_spaces_around(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(' '), text.size()));
  return text.substr(0, text.find_last_not_of(' ') + 1);
}

/// A spreadsheet puts some cells in double quotes, and doubles those inside.
std::string cell_text(std::string_view cell) {
  cell = without_spaces_around(cell);
  if (cell.size() < 2 || !cell.starts_with('"') || !cell.ends_with('"')) return std::string(cell);
  std::string text;
  for (std::size_t at = 1; at + 1 < cell.size(); at += cell[at] == '"' ? 2 : 1) text += cell[at];
  return text;
}

}  // namespace

Casing casing_of(std::string_view text) {
  if (!is_capitalized(text)) return Casing::lower;
  for (std::size_t at = 0; at < text.size();) {
    if (is_lower(next_code_point(text, at))) return Casing::capital;
  }
  return Casing::capitals;
}

Key key_of(std::string_view text) {
  Key key;
  for_each_piece(text, [&](Key piece) { key = key + piece; });
  return key;
}

Key key_of_ending(std::string_view ending) { return key_of_piece("*") + key_of_piece(ending); }

std::vector<Listing> read_listings(const std::filesystem::path& file) {
  if (!path_exists(file)) throw Error(file.string() + ": no such file");
  std::vector<Listing> listings;
  for (const Row& row : read_rows(file, 2, 3)) {
    const std::string description = cell_text(row.cell(1));
    const std::string iri = cell_text(row.cell(2));
    const std::string names = normalize_spelling(cell_text(row.cell(0)));
    if (names.empty()) throw row.error(0, "expected a name");
    if (description.empty()) throw row.error(1, "expected a type, such as place");
    if (!iri.empty() && !is_iri(iri)) throw row.error(2, "expected an absolute IRI, such as http://example.org/a");
    const Position position{row.position.source,
                            static_cast<std::size_t>(row.cell(1).data() - row.position.source->text.data())};
    for (const std::string_view name : split_at(names, "|")) {
      listings.push_back({std::string(without_spaces_around(name)), description, iri, position});
    }
  }
  return listings;
}

Gazetteer::Gazetteer(std::span<const Listing> listings) {
  struct Keyed {
    std::uint64_t key = 0;
    bool is_prefix = false;
    Entry entry;
  };
  std::vector<Keyed> all;
  StringMap<std::uint32_t> numbers;
  for (const Listing& listing : listings) {
    Key key;
    for_each_piece(listing.name, [&](Key piece) {
      if (key.hash != 0) all.push_back({key.hash, true, {}});
      key = key + piece;
    });
    if (key.hash == 0) continue;
    // An ending is looked up from the end of the word, so its own endings say that a longer one may follow.
    const std::string ending = listing.name.starts_with('*') ? to_lower(listing.name.substr(1)) : std::string();
    for (std::size_t cut = 1; cut < ending.size(); ++cut)
      all.push_back({key_of_ending(ending.substr(cut)).hash, true, {}});
    const auto [number, is_new] = numbers.try_emplace(listing.description, descriptions_.size());
    if (is_new) descriptions_.push_back({listing.description, listing.position});
    if (!listing.iri.empty() && iris_.back().text() != listing.iri) iris_.emplace_back(listing.iri);
    const auto iri = static_cast<std::uint32_t>(listing.iri.empty() ? 0 : iris_.size() - 1);
    all.push_back({key.hash, false, {number->second, iri, static_cast<std::uint32_t>(casing_of(listing.name))}});
  }
  std::ranges::stable_sort(all, {}, &Keyed::key);
  std::size_t keys = 0;
  for (std::size_t index = 0; index < all.size(); ++index)
    keys += index == 0 || all[index - 1].key != all[index].key ? 1 : 0;
  slots_.resize(keys + keys / 2 + 1);
  for (const Keyed& keyed : all) {
    Slot& slot = slots_[place(keyed.key)];
    if (slot.key == 0) slot = {keyed.key, static_cast<std::uint32_t>(entries_.size()), 0, 0};
    if (keyed.is_prefix) {
      slot.continues = 1;
    } else if (slot.count == 0 || entries_.back() != keyed.entry) {
      entries_.push_back(keyed.entry);
      ++slot.count;
    }
  }
}

Gazetteer::Gazetteer(const std::filesystem::path& compiled) {
  StoredArrays stored(compiled, gazetteer_format, "not a compiled gazetteer of this release; build again");
  std::string lines;
  stored.read(lines);
  stored.read(slots_);
  stored.read(entries_);
  for (const std::string_view line : split_at(lines, "\n")) descriptions_.push_back({std::string(line), {}});
  stored.require(std::ranges::any_of(slots_, [](const Slot& slot) { return slot.key == 0; }));
  for (const Slot& slot : slots_) stored.require(std::size_t{slot.first} + slot.count <= entries_.size());
  for (const Entry& entry : entries_) stored.require(entry.description < descriptions_.size() && entry.iri == 0);
}

void Gazetteer::save(const std::filesystem::path& path) const {
  std::string lines;
  for (const Description& description : descriptions_) lines += description.text + '\n';
  std::vector<Entry> entries = entries_;
  for (Entry& entry : entries) entry.iri = 0;
  OutputFile file(path);
  file.stream() << gazetteer_format;
  write_array(file.stream(), lines);
  write_array(file.stream(), slots_);
  write_array(file.stream(), entries);
  file.commit();
}

std::size_t Gazetteer::place(std::uint64_t key) const {
  std::size_t index = (key >> 32U) * slots_.size() >> 32U;
  while (slots_[index].key != key && slots_[index].key != 0) index = index + 1 == slots_.size() ? 0 : index + 1;
  return index;
}

Gazetteer::Found Gazetteer::find(Key key) const {
  const Slot& slot = slots_[place(key.hash)];
  return {std::span(entries_).subspan(slot.first, slot.count), slot.continues != 0};
}

}  // namespace situate::patterns
