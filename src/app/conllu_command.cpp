#include <fmt/core.h>

#include <charconv>
#include <map>

#include "app/command_line.hpp"
#include "base/output_file.hpp"
#include "owl/vocabulary.hpp"
#include "rdf/reader.hpp"

namespace situate {
namespace {

struct ConlluCall {
  std::vector<std::filesystem::path> files;
  std::filesystem::path output = "-";

  void declare(Options& options) {
    options.paths("data", files, "RDF that `annotate --from conllu --keep` wrote").required = true;
    options.value("-o,--output", "PATH", output, "The file to write (default: standard output)");
  }

  struct Block {
    std::size_t number = 0;
    std::string lines;
  };

  [[nodiscard]] ExitCode run() const {
    OutputFile file(output);
    const rdf::Term lines = sit("conllu");
    const rdf::Term number = sit("conlluNumber");
    for (const std::filesystem::path& path : files) {
      // A store gives triples back in any order, so the numbers restore it.
      std::map<std::string, Block> blocks;
      rdf::read_quads(path, [&](const rdf::Quad& quad) {
        const std::string& text = quad.object.text();
        if (quad.predicate == lines) blocks[quad.subject.text()].lines = text;
        if (quad.predicate == number)
          std::from_chars(text.data(), text.data() + text.size(), blocks[quad.subject.text()].number);
      });
      if (blocks.empty()) {
        throw Error(
            fmt::format("{}: it keeps no CoNLL-U; only `annotate --from conllu --keep` writes that", path.string()));
      }
      std::multimap<std::pair<std::string, std::size_t>, const std::string*> ordered;
      for (const auto& [iri, block] : blocks)
        ordered.insert({{iri.substr(0, iri.find_first_of("?#")), block.number}, &block.lines});
      for (const auto& entry : ordered) file.stream() << *entry.second << '\n';
    }
    file.commit();
    return ExitCode::success;
  }
};

const bool offers_conllu = offer<ConlluCall>(95, "conllu", "Get back the CoNLL-U that annotations were kept from");

}  // namespace
}  // namespace situate
