#pragma once

#include "pipeline/module.hpp"

namespace situate {

namespace patterns {
struct PatternFiles;
}

/// The modules that find names and patterns.
void add_name_modules(Registry& registry);

/// What all patterns for a language start with: the built-in types and gazetteer, numerals and lexical items. With
/// `names`, the tagger and the patterns for names follow. A file that the language lacks is left out.
patterns::PatternFiles built_in_patterns(const Installation& installation, const LanguageFiles& language, bool names);

}  // namespace situate
