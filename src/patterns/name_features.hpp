#pragma once

#include <cstdint>
#include <deque>
#include <span>
#include <vector>

#include "patterns/lattice.hpp"
#include "patterns/scan.hpp"

namespace situate::patterns {

/// Lays out a sentence for the name tagger. It sees spellings, gazetteers and the lexicon's entries, and nothing that
/// the parser has learned. It remembers descriptions, so use one for each thread.
///
/// Stored weights depend on the features and their order: changing them means training again.
class NameFeatures {
 public:
  /// Besides an entry's concepts it sees these attributes.
  explicit NameFeatures(std::vector<std::string> attributes) : attributes_(std::move(attributes)) {}

  /// The result is valid until the next call.
  const Lattice& lattice(const Scan& scan);

 private:
  static constexpr std::uint32_t no_group = ~0U;

  /// A few distinct hashes, and one for all of them.
  struct Bag {
    std::array<std::uint64_t, 10> items;
    std::size_t size = 0;
    std::uint64_t all = 0;

    void add(std::uint64_t item);
  };
  struct Described {
    std::uint64_t word_class = 0;
    std::vector<std::uint64_t> traits;
  };
  struct Place {
    const Form* form = nullptr;
    std::uint64_t shape = 0;  ///< With whether a capital says anything here.
    std::uint64_t lemma = 0;
    std::uint64_t standing = 0;  ///< Its word classes in the dictionary, or else how the lexicon made sense of it.
    Bag classes;                 ///< Word classes with their origins.
    Bag traits;
    Bag listed;            ///< The kinds that it is listed in, each with its place in the listed name.
    bool is_open = false;  ///< It belongs to no closed class, and is no mark.
    bool is_unknown = false;
    bool is_described = false;
    bool starts_listed = false;
    bool ends_listed = false;
    std::uint32_t first = no_group;
    std::uint32_t last = no_group;
    std::uint32_t inside = no_group;
    std::uint32_t junction = no_group;
  };
  class Group;

  void lay_out(const Scan& scan);
  /// It serves for an origin too, which is a description of one word.
  const Described& described(Symbol description);
  /// With its lexical entries read. Beyond the sentence there is an empty place.
  Place& at(std::ptrdiff_t word);
  [[nodiscard]] bool may_start(std::size_t word);
  void add_candidate(std::size_t start, std::size_t end);
  std::uint32_t first_group(std::ptrdiff_t word);
  std::uint32_t last_group(std::ptrdiff_t word);
  std::uint32_t inside_group(std::ptrdiff_t word);
  std::uint32_t junction_group(std::ptrdiff_t word);
  std::uint32_t whole_group(std::size_t start, std::size_t end);

  std::vector<std::string> attributes_;
  std::vector<std::uint32_t> numbers_;  ///< By symbol, into `descriptions_`, or 0.
  std::deque<Described> descriptions_{1};
  const Scan* scan_ = nullptr;
  Form no_form_;
  Place beyond_;
  std::vector<Place> places_;
  Lattice lattice_;
};

}  // namespace situate::patterns
