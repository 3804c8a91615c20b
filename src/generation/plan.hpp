#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "generation/vocabulary.hpp"

namespace situate::generation {

using PlanId = std::size_t;

/// One way to attach something to a head.
struct Attachment {
  std::vector<std::string> relations{};  ///< Any schema with one of these relations, or else
  Symbol schema{};                       ///< any of this name.
  std::vector<PlanId> plans{};           ///< Alternatives. None for a schema with one daughter.
  Cost cost = 0;
};

struct Dependent {
  std::vector<Attachment> ways;
  std::optional<Cost> omission{};      ///< What it costs to leave it out. None if it is needed.
  std::optional<std::size_t> after{};  ///< Another dependent, which is attached first.
};

/// A head word and what depends on it, with forms, categories and word order left to the grammar.
struct Plan {
  /// Whether the word or one of its auxiliaries is finite. An auxiliary passes that on to its head.
  enum class Finite : std::uint8_t { either, yes, no, passes };

  std::string predicate;  ///< For messages.
  const std::vector<WordChoice>* words = nullptr;
  std::vector<Dependent> dependents{};
  Finite finite = Finite::either;
  Cost cost = 0;
};

struct Plans {
  std::vector<Plan> all;  ///< A plan comes after those that it refers to.
  std::vector<PlanId> roots;
  /// What keeps the meaning from being said, such as a predication without a word.
  std::vector<std::string> problems;
};

/// Undoes the reading of predications from dependencies: each predication gets its words and its possible relations
/// to a head, and each property its function words. A `wide` plan offers unlikely function words too.
Plans plan(const Semantics& semantics, Vocabulary& vocabulary, const Usage& usage, bool wide);

}  // namespace situate::generation
