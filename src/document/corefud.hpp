#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "document/references.hpp"

namespace situate {

/// The lines of a CoNLL-U sentence with its references in CorefUD's `Entity=`, in place of any that they had, and with
/// the comments that declare the attribute and explain the choices. An entity's identifier is made of the document's
/// and of its own place, since CorefUD wants no two in a corpus to be the same.
std::string with_references(std::string lines, const References* references, std::string_view document_id);

/// A mention that the input came with.
struct GivenMention {
  std::size_t start = 0;
  std::size_t end = 0;
  std::string entity;
  bool operator==(const GivenMention&) const = default;
};

/// The mentions in the lines of one CoNLL-U sentence. Each part of a discontinuous one is a mention, and those of empty
/// nodes are passed over. Throws an Error for brackets that do not match, or nest over 100 deep.
std::vector<GivenMention> read_mentions(std::string_view lines);

}  // namespace situate
