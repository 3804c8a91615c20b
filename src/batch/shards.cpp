#include "batch/shards.hpp"

#include <algorithm>
#include <charconv>
#include <numeric>

#include "input/reader.hpp"

namespace situate::batch {
namespace {

__extension__ using Wide = unsigned __int128;

/// `whole` times a fraction, rounded down, and the same on every machine.
std::uint64_t scaled(std::uint64_t whole, std::uint64_t above, std::uint64_t below) {
  return static_cast<std::uint64_t>(Wide{whole} * above / below);
}

/// As a Share counts it. Any figure would do that all shards agree on: a wrong one only makes them uneven.
std::uint64_t text_length(const Portion& portion, const input::ReadOptions& options) {
  constexpr std::uint64_t sample = std::uint64_t{256} << 20U;
  std::uint64_t length = 0;
  try {
    input::Reader reader(portion.input.path, portion.input.name, options,
                         {[](const std::string&) {}, [](const Error&) {}});
    while (const std::optional<Document> chunk = reader.next()) {
      length += Share::length_of(*chunk);
      if (length > sample && reader.bytes_read() < portion.size)
        return scaled(length, portion.size, reader.bytes_read());
    }
  } catch (const Error&) {
    return length;  // The run itself will come to this fault.
  }
  return length;
}

}  // namespace

std::optional<Shard> Shard::read(std::string_view text) {
  Shard shard{0, 0};
  const char* end = text.data() + text.size();
  const char* slash = std::from_chars(text.data(), end, shard.number).ptr;
  if (slash == end || *slash != '/' || std::from_chars(slash + 1, end, shard.count).ptr != end) return std::nullopt;
  return shard.number >= 1 && shard.number <= shard.count && shard.count <= most ? std::optional(shard) : std::nullopt;
}

std::vector<Portion> portions_of(std::span<const Input> inputs, Shard shard, std::uint64_t whole_bytes) {
  std::vector<Portion> portions;
  portions.reserve(inputs.size());
  std::uint64_t total = 0;
  for (const Input& input : inputs) {
    std::error_code unknown;
    const std::uint64_t size = input.path == "-" ? 0 : std::filesystem::file_size(input.path, unknown);
    portions.push_back({input, unknown ? 0 : size, 0, unknown ? 0 : size});
    total += std::max<std::uint64_t>(portions.back().size, 1);
  }
  if (shard.count == 1) return portions;

  const auto shard_at = [&](std::uint64_t byte) { return scaled(byte, shard.count, total) + 1; };
  // The first byte that `shard_at` gives to this number or a later one.
  const auto start_of = [&](std::size_t number) {
    return total - scaled(total, shard.count + 1 - number, shard.count);
  };
  std::vector<std::size_t> by_name(portions.size());
  std::iota(by_name.begin(), by_name.end(), 0);
  std::ranges::sort(by_name, {}, [&](std::size_t index) -> const std::string& { return inputs[index].name; });
  std::uint64_t start = 0;
  for (const std::size_t index : by_name) {
    Portion& portion = portions[index];
    const std::uint64_t end = start + std::max<std::uint64_t>(portion.size, 1);
    if (portion.size <= whole_bytes) {
      portion.first_shard = portion.last_shard = shard_at(start + portion.size / 2);
    } else {
      portion.first_shard = shard_at(start);
      portion.last_shard = shard_at(end - 1);
      portion.from = std::clamp(start_of(shard.number), start, end) - start;
      portion.to = std::clamp(start_of(shard.number + 1), start, end) - start;
    }
    start = end;
  }
  std::erase_if(portions, [&](const Portion& portion) {
    return shard.number < portion.first_shard || shard.number > portion.last_shard;
  });
  return portions;
}

Share share_of(const Portion& portion, const input::ReadOptions& options) {
  Share share;
  if (portion.is_whole()) return share;
  const std::uint64_t length = text_length(portion, options);
  share.from = scaled(length, portion.from, portion.size);
  if (portion.to < portion.size) share.to = scaled(length, portion.to, portion.size);
  return share;
}

}  // namespace situate::batch
