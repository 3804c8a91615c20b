// libFuzzer's entry points. SITUATE_FUZZ names the target; without it, the targets are listed.

#include <cstdint>
#include <cstdlib>
#include <fstream>
#include <iostream>

#include "base/error.hpp"
#include "fuzz/target.hpp"

namespace {

const situate::fuzz::Target* chosen = nullptr;

}  // namespace

/// The first argument is the corpus, and gets the seeds; or it is one input to try again.
extern "C" int LLVMFuzzerInitialize(const int* count, char*** arguments) {
  const char* const name = std::getenv("SITUATE_FUZZ");
  const auto& targets = situate::fuzz::targets();
  if (name == nullptr || !targets.contains(name) || *count < 2) {
    for (const auto& target : targets) std::cout << target.first << '\n';
    std::exit(name == nullptr ? 0 : 2);
  }
  chosen = &targets.at(name);
  const std::filesystem::path corpus = (*arguments)[1];
  for (std::size_t index = 0; index < chosen->seeds.size() && is_directory(corpus); ++index) {
    std::ofstream(corpus / ("seed-" + std::to_string(index)), std::ios::binary) << chosen->seeds[index];
  }
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  try {
    chosen->parse({reinterpret_cast<const char*>(bytes), size});
  } catch (const situate::Error&) {  // A refusal with a message is a right answer.
  }
  return 0;
}
