// What tells a run or the server what to do.

#include <array>

#include "batch/record.hpp"
#include "fuzz/target.hpp"
#include "pipeline/pipeline.hpp"
#include "server/access.hpp"

namespace situate::fuzz {
namespace {

/// Reading and checking a pipeline starts no program and loads no file.
void read_pipeline_bytes(std::string_view bytes) {
  static const Registry registry = Registry::built_in();
  const Pipeline pipeline(as_source(bytes), {SITUATE_SOURCE_DIR "/pipelines", SITUATE_SOURCE_DIR}, registry);
}

void read_request_parts(std::string_view bytes) {
  constexpr std::array<std::string_view, 2> offers{"text/turtle", "application/json"};
  const std::string text(bytes);
  const server::Request request{"POST", "/", {{"host", text}, {"content-type", text}}, server::read_form(bytes), {}};
  std::ignore = request.charset();
  std::ignore = request.number("from", 0, 100);
  server::negotiate(text + ",*/*;q=0.1", offers);
  try {
    server::Access().check(request);
  } catch (const Error&) {  // Most of these inputs are no host's name.
  }
}

const bool has_control = add_target(
    "control",
    {{"pipeline", "server/request.cpp", "server/access.cpp", "batch/record.cpp"},
     {{read_pipeline_bytes,
       {project_lines("pipelines/default.pipeline"), project_lines("pipelines/stanza.pipeline"),
        project_lines("pipelines/characters.pipeline"),
        "version 1\nsection 1000\nstretch 20\nmapping '.'\nparse = parse(readings = 3, strict = yes)\n"
        "both = (tags | parse) merge cheapest\ntokens + (lexicon + both)*4 + terms % a comment\n"}},
      {[](std::string_view bytes) { batch::Record::from_text(bytes); }, {batch::Record().text()}},
      {read_request_parts, {"query=ASK+%7B%7D&from=3", "text/*;q=0.5, text/plain; charset=\"utf-8\"", "[::1]:8000"}}}});

}  // namespace
}  // namespace situate::fuzz
