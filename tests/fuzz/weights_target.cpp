#include "fuzz/target.hpp"
#include "syntax/model.hpp"

namespace situate::fuzz {
namespace {

constexpr std::size_t checksum_digits = 16;

/// With a right checksum, or no input would get past it.
void parse_weights(std::string_view bytes) {
  Model::from_bytes(std::string(bytes) + Model::checksum(bytes), "weights.bin");
}

std::string small_weights() {
  Model model;
  model.relation_names.emplace_back("nsubj");
  model.entries.set(1, -2);
  model.productions = Weights(3);
  const std::string bytes = model.to_bytes();
  return bytes.substr(0, bytes.size() - checksum_digits);
}

const bool has_weights = add_target(
    "weights", {parse_weights, {small_weights(), "situate weights 1\n\x01\x03obj\x02\x01\x01\x05\x02\x01\x02\x04"}});

}  // namespace
}  // namespace situate::fuzz
