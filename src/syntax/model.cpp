// The file holds, after its first line: the relations' names, then four or five tables, then a hash of all that. A
// table is its size in bits, its number of weights that are not zero, and for each its distance from the last and its
// value in hundredths. Numbers are LEB128, with the sign in the lowest bit.

#include "syntax/model.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "base/hash.hpp"
#include "base/source.hpp"

namespace situate {
namespace {

constexpr std::string_view magic = "situate weights ";
constexpr std::string_view version = "1\n";
constexpr unsigned max_bits = 26;
constexpr std::size_t checksum_size = 16;

void put(std::string& bytes, std::uint64_t number) {
  for (; number >= 0x80U; number >>= 7U) bytes += static_cast<char>(number | 0x80U);
  bytes += static_cast<char>(number);
}

void put(std::string& bytes, const Weights& weights) {
  std::string body;
  std::size_t count = 0;
  for (std::size_t place = 0, last = 0; place < weights.size(); ++place) {
    const Cost value = weights[place];
    if (value == 0) continue;
    put(body, place - last);
    put(body, 2 * static_cast<std::uint64_t>(std::abs(value)) + (value < 0 ? 1 : 0));
    last = place;
    ++count;
  }
  put(bytes, weights.bits());
  put(bytes, count);
  bytes += body;
}

std::string checksum(std::string_view bytes) { return fmt::format("{:016x}", hash_text(bytes)); }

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
    const std::uint64_t bits = number();
    require(bits >= 1 && bits <= max_bits);
    Weights result(static_cast<unsigned>(bits));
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
  [[noreturn]] void fail() const { throw Error(*name_ + ": the weights are cut short or damaged"); }

  std::string_view bytes_;
  const std::string* name_;
};

}  // namespace

void Weights::sum(std::span<const std::uint64_t> features, std::span<Cost> totals) const {
  std::ranges::fill(totals, 0);
  for (const std::uint64_t feature : features) {
    __builtin_prefetch(&values_[place(feature)]);
    __builtin_prefetch(&values_[place(feature, totals.size() - 1)]);
  }
  for (const std::uint64_t feature : features) {
    const std::size_t first = place(feature);
    const std::size_t before_end = std::min(totals.size(), values_.size() - first);
    for (std::size_t outcome = 0; outcome < before_end; ++outcome) totals[outcome] += values_[first + outcome];
    for (std::size_t outcome = before_end; outcome < totals.size(); ++outcome)
      totals[outcome] += values_[place(feature, outcome)];
  }
}

Model Model::load(const std::filesystem::path& file) { return from_bytes(read_file(file), file.string()); }

Model Model::from_bytes(std::string_view bytes, const std::string& name) {
  if (!bytes.starts_with(magic)) throw Error(name + ": not a file of Situate's weights");
  Decoder decoder(bytes.substr(magic.size()), name);
  if (decoder.take(version.size()) != version) {
    throw Error(name + ": the weights are in a newer format than this release reads");
  }
  decoder.require(bytes.ends_with(checksum(bytes.substr(0, bytes.size() - checksum_size))));
  Model model;
  for (std::uint64_t count = decoder.number(); count > 0; --count) {
    model.relation_names.emplace_back(decoder.take(decoder.number()));
  }
  for (Weights* const table : {&model.entries, &model.attachments, &model.relations, &model.phrases}) {
    *table = decoder.weights();
  }
  if (decoder.left() > checksum_size) model.productions = decoder.weights();
  return model;
}

std::string Model::to_bytes() const {
  std::string bytes = std::string(magic).append(version);
  put(bytes, relation_names.size());
  for (const Symbol name : relation_names) {
    put(bytes, name.text().size());
    bytes += name.text();
  }
  for (const Weights* const table : {&entries, &attachments, &relations, &phrases}) put(bytes, *table);
  if (productions) put(bytes, *productions);
  return bytes + checksum(bytes);
}

}  // namespace situate
