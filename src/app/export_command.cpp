#include "app/environment.hpp"
#include "base/output_file.hpp"
#include "owl/exported_grammar.hpp"

namespace situate {
namespace {

namespace fs = std::filesystem;

ExportedGrammar grammar_to_export(const LanguageChoice& choice) {
  if (fs::is_regular_file(choice.grammar)) return read_exported_grammar(choice.grammar);
  const LanguageFiles language = find_language(choice);
  std::vector<fs::path> files{language.folder / "grammar.dl"};
  files.insert(files.end(), language.mappings.begin(), language.mappings.end());
  // An installed grammar is found by its name on any machine.
  const bool is_installed = language.folder != fs::path(choice.grammar);
  return {language.name, is_installed ? language.name : fs::canonical(language.folder).string(),
          read_statements(files)};
}

struct ExportCall {
  LanguageChoice choice;
  fs::path output = "-";

  void declare(Options& options) {
    choice.declare(options);
    options.value("-o,--output", "FILE", output, "Where to write the Turtle");
  }

  [[nodiscard]] ExitCode run() const {
    if (!choice.weights.empty())
      throw UsageError("an export holds no learned weights: give --weights when you parse with it");
    const ExportedGrammar grammar = grammar_to_export(choice);
    for (const std::string& warning : grammar.warnings) report("warning: " + warning);
    OutputFile file(output);
    write_exported_grammar(grammar, file.stream());
    file.commit();
    return ExitCode::success;
  }
};

const bool offers_export = offer<ExportCall>(40, "export", "Write a grammar as OWL");

}  // namespace
}  // namespace situate
