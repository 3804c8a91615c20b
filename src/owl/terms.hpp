#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "meaning/ontology.hpp"
#include "owl/lexical_entries.hpp"
#include "owl/signature.hpp"

namespace situate {

/// The classes, individuals and object properties that a text can name, with their labels. `language` is as
/// for `import_ontologies`.
std::vector<OntologyTerm> collect_terms(const OntologyGraph& graph, const Signature& signature,
                                        const LexicalEntries& entries, const Situation& individuals, Symbol language);

/// "works for" for "worksFor", "Red Cross" for "RedCross" or "Red_Cross". Empty for a mere number such as "GO_0001".
std::string split_local_name(std::string_view name);

}  // namespace situate
