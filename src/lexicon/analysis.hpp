#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "document/document.hpp"
#include "lexicon/description.hpp"
#include "lexicon/endings.hpp"

namespace situate {

/// From the surest to the least sure.
enum class Origin : std::uint8_t { closed, dictionary, number, compound, derived, guess };

Symbol origin_name(Origin origin);

/// A lexical entry in the making.
struct Analysis {
  std::string lemma;
  Description description;
  Origin origin = Origin::dictionary;
  std::uint32_t flags = 0;  ///< Those of its stem.
  bool converted = false;   ///< Whether its ending made it another word than the stem's.
  bool has_particle = false;
  std::string stem_terms{};  ///< The part of its description that is the stem's.

  [[nodiscard]] bool has(std::uint32_t flag) const { return (flags & flag) != 0; }
  [[nodiscard]] LexicalEntry entry() const;
};

/// What a stem with this lemma and these terms is with an ending.
Analysis attach(std::string_view stem, std::string_view lemma, std::string_view terms, const Ending& ending);

void append(std::vector<Analysis>& analyses, std::vector<Analysis> more);

/// Merges the analyses of a lemma into as few as say exactly the same. Each keeps its surest origin.
void merge(std::vector<Analysis>& analyses);

}  // namespace situate
