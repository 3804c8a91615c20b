#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "generation/generator.hpp"
#include "generation/transfer_rules.hpp"

namespace situate::generation {

/// Whether the noun has the periphrasis's property by its derivation, as "Lehrerin" has its gender and "Kuh" has not.
bool is_derived(const Periphrasis& periphrasis, Generator& language, const std::string& lemma);

/// The node that the periphrasis added to the entity, if the entity has it.
std::optional<std::size_t> find_periphrasis(const Periphrasis& periphrasis, const Semantics& semantics,
                                            std::size_t entity);
/// Leaves the entity as `add_periphrasis` found it. The caller removes the `added` node.
void undo_periphrasis(const Periphrasis& periphrasis, Semantics& semantics, std::size_t entity, std::size_t added);
/// False, and nothing changes, if it would alter what the sentence says.
bool add_periphrasis(const Periphrasis& periphrasis, Semantics& semantics, std::size_t entity, const Cues& cues);

/// The entities of `wanted` that have a number, which the sentence with the meaning `found` does not show.
std::vector<std::size_t> hidden_numbers(const Semantics& wanted, const Semantics& found);

}  // namespace situate::generation
