// Grammars as they are written and as they are exported, each with a parse.

#include <sstream>

#include "fuzz/small_grammar.hpp"
#include "fuzz/target.hpp"
#include "owl/exported_grammar.hpp"

namespace situate::fuzz {
namespace {

void parse_with(std::vector<Statement> statements) {
  const Grammar grammar(std::move(statements), "grammar");
  const Model model;
  Parser(grammar, model).parse(small_sentence(), {.readings = 2, .reasons = true});
}

void read_written_grammar(std::string_view bytes) {
  refuse_devices(bytes);
  parse_with(read_statements(as_source(bytes)));
}

void read_grammar_export(std::string_view bytes) {
  refuse_devices(bytes);
  parse_with(read_exported_grammar(as_file(bytes, "export.ttl")).statements);
}

const std::string small = project_file("tests/fuzz/seeds/small.dl");

const bool has_grammar = add_target(
    "grammar", {{"syntax/grammar.cpp", "syntax/templates.cpp", "logic/resolver.cpp", "logic/definitions.cpp"},
                {{read_written_grammar,
                  {small, small + "trace :< sign.\ntracing :< feat.\nempty_sign(trace & cat:n, tracing).\n"
                                  "functor(cat:v, head_dtr).\ninternal(trace).\nnp => some(tracing, word).\n"}}}});

Target export_target() {
  std::ostringstream out;
  write_exported_grammar({"small", "small", read_statements(as_source(small))}, out);
  return {{"owl"}, {{read_grammar_export, {out.str()}}}};
}

const bool has_export = add_target("export", export_target);

}  // namespace
}  // namespace situate::fuzz
