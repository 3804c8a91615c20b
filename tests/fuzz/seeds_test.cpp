#include <catch2/catch.hpp>

#include "base/source.hpp"
#include "fuzz/target.hpp"

namespace situate::fuzz {
namespace {

// Any exception but an Error fails these tests.

TEST_CASE("each parser takes its seeds, and takes or refuses their first halves") {
  REQUIRE_FALSE(targets().empty());
  for (const auto& [name, make] : targets()) {
    const Target target = make();
    for (const Trial& trial : target.trials) {
      for (const std::string_view seed : trial.seeds) {
        INFO(name << ": " << seed.substr(0, 200));
        // A fuzzer that starts from refused inputs gets nowhere.
        CHECK_NOTHROW(trial.run(seed));
        CHECK_NOTHROW(target.accepts(Target::letter_of(&trial - target.trials.data()) +
                                     std::string(seed.substr(0, seed.size() / 2))));
      }
    }
  }
}

TEST_CASE("the inputs that once broke a parser are taken or refused") {
  for (const auto& folder : std::filesystem::directory_iterator(SITUATE_SOURCE_DIR "/tests/fuzz/findings")) {
    const Target target = targets().at(folder.path().filename())();
    for (const auto& file : std::filesystem::directory_iterator(folder)) {
      INFO(file.path());
      CHECK_NOTHROW(target.accepts(read_file(file)));
    }
  }
}

}  // namespace
}  // namespace situate::fuzz
