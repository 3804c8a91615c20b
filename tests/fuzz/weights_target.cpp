#include <fmt/core.h>

#include "base/hash.hpp"
#include "syntax/model.hpp"
#include "target.hpp"

namespace situate::fuzz {
namespace {

constexpr std::size_t checksum_digits = 16;

/// With a right checksum, or no input would get past it.
void parse_weights(std::string_view bytes) {
  Model::from_bytes(fmt::format("{}{:016x}", bytes, hash_text(bytes)), "weights.bin");
}

std::string small_weights() {
  Model model;
  model.relation_names.emplace_back("nsubj");
  model.entries[1] = -2;
  model.productions = Weights(3);
  const std::string bytes = model.to_bytes();
  return bytes.substr(0, bytes.size() - checksum_digits);
}

const bool has_weights = add_target("weights", {parse_weights, {small_weights()}});

}  // namespace
}  // namespace situate::fuzz
