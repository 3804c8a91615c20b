#pragma once

#include <filesystem>
#include <ostream>
#include <string>
#include <vector>

#include "logic/statement.hpp"

namespace situate {

/// A grammar with its mappings, as it goes into an OWL file and comes out of one.
struct ExportedGrammar {
  std::string name;      ///< Gives the namespace.
  std::string language;  ///< The folder whose words and weights go with it.
  std::vector<Statement> statements;
  std::vector<std::string> warnings = {};  ///< From reading: added axioms that take effect in part or not at all.
};

/// Writes OWL 2 DL in Turtle. Annotations hold every statement, and axioms hold what OWL can say of it.
void write_exported_grammar(const ExportedGrammar& grammar, std::ostream& out);

/// Reads an export in any syntax that `import_ontologies` reads. The statements are those that were exported, less
/// what was removed from the axioms and with what was added to them.
ExportedGrammar read_exported_grammar(const std::filesystem::path& file);

}  // namespace situate
