#pragma once

#include <cstdint>
#include <string_view>

namespace situate {

// Stored weights, indexes and IRIs depend on these hashes, so they must give the same numbers everywhere and for ever.

/// Folds a number into a hash.
constexpr std::uint64_t mix(std::uint64_t hash, std::uint64_t value) {
  const std::uint64_t mixed = ((hash + 0x9E3779B97F4A7C15ULL) * 0xBF58476D1CE4E5B9ULL ^ value) * 0x94D049BB133111EBULL;
  return mixed ^ (mixed >> 29U);
}

/// FNV-1a.
constexpr std::uint64_t hash_text(std::string_view text) {
  std::uint64_t hash = 0xCBF29CE484222325ULL;
  for (const char byte : text) hash = (hash ^ static_cast<unsigned char>(byte)) * 0x100000001B3ULL;
  return hash;
}

}  // namespace situate
