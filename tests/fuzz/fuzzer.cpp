// libFuzzer's entry points. SITUATE_FUZZ names the target; without it, the targets are listed.

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <fstream>
#include <iostream>

#include "fuzz/mutator.hpp"

namespace {

situate::fuzz::Target chosen;

void write_seeds(const std::filesystem::path& corpus) {
  int count = 0;
  for (std::size_t trial = 0; trial < chosen.trials.size(); ++trial) {
    for (const std::string& seed : chosen.trials[trial].seeds) {
      std::ofstream(corpus / ("seed-" + std::to_string(++count)), std::ios::binary)
          << situate::fuzz::Target::letter_of(trial) << seed;
    }
  }
}

}  // namespace

extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* bytes, std::size_t size, std::size_t room);

/// The first argument is the corpus, and gets the seeds; or it is one input to try again.
extern "C" int LLVMFuzzerInitialize(const int* count, char*** arguments) {
  const char* const name = std::getenv("SITUATE_FUZZ");
  const auto& targets = situate::fuzz::targets();
  if (name == nullptr || !targets.contains(name) || *count < 2) {
    for (const auto& target : targets) std::cout << target.first << '\n';
    std::exit(name == nullptr ? 0 : 2);
  }
  chosen = targets.at(name)();
  if (std::filesystem::is_directory((*arguments)[1])) write_seeds((*arguments)[1]);
  return 0;
}

extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* bytes, std::size_t size, std::size_t room, unsigned seed) {
  static const situate::fuzz::Mutator mutator(chosen);
  std::minstd_rand random(seed);
  if (size == 0 || random() % 3 == 0) return LLVMFuzzerMutate(bytes, size, room);
  std::string input(bytes, bytes + size);
  mutator.mutate(input, random);
  input.resize(std::min(input.size(), room));
  std::ranges::copy(input, bytes);
  return input.size();
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  chosen.accepts({reinterpret_cast<const char*>(bytes), size});
  return 0;
}
