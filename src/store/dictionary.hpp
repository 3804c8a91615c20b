#pragma once

#include <cstdint>
#include <deque>
#include <string>
#include <string_view>
#include <vector>

#include "rdf/term.hpp"

namespace situate::store {

/// The number of a term, from 1. 0 stands for no term: a wildcard, an unbound variable, or the default graph.
using Id = std::uint32_t;

/// A term as one string, its key: a letter for its kind, any language or datatype and a NUL, then its text. Two terms
/// are the same if their keys are. Keys are stored, so a change here needs a new version of the index.
void assign_key(std::string& key, const rdf::TermView& term);
std::string key_of(const rdf::TermView& term);
rdf::TermView term_of(std::string_view key);

/// Numbers keys in the order in which they come. The views that it gives out stay valid as long as it lives.
class Dictionary {
 public:
  Id add(std::string_view key);
  [[nodiscard]] std::string_view key(Id id) const { return keys_[id - 1]; }
  [[nodiscard]] Id size() const { return static_cast<Id>(keys_.size()); }
  [[nodiscard]] std::size_t memory() const { return key_bytes_ + keys_.size() * 64; }

 private:
  struct Slot {
    std::uint32_t hash = 0;
    Id id = 0;
  };
  void grow();

  std::deque<std::string> blocks_;
  std::vector<std::string_view> keys_;
  std::vector<Slot> slots_;
  std::size_t key_bytes_ = 0;
};

}  // namespace situate::store
