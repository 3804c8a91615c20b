#include "lexicon/stem_file.hpp"

#include <fmt/core.h>
#include <sys/mman.h>
#include <sys/stat.h>

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <numeric>
#include <system_error>
#include <unordered_map>

#include "base/error.hpp"

namespace situate {
namespace {

// The file is the magic, 32-bit numbers in the machine's byte order, texts that each end in NUL, and a filter. The
// numbers are the header, the first record of each bucket and of one more, and the records.
constexpr std::string_view magic = "SITUATE-LEXICON\n";
constexpr std::uint32_t format_version = 2;
constexpr std::size_t header_numbers = 4;  // Version, buckets, records, bytes of texts.
constexpr std::size_t record_numbers = 6;  // The offsets of key, lemma, table and terms; flags; the key's hash.

// Most keys that are tried are no stems. The filter, a Bloom filter with two bits of one byte for each key, says so
// from the processor's cache.
constexpr std::size_t filter_bytes = std::size_t{1} << 19U;
std::size_t filter_place(std::uint32_t key_hash) { return key_hash % filter_bytes; }
unsigned filter_bits(std::uint32_t key_hash) { return 1U << (key_hash >> 29U) | 1U << (key_hash >> 26U & 7U); }

using File = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;

/// FNV-1a: unlike std::hash, the same for every program that opens the file.
std::uint32_t hash(std::string_view key) {
  std::uint32_t value = 2166136261U;
  for (const char byte : key) value = (value ^ static_cast<unsigned char>(byte)) * 16777619U;
  return value;
}

Error system_failure(const std::filesystem::path& path, std::string_view action) {
  return Error(fmt::format("{}: cannot {}: {}", path.string(), action, std::generic_category().message(errno)));
}

Error damaged(const std::string& name) {
  return Error(fmt::format("{}: the compiled lexicon is cut short or damaged; delete it and build again", name));
}

}  // namespace

void write_stem_file(const std::filesystem::path& path, std::span<const Stem> stems) {
  const std::size_t buckets = stems.size() + 1;
  std::vector<std::uint32_t> starts(buckets + 1);
  for (const Stem& stem : stems) ++starts[hash(stem.key) % buckets + 1];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());

  std::string texts;
  std::unordered_map<std::string_view, std::uint32_t> offsets;
  std::vector<std::uint32_t> records(stems.size() * record_numbers);
  std::vector<std::uint32_t> next = starts;
  std::vector<unsigned char> filter(filter_bytes);
  for (const Stem& stem : stems) {
    filter[filter_place(hash(stem.key))] |= filter_bits(hash(stem.key));
    std::size_t place = next[hash(stem.key) % buckets]++ * record_numbers;
    for (const std::string* text : {&stem.key, &stem.lemma, &stem.table, &stem.terms}) {
      const auto [found, is_new] = offsets.try_emplace(*text, static_cast<std::uint32_t>(texts.size()));
      if (is_new) texts.append(*text).push_back('\0');
      records[place++] = found->second;
    }
    records[place++] = stem.flags;
    records[place] = hash(stem.key);
  }
  const std::vector<std::uint32_t> header{format_version, static_cast<std::uint32_t>(buckets),
                                          static_cast<std::uint32_t>(stems.size()),
                                          static_cast<std::uint32_t>(texts.size())};

  const std::filesystem::path partial = path.string() + ".partial";
  const File file(std::fopen(partial.c_str(), "wb"), std::fclose);
  if (!file) throw system_failure(path, "write");
  const auto write = [&](const auto& items) {
    return items.empty() || std::fwrite(items.data(), sizeof(items[0]), items.size(), file.get()) == items.size();
  };
  if (!(write(magic) && write(header) && write(starts) && write(records) && write(texts) && write(filter)) ||
      std::fflush(file.get()) != 0 || std::rename(partial.c_str(), path.c_str()) != 0) {
    const int cause = errno;
    std::remove(partial.c_str());
    errno = cause;
    throw system_failure(path, "write");
  }
}

StemFile::StemFile(const std::filesystem::path& path) : name_(path.string()) {
  if (path.empty()) return;
  const File file(std::fopen(path.c_str(), "rb"), std::fclose);
  struct stat status {};
  if (!file || fstat(fileno(file.get()), &status) != 0) throw system_failure(path, "read");
  const auto size = static_cast<std::size_t>(status.st_size);
  if (size > 0 && S_ISREG(status.st_mode)) {
    void* address = mmap(nullptr, size, PROT_READ, MAP_PRIVATE | MAP_POPULATE, fileno(file.get()), 0);
    if (address == MAP_FAILED) throw system_failure(path, "read");  // NOLINT(performance-no-int-to-ptr)
    mapping_ = std::shared_ptr<void>(address, [size](void* mapped) { munmap(mapped, size); });
    bytes_ = {static_cast<const char*>(address), size};
  }
  if (!bytes_.starts_with(magic)) throw Error(fmt::format("{}: not a compiled lexicon", name_));
  if (number(0) != format_version) {
    throw Error(fmt::format("{}: the compiled lexicon has format {}, and this program reads format {}; build again",
                            name_, number(0), format_version));
  }
  buckets_ = number(1);
  records_ = number(2);
  const std::size_t numbers = header_numbers + buckets_ + 1 + records_ * record_numbers;
  const std::size_t texts_begin = magic.size() + numbers * sizeof(std::uint32_t);
  if (buckets_ == 0 || texts_begin + number(3) + filter_bytes != size) throw damaged(name_);
  texts_ = bytes_.substr(texts_begin, number(3));
  filter_ = bytes_.substr(size - filter_bytes);
}

Stem StemFile::at(std::size_t index) const {
  const auto text_field = [&](std::size_t which) { return std::string(text(field(index, which))); };
  return {text_field(0), text_field(1), text_field(2), text_field(3), field(index, 4)};
}

template <class Found>
void StemFile::match(std::string_view key, Found found) const {
  if (buckets_ == 0) return;
  const std::uint32_t key_hash = hash(key);
  if ((filter_bits(key_hash) & ~static_cast<unsigned char>(filter_[filter_place(key_hash)])) != 0) return;
  const std::size_t bucket = header_numbers + key_hash % buckets_;
  for (std::size_t record = number(bucket), end = number(bucket + 1); record < end; ++record) {
    if (field(record, 5) == key_hash && text(field(record, 0)) == key) found(record);
  }
}

std::vector<Stem> StemFile::find(std::string_view key) const {
  std::vector<Stem> stems;
  match(key, [&](std::size_t record) { stems.push_back(at(record)); });
  return stems;
}

bool StemFile::contains(std::string_view key) const {
  bool found = false;
  match(key, [&](std::size_t) { found = true; });
  return found;
}

std::uint32_t StemFile::number(std::size_t index) const {
  std::uint32_t value = 0;
  const std::size_t offset = magic.size() + index * sizeof value;
  if (offset + sizeof value > bytes_.size()) throw damaged(name_);
  std::memcpy(&value, bytes_.data() + offset, sizeof value);
  return value;
}

std::uint32_t StemFile::field(std::size_t record, std::size_t index) const {
  return number(header_numbers + buckets_ + 1 + record * record_numbers + index);
}

std::string_view StemFile::text(std::uint32_t offset) const {
  const std::size_t end = texts_.find('\0', offset);
  if (end == std::string_view::npos) throw damaged(name_);
  return texts_.substr(offset, end - offset);
}

}  // namespace situate
