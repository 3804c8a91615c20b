#pragma once

#include <cstdint>
#include <filesystem>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/error.hpp"
#include "base/symbol.hpp"

namespace situate::patterns {

/// A name that is listed with one of these is found in a text with the same or a later one.
enum class Casing : std::uint8_t { lower, capital, capitals };

Casing casing_of(std::string_view text);

/// The hash of a text as runs of letters, runs of digits and single marks, in lower case. It is the same however the
/// text is cut into tokens, so a gazetteer needs no tokenizer.
struct Key {
  std::uint64_t hash = 0;
  std::uint64_t scale = 1;

  /// Of the two texts in a row.
  Key operator+(Key next) const { return {hash * next.scale + next.hash, scale * next.scale}; }
  bool operator==(const Key&) const = default;
};

Key key_of(std::string_view text);
/// The key under which "*straße" is listed, given "straße" in lower case and of letters only.
Key key_of_ending(std::string_view ending);

/// A line of a gazetteer.
struct Listing {
  std::string name;
  std::string description;  ///< In the logic's syntax.
  std::string iri = {};
  Position position = {};  ///< Of the description, if it is written in a file.
};

/// A tab-separated file: names between bars, a description, and perhaps an IRI.
std::vector<Listing> read_listings(const std::filesystem::path& file);

/// A hash table from the keys of names to their descriptions.
class Gazetteer {
 public:
  struct Entry {
    std::uint32_t description = 0;
    std::uint32_t iri : 30 = 0;
    std::uint32_t casing : 2 = 0;
    bool operator==(const Entry&) const = default;
  };
  struct Found {
    std::span<const Entry> entries;
    bool continues = false;  ///< A longer name starts like this.
  };
  struct Description {
    std::string text;
    Position position;
  };

  explicit Gazetteer(std::span<const Listing> listings);
  /// Reads what `save` wrote, which has neither IRIs nor positions.
  explicit Gazetteer(const std::filesystem::path& compiled);
  void save(const std::filesystem::path& path) const;

  [[nodiscard]] Found find(Key key) const;
  [[nodiscard]] const std::vector<Description>& descriptions() const { return descriptions_; }
  [[nodiscard]] Symbol iri(const Entry& entry) const { return iris_[entry.iri]; }

 private:
  struct Slot {
    std::uint64_t key = 0;  ///< 0 in an empty one.
    std::uint32_t first = 0;
    std::uint32_t count : 31 = 0;
    std::uint32_t continues : 1 = 0;
  };

  /// The key's slot, or the empty one where it belongs.
  [[nodiscard]] std::size_t place(std::uint64_t key) const;

  std::vector<Slot> slots_;
  std::vector<Entry> entries_;
  std::vector<Description> descriptions_;
  std::vector<Symbol> iris_{Symbol()};
};

}  // namespace situate::patterns
