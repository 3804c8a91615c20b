#pragma once

#include <cstdint>
#include <string_view>

namespace situate {

/// The 64-bit FNV-1a hash. Unlike std::hash it is the same on every machine, so it may appear in output.
constexpr std::uint64_t digest(std::string_view bytes) {
  std::uint64_t hash = 0xCBF29CE484222325U;
  for (const char byte : bytes) hash = (hash ^ static_cast<unsigned char>(byte)) * 0x100000001B3U;
  return hash;
}

}  // namespace situate
