#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "patterns/scan.hpp"

namespace situate::patterns {

/// A way in which the names of a type come again.
struct Shortening {
  enum class Part : std::uint8_t { whole, last_words, first_words, initials };

  Symbol label;
  Part part = Part::whole;
  float evidence = 0;  ///< What it adds to the tagger's log odds that such words are a name.
};

/// The names that a document has given so far, by the forms in which they can come again.
class ShortForms {
 public:
  /// Call it before each sentence.
  void next_sentence();

  /// Gives the match the full name, individual and gender of the latest name that it can be short for, or else keeps
  /// it as a new name.
  void join(Match& match, const Scan& scan, std::span<const Shortening> shortenings);

  /// Adds to `scores`, which go by `labels`, the evidence that some words repeat a recent name.
  void add_evidence(const Scan& scan, std::size_t start, std::size_t end, std::span<const Symbol> labels,
                    std::span<float> scores) const;

 private:
  struct Name {
    Symbol label;
    Symbol individual;
    std::string full_name;
    std::string gender;
    std::size_t last_sentence = 0;
  };
  struct Known {
    std::size_t name = 0;
    float evidence = 0;
    Casing casing = Casing::lower;
  };

  template <class Use>
  void for_each_known(const Scan& scan, std::size_t start, std::size_t end, const Use& use) const;
  void remember(const Match& match, const Scan& scan, const Shortening& shortening);
  void remember(Key key, const Known& known);

  std::vector<Name> names_;
  std::unordered_map<std::uint64_t, std::vector<Known>> known_;
  std::size_t sentence_ = 0;
};

}  // namespace situate::patterns
