#pragma once

#include <cstddef>
#include <vector>

#include "logic/concept.hpp"
#include "syntax/grammar.hpp"

namespace situate {

/// A tree of schemata over lexical entries, as a parser finds it.
struct Derivation {
  const Schema* schema = nullptr;  ///< None for a word or an empty sign.
  std::vector<Derivation> daughters;
  Concept description;  ///< Of a word or an empty sign.
  int word = -1;        ///< The word's place in its sentence; for a phrase, its head word's.
  int entry = -1;
  /// What the chart took the sign to be, where reasons were asked for. Replay does not use it.
  Concept category;
  /// What learned weights charge for this sign.
  std::vector<Exception> learned;

  [[nodiscard]] bool is_word() const { return schema == nullptr && word >= 0; }
};

}  // namespace situate
