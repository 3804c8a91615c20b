#include <catch2/catch.hpp>

#include "base/error.hpp"
#include "fuzz/target.hpp"

namespace situate::fuzz {
namespace {

/// Any other exception fails the test.
bool accepts(const Target& target, std::string_view bytes) {
  try {
    target.parse(bytes);
    return true;
  } catch (const Error&) {
    return false;
  }
}

TEST_CASE("each parser takes or refuses its seeds, whole and cut in half") {
  REQUIRE_FALSE(targets().empty());
  for (const auto& [name, target] : targets()) {
    INFO(name);
    std::size_t accepted = 0;
    for (const std::string_view seed : target.seeds) {
      accepted += accepts(target, seed) ? 1 : 0;
      accepts(target, seed.substr(0, seed.size() / 2));
    }
    // A fuzzer that starts from refused inputs alone gets nowhere.
    CHECK(accepted > 0);
  }
}

}  // namespace
}  // namespace situate::fuzz
