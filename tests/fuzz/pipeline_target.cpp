#include "base/source.hpp"
#include "batch/record.hpp"
#include "fuzz/target.hpp"
#include "pipeline/pipeline.hpp"

namespace situate::fuzz {
namespace {

/// Reading and checking a pipeline starts no program and loads no file.
void read_pipeline_bytes(std::string_view bytes) {
  static const Registry registry = Registry::built_in();
  const Pipeline pipeline(read_source(as_file(bytes, "own.pipeline")), {}, registry);
}

const bool has_pipeline_target = add_target(
    "pipeline", {read_pipeline_bytes,
                 {project_file("pipelines/default.pipeline"), project_file("pipelines/stanza.pipeline"),
                  "version 1\nsection 1000\nstretch 20\nmapping '.'\nparse = parse(readings = 3, strict = yes)\n"
                  "both = (tags | parse) merge cheapest\ntokens + (lexicon + both)*4 + terms % a comment\n"}});

const bool has_record_target =
    add_target("record", {[](std::string_view bytes) { batch::Record::from_text(bytes); }, {batch::Record().text()}});

}  // namespace
}  // namespace situate::fuzz
