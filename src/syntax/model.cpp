// The file holds, after its first line: the relations' names, the tables, and a checksum of all that. Numbers are
// LEB128, and weights are hundredths.
//
// In version 2, a number before the tables says which of the optional ones follow. A table is its size in bits, a bit
// for each place, and for each bit that is set a weight in two bytes. All is little-endian.
// Version 1 has four or five tables, and no scouts. A table is its size in bits, its number of weights that are not
// zero, and for each its distance from the last and its value, with the sign in the lowest bit.

#include "syntax/model.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <utility>

#include "base/hash.hpp"
#include "base/source.hpp"

namespace situate {
namespace {

constexpr std::string_view magic = "situate weights ";
constexpr std::string_view first_version = "1\n";
constexpr std::string_view own_version = "2\n";
constexpr unsigned has_scouts = 1;
constexpr unsigned has_productions = 2;
constexpr unsigned has_capitals = 4;
constexpr unsigned max_bits = 26;
constexpr std::size_t checksum_size = 16;

void put(std::string& bytes, std::uint64_t number) {
  for (; number >= 0x80U; number >>= 7U) bytes += static_cast<char>(number | 0x80U);
  bytes += static_cast<char>(number);
}

void put(std::string& bytes, const Weights& weights) {
  std::string present((weights.size() / 64 + 1) * 8, '\0');
  std::string values;
  for (std::size_t place = 0; place < weights.size(); ++place) {
    const auto value = static_cast<std::uint16_t>(weights[place]);
    if (value == 0) continue;
    present[place / 8] = static_cast<char>(static_cast<unsigned char>(present[place / 8]) | 1U << (place % 8));
    values.append({static_cast<char>(value), static_cast<char>(value >> 8U)});
  }
  put(bytes, weights.bits());
  bytes.append(present).append(values);
}

std::uint64_t word_at(const char* bytes) {
  std::uint64_t word = 0;
  std::memcpy(&word, bytes, sizeof word);
  return std::endian::native == std::endian::little ? word : __builtin_bswap64(word);
}

class Decoder {
 public:
  Decoder(std::string_view bytes, const std::string& name) : bytes_(bytes), name_(&name) {}

  void require(bool condition) const {
    if (!condition) fail();
  }

  [[nodiscard]] std::size_t left() const { return bytes_.size(); }

  std::string_view take(std::size_t count) {
    require(count <= bytes_.size());
    return std::exchange(bytes_, bytes_.substr(count)).substr(0, count);
  }

  std::uint64_t number() {
    std::uint64_t result = 0;
    for (unsigned shift = 0;; shift += 7) {
      require(shift < 32 && !bytes_.empty());
      const auto byte = static_cast<unsigned char>(bytes_.front());
      bytes_.remove_prefix(1);
      result |= std::uint64_t{byte & 0x7FU} << shift;
      if (byte < 0x80U) return result;
    }
  }

  Weights weights() {
    const unsigned bits = table_bits();
    const std::string_view bytes = take(((std::size_t{1} << bits) / 64 + 1) * 8);
    std::vector<std::uint64_t> present(bytes.size() / 8);
    std::size_t count = 0;
    for (std::size_t index = 0; index < present.size(); ++index)
      count += std::popcount(present[index] = word_at(&bytes[8 * index]));
    require(present.back() >> ((std::size_t{1} << bits) % 64) == 0);
    return {bits, std::move(present), take(2 * count)};
  }

  Weights first_version_weights() {
    Weights result(table_bits());
    std::uint64_t place = 0;
    for (std::uint64_t count = number(); count > 0; --count) {
      place += number();
      require(place < result.size());
      const std::uint64_t value = number();
      const auto size = static_cast<Cost>(std::min<std::uint64_t>(value >> 1U, INT16_MAX));
      result.set(place, (value & 1U) != 0 ? -size : size);
    }
    return result;
  }

 private:
  unsigned table_bits() {
    const std::uint64_t bits = number();
    require(bits >= 1 && bits <= max_bits);
    return static_cast<unsigned>(bits);
  }

  [[noreturn]] void fail() const { throw Error(*name_ + ": the weights are cut short or damaged"); }

  std::string_view bytes_;
  const std::string* name_;
};

}  // namespace

Weights::Weights(unsigned bits, std::vector<std::uint64_t> present, std::string_view values)
    : bits_(bits), values_(size() + 1), present_(std::move(present)) {
  const auto* next = reinterpret_cast<const unsigned char*>(values.data());
  for (std::size_t index = 0; index < present_.size(); ++index) {
    for (std::uint64_t left = present_[index]; left != 0; left &= left - 1, next += 2) {
      values_[64 * index + std::countr_zero(left)] = static_cast<std::int16_t>(next[0] | next[1] << 8U);
    }
  }
}

void Weights::sum(std::span<const std::uint64_t> features, std::span<Cost> totals) const {
  std::ranges::fill(totals, 0);
  for (const std::uint64_t feature : features) {
    __builtin_prefetch(&values_[place(feature)]);
    __builtin_prefetch(&values_[place(feature, totals.size() - 1)]);
  }
  for (const std::uint64_t feature : features) {
    const std::size_t first = place(feature);
    const std::size_t before_end = std::min(totals.size(), size() - first);
    for (std::size_t outcome = 0; outcome < before_end; ++outcome) totals[outcome] += values_[first + outcome];
    for (std::size_t outcome = before_end; outcome < totals.size(); ++outcome)
      totals[outcome] += values_[place(feature, outcome)];
  }
}

std::string Model::checksum(std::string_view bytes) {
  // Eight bytes at a step, since this is on the way to every first sentence.
  const std::size_t in_words = bytes.starts_with(std::string(magic).append(first_version)) ? 0 : bytes.size() / 8 * 8;
  std::uint64_t hash = hash_text(bytes.substr(in_words));
  for (std::size_t at = 0; at < in_words; at += 8)
    hash = std::rotl(hash + word_at(&bytes[at]), 29) * 0x9E3779B97F4A7C15ULL;
  return fmt::format("{:016x}", hash);
}

Model Model::load(const std::filesystem::path& file) { return from_bytes(read_file(file), file.string()); }

Model Model::from_bytes(std::string_view bytes, const std::string& name) {
  if (!bytes.starts_with(magic)) throw Error(name + ": not a file of Situate's weights");
  Decoder decoder(bytes.substr(magic.size()), name);
  const std::string_view version = decoder.take(own_version.size());
  if (version != first_version && version != own_version) {
    throw Error(name + ": the weights are in a newer format than this release reads");
  }
  decoder.require(bytes.ends_with(checksum(bytes.substr(0, bytes.size() - checksum_size))));
  Model model;
  for (std::uint64_t count = decoder.number(); count > 0; --count) {
    model.relation_names.emplace_back(decoder.take(decoder.number()));
  }
  const std::array tables{&model.entries, &model.attachments, &model.relations, &model.phrases};
  if (version == first_version) {
    for (Weights* const table : tables) *table = decoder.first_version_weights();
    if (decoder.left() > checksum_size) model.productions = decoder.first_version_weights();
    return model;
  }
  const std::uint64_t optional = decoder.number();
  for (Weights* const table : tables) *table = decoder.weights();
  if ((optional & has_productions) != 0) model.productions = decoder.weights();
  if ((optional & has_scouts) != 0) model.scouts = decoder.weights();
  if ((optional & has_capitals) != 0) model.entries_in_capitals = decoder.weights();
  return model;
}

std::string Model::to_bytes() const {
  std::string bytes = std::string(magic).append(own_version);
  put(bytes, relation_names.size());
  for (const Symbol name : relation_names) {
    put(bytes, name.text().size());
    bytes += name.text();
  }
  put(bytes,
      (scouts ? has_scouts : 0) | (productions ? has_productions : 0) | (entries_in_capitals ? has_capitals : 0));
  for (const Weights* const table : {&entries, &attachments, &relations, &phrases}) put(bytes, *table);
  if (productions) put(bytes, *productions);
  if (scouts) put(bytes, *scouts);
  if (entries_in_capitals) put(bytes, *entries_in_capitals);
  return bytes + checksum(bytes);
}

}  // namespace situate
