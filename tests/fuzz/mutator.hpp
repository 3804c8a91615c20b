#pragma once

#include <cstddef>
#include <random>
#include <string>
#include <vector>

#include "fuzz/target.hpp"

namespace situate::fuzz {

/// Changes an input by whole words and lines. Most changes of single bytes end at the first syntax error, while these
/// reach the code behind the parser.
class Mutator {
 public:
  explicit Mutator(const Target& target);

  /// Leaves the first byte, which chooses the trial. The input must have one.
  void mutate(std::string& input, std::minstd_rand& random) const;

 private:
  const Target* target_;
  std::vector<std::string> keywords_;
};

}  // namespace situate::fuzz
