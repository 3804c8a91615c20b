#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "pipeline/annotate.hpp"

namespace situate::batch {

struct Shard {
  static constexpr std::size_t most = 100'000;

  std::size_t number = 1;  ///< From 1 to `count`.
  std::size_t count = 1;

  /// From "3/8".
  static std::optional<Shard> read(std::string_view text);
};

/// What a shard does of one file.
struct Portion {
  Input input;
  std::uint64_t size = 0;  ///< Of the file on disk. 0 where it is not known, as for a pipe.
  std::uint64_t from = 0;  ///< In bytes on disk, like the next.
  std::uint64_t to = 0;
  /// The shards that have a portion of this file.
  std::size_t first_shard = 1;
  std::size_t last_shard = 1;

  [[nodiscard]] bool is_whole() const { return first_shard == last_shard; }
};

/// Lays the files end to end in the order of their names, and gives each shard an equal run of the bytes. A file of at
/// most `whole_bytes` goes to the shard that has its middle. The portions come in the order of `inputs`.
std::vector<Portion> portions_of(std::span<const Input> inputs, Shard shard, std::uint64_t whole_bytes);

/// The same part of the file's text. For less than the whole, it reads the file's start to learn how long that is.
Share share_of(const Portion& portion, const input::ReadOptions& options);

}  // namespace situate::batch
