// Whole pipelines. Whatever the text, what they write can be read back.

#include <sstream>

#include "document/conllu_reader.hpp"
#include "fuzz/target.hpp"
#include "languages.hpp"
#include "pipeline/analyser.hpp"
#include "pipeline/in_memory.hpp"
#include "rdf/reader.hpp"

namespace situate::fuzz {
namespace {

Annotator annotator_for(const std::string& pipeline, GivenAnalysis given) {
  const Installation installation{SITUATE_SOURCE_DIR "/data", SITUATE_BINARY_DIR "/languages"};
  return {read_pipeline(pipeline, installation.root(), Registry::built_in(), given),
          Analysers({test::files_of("de"), test::files_of("en")}, "",
                    {{SITUATE_SOURCE_DIR "/ontologies/farm.ttl"}, {SITUATE_SOURCE_DIR "/mappings/farm-frames.ttl"}},
                    [](const std::string&) {}),
          installation};
}

void read_back(const std::string& output, OutputFormat format) {
  if (format == OutputFormat::conllu) {
    read_conllu(as_source(output));
  } else if (format == OutputFormat::html) {
    require(output.find("<script>x") == std::string::npos, "markup in a text is escaped");
  } else {
    rdf::InputFile file("output", output);
    rdf::read_quad_views(file, [](const rdf::QuadView&) {});
  }
}

template <GivenAnalysis given>
void annotate_and_read_back(std::string_view bytes, input::Format from) {
  static const Annotator annotator = annotator_for(given == GivenAnalysis::none ? "characters" : "default", given);
  static Annotator::Worker worker(annotator);
  const OutputFormat format = output_formats.at(bytes.size() % output_formats.size()).format;
  TextInMemory text{.bytes = bytes.substr(0, 1000)};
  text.read.format = from;
  std::ostringstream out;
  annotate_in_memory(annotator, worker, text, *make_writer(out, format, "https://example.org/"));
  require_no_error([&] { read_back(out.str(), format); });
}

const bool has_annotate = add_target(
    "annotate",
    {{},
     {{[](std::string_view bytes) { annotate_and_read_back<GivenAnalysis::none>(bytes, input::Format::text); },
       {"Die Kuh frisst Gras. Sie gehört Frau Keller.", "„Komm!“, rief der König. Seine Tochter kam am 3. Mai.",
        "Mr. Lee paid $3.50, but he didn't see \"<script>x\".", "DER WOLF\n\n1. Er schläft im Wald \\ \"\"\""}},
      {[](std::string_view bytes) { annotate_and_read_back<GivenAnalysis::keep>(bytes, input::Format::conllu); },
       {project_file("tests/fuzz/seeds/sentences.conllu")}},
      {[](std::string_view bytes) { annotate_and_read_back<GivenAnalysis::none>(bytes, input::Format::json); },
       {R"({"id": "a b#ü%", "text": "Ja \u0001.", "a \"key\"": "x\ny", "n": [1, 2.5]})"}}}});

}  // namespace
}  // namespace situate::fuzz
