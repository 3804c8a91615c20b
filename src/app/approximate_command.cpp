#include <fmt/core.h>

#include "app/environment.hpp"
#include "base/output_file.hpp"
#include "syntax/approximation.hpp"

namespace situate {
namespace {

struct ApproximateCall {
  LanguageChoice choice;
  Approximation::Mode mode = Approximation::Mode::equivalence;
  std::filesystem::path output = "-";

  void declare(Options& options) {
    choice.declare(options);
    options.choice<Approximation::Mode>(
        "--under", mode,
        {{"equivalence", Approximation::Mode::equivalence}, {"subsumption", Approximation::Mode::subsumption}},
        "When two categories are one symbol (default: equivalence)");
    options.value("-o,--output", "PATH", output, "The file to write (default: standard output)");
  }

  [[nodiscard]] ExitCode run() const {
    LanguageFiles files = find_language(choice);
    files.weights.clear();
    OutputFile file(output);
    const Language language(files);
    std::vector<Symbol> entries;
    for (const LexicalDescription& entry : language.lexicon.descriptions()) entries.push_back(entry.description);
    const Approximation approximation = approximate(language.grammar, entries, mode);
    write_approximation(approximation, entries, file.stream());
    file.commit();
    report(fmt::format("{} for categories, {}, {}", counted(approximation.categories, "symbol"),
                       counted(approximation.symbols.size() - approximation.categories - 1, "helper"),
                       counted(approximation.productions.size(), "production")));
    return ExitCode::success;
  }
};

const bool offers_approximate =
    offer<ApproximateCall>(120, "approximate", "Write a context-free grammar that accepts all that ours does");

}  // namespace
}  // namespace situate
