#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace situate {

/// A stem of an open-class word, with the table of the endings that it takes.
struct Stem {
  static constexpr std::uint32_t takes_particle = 1U;
  static constexpr std::uint32_t bound = 2U;     ///< It occurs only with a particle.
  static constexpr std::uint32_t doubtful = 4U;  ///< The source hardly says what kind of word it is.

  std::string key;  ///< In lower case.
  std::string lemma;
  std::string table;  ///< Empty for a verb with a particle, which is listed only for its traits.
  std::string terms;  ///< What it adds to the description of an ending.
  std::uint32_t flags = 0;

  [[nodiscard]] bool has(std::uint32_t flag) const { return (flags & flag) != 0; }
};

/// Writes a hash table of stems, under a temporary name until it is complete.
void write_stem_file(const std::filesystem::path& path, std::span<const Stem> stems);

/// A compiled lexicon, mapped into memory.
class StemFile {
 public:
  /// An empty path gives no stems. Throws an Error for a file that is missing, cut short or of another format.
  explicit StemFile(const std::filesystem::path& path);

  [[nodiscard]] std::size_t size() const { return records_; }
  [[nodiscard]] Stem at(std::size_t index) const;
  /// Far cheaper than `at`, for those who index all stems.
  [[nodiscard]] std::string_view lemma_at(std::size_t index) const { return text(field(index, 1)); }
  [[nodiscard]] std::vector<Stem> find(std::string_view key) const;
  [[nodiscard]] bool contains(std::string_view key) const;

 private:
  /// Calls `found` with each record that has the key.
  template <class Found>
  void match(std::string_view key, Found found) const;

  [[nodiscard]] std::uint32_t number(std::size_t index) const;
  [[nodiscard]] std::uint32_t field(std::size_t record, std::size_t index) const;
  [[nodiscard]] std::string_view text(std::uint32_t offset) const;

  std::string name_;
  std::shared_ptr<void> mapping_;
  std::string_view bytes_;
  std::string_view texts_;
  std::string_view filter_;
  std::size_t buckets_ = 0;
  std::size_t records_ = 0;
};

}  // namespace situate
