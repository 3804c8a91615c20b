#include "store/dictionary.hpp"

#include <algorithm>
#include <utility>

namespace situate::store {

using Kind = rdf::Term::Kind;

void assign_key(std::string& key, const rdf::TermView& term) {
  key.clear();
  if (term.kind != Kind::literal) {
    key += term.kind == Kind::iri ? 'I' : 'B';
  } else if (!term.language.empty()) {
    key.append(1, 'L').append(term.language).append(1, '\0');
  } else if (!term.datatype.empty()) {
    key.append(1, 'T').append(term.datatype).append(1, '\0');
  } else {
    key += 'S';
  }
  key += term.text;
}

std::string key_of(const rdf::TermView& term) {
  std::string key;
  assign_key(key, term);
  return key;
}

rdf::TermView term_of(std::string_view key) {
  const std::string_view rest = key.substr(1);
  if (key[0] == 'I') return {Kind::iri, rest, {}, {}};
  if (key[0] == 'B') return {Kind::blank, rest, {}, {}};
  if (key[0] == 'S') return {Kind::literal, rest, {}, {}};
  const std::size_t end = rest.find('\0');
  if (key[0] == 'L') return {Kind::literal, rest.substr(end + 1), {}, rest.substr(0, end)};
  return {Kind::literal, rest.substr(end + 1), rest.substr(0, end), {}};
}

Id Dictionary::add(std::string_view key) {
  if (keys_.size() * 2 >= slots_.size()) grow();
  const auto hash = static_cast<std::uint32_t>(std::hash<std::string_view>{}(key));
  const std::size_t mask = slots_.size() - 1;
  std::size_t at = hash & mask;
  for (; slots_[at].id != 0; at = (at + 1) & mask) {
    if (slots_[at].hash == hash && this->key(slots_[at].id) == key) return slots_[at].id;
  }
  // A block never grows beyond what it reserved, so its bytes never move.
  if (blocks_.empty() || blocks_.back().capacity() - blocks_.back().size() < key.size()) {
    blocks_.emplace_back().reserve(std::max<std::size_t>(key.size(), 65536));
  }
  const std::string_view block = blocks_.back().append(key);
  keys_.push_back(block.substr(block.size() - key.size()));
  key_bytes_ += key.size();
  slots_[at] = {hash, size()};
  return size();
}

void Dictionary::grow() {
  const std::vector<Slot> old = std::exchange(slots_, std::vector<Slot>(std::max<std::size_t>(64, slots_.size() * 2)));
  const std::size_t mask = slots_.size() - 1;
  for (const Slot& slot : old) {
    if (slot.id == 0) continue;
    std::size_t at = slot.hash & mask;
    while (slots_[at].id != 0) at = (at + 1) & mask;
    slots_[at] = slot;
  }
}

}  // namespace situate::store
