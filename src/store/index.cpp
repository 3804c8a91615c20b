#include "store/index.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cstring>
#include <fstream>
#include <limits>
#include <utility>

#include "base/error.hpp"
#include "base/hash.hpp"

namespace situate::store {
namespace {

static_assert(std::endian::native == std::endian::little, "an index is mapped as it is stored, in little-endian order");

constexpr std::string_view magic{"SituateIndex"};
constexpr std::uint32_t version = 1;
constexpr std::size_t header_size = magic.size() + sizeof version;

template <class Value>
std::string_view bytes_of(const Value& value) {
  return {reinterpret_cast<const char*>(&value), sizeof value};
}

std::uint64_t check_of(const Trailer& trailer) {
  return hash_text(bytes_of(trailer).substr(0, offsetof(Trailer, check)));
}
std::uint64_t padded(std::uint64_t size) { return (size + 7) / 8 * 8; }

std::span<const Entry> narrow(std::span<const Entry> entries, Id Entry::*column, Id id) {
  const auto first = std::ranges::lower_bound(entries, id, {}, column);
  // Most runs are short, so gallop to the end of this one.
  std::ptrdiff_t reach = 1;
  while (reach < entries.end() - first && first[reach].*column == id) reach *= 2;
  return {first, std::ranges::upper_bound(first, first + std::min(reach, entries.end() - first), id, {}, column)};
}

}  // namespace

Index::Index(Mapping mapping, std::string name) : mapping_(std::move(mapping)), name_(std::move(name)) {
  const std::string_view bytes = mapping_.bytes();
  if (!bytes.starts_with(magic)) throw Error(fmt::format("{}: this is not a Situate index", name_));
  if (bytes.size() < header_size + sizeof trailer_) damaged();
  std::uint32_t found = 0;
  std::memcpy(&found, bytes.data() + magic.size(), sizeof found);
  if (found != version) {
    throw Error(fmt::format("{}: the index has format version {}, and this program reads version {}. Build it again",
                            name_, found, version));
  }
  std::memcpy(&trailer_, bytes.data() + bytes.size() - sizeof trailer_, sizeof trailer_);
  if (trailer_.check != check_of(trailer_)) damaged();

  std::size_t at = header_size;
  const auto section = [&](std::uint64_t count, std::size_t width) {
    if (count > (bytes.size() - at) / width || padded(count * width) > bytes.size() - at) damaged();
    return bytes.data() + std::exchange(at, at + padded(count * width));
  };
  keys_ = section(trailer_.key_bytes, 1);
  key_ends_ = reinterpret_cast<const std::uint64_t*>(section(trailer_.terms + 1, sizeof(std::uint64_t)));
  for (std::size_t order = 0; order < orders.size(); ++order) {
    entries_.at(order) = reinterpret_cast<const Entry*>(section(trailer_.quads, sizeof(Entry)));
    entry_ends_.at(order) = reinterpret_cast<const std::uint64_t*>(section(trailer_.terms + 1, sizeof(std::uint64_t)));
  }
  graphs_ = {reinterpret_cast<const Id*>(section(trailer_.graphs, sizeof(Id))), trailer_.graphs};
  if (at + sizeof trailer_ != bytes.size()) damaged();
}

bool Index::is_index(const std::filesystem::path& path) {
  std::error_code error;
  if (!std::filesystem::is_regular_file(path, error)) return false;
  std::string start(magic.size(), '\0');
  std::ifstream(path, std::ios::binary).read(start.data(), magic.size());
  return starts_index(start);
}

bool Index::starts_index(std::string_view bytes) { return bytes.starts_with(magic); }

std::string_view Index::key(Id id) const {
  if (id == 0 || id > trailer_.terms) damaged();
  const std::uint64_t begin = key_ends_[id - 1];
  const std::uint64_t end = key_ends_[id];
  if (begin >= end || end > trailer_.key_bytes) damaged();
  return {keys_ + begin, end - begin};
}

Id Index::find(std::string_view key) const {
  Id low = 1;
  for (Id high = term_count() + 1; low < high;) {
    const Id middle = low + (high - low) / 2;
    const int order = this->key(middle).compare(key);
    if (order == 0) return middle;
    if (order < 0) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return 0;
}

std::span<const Entry> Index::entries(Order order, Id first, Id second, Id third) const {
  if (first == 0 || first > trailer_.terms) return {};
  const auto which = static_cast<std::size_t>(order);
  const std::uint64_t begin = entry_ends_[which][first - 1];
  const std::uint64_t end = entry_ends_[which][first];
  if (begin > end || end > trailer_.quads) damaged();
  std::span<const Entry> found(entries_[which] + begin, end - begin);
  if (second != 0) found = narrow(found, &Entry::second, second);
  if (second != 0 && third != 0) found = narrow(found, &Entry::third, third);
  return found;
}

void Index::damaged() const {
  throw Error(fmt::format("{}: the index is cut short or damaged. Build it again", name_));
}

IndexWriter::IndexWriter(ByteSink sink, std::size_t most_terms, const std::filesystem::path& scratch_folder)
    : sink_(std::move(sink)), ends_(most_terms + 1, scratch_folder), is_graph_(most_terms + 1, scratch_folder) {
  write(magic);
  write(bytes_of(version));
}

Id IndexWriter::add_key(std::string_view key) {
  // The upper numbers are left for the terms that a query computes.
  if (trailer_.terms >= std::numeric_limits<Id>::max() / 4 * 3) throw Error("an index holds at most 3.2 billion terms");
  write(key);
  ends_[++trailer_.terms] = trailer_.key_bytes += key.size();
  return static_cast<Id>(trailer_.terms);
}

void IndexWriter::end_keys() { end_section(); }

void IndexWriter::add_entry(Id first, const Entry& entry) {
  write(bytes_of(entry));
  ends_[first] = ++entries_;
  is_graph_[entry.graph] = true;
}

void IndexWriter::end_order() {
  for (std::size_t id = 1; id <= trailer_.terms; ++id) ends_[id] = std::max(ends_[id], ends_[id - 1]);
  trailer_.quads = std::exchange(entries_, 0);
  end_section();
}

Trailer IndexWriter::finish(std::uint64_t sources) {
  for (Id id = 1; id <= trailer_.terms; ++id) {
    if (!is_graph_[id]) continue;
    write(bytes_of(id));
    ++trailer_.graphs;
  }
  write(std::string(padded(written_) - written_, '\0'));
  trailer_.sources = sources;
  trailer_.check = check_of(trailer_);
  write(bytes_of(trailer_));
  sink_(std::exchange(pending_, {}));
  return trailer_;
}

void IndexWriter::write(std::string_view bytes) {
  written_ += bytes.size();
  pending_ += bytes;
  if (pending_.size() < 262144) return;
  sink_(pending_);
  pending_.clear();
}

void IndexWriter::end_section() {
  write(std::string(padded(written_) - written_, '\0'));
  for (std::size_t id = 0; id <= trailer_.terms; ++id) write(bytes_of(std::exchange(ends_[id], 0)));
}

}  // namespace situate::store
