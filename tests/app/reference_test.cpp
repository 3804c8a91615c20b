#include <catch2/catch.hpp>

#include "shell.hpp"

namespace situate::test {
namespace {

std::string completions(const std::string& words) {
  return Sandbox()
      .run("source <(situate completion bash); COMP_WORDS=(situate " + words +
           "); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _situate; echo ${COMPREPLY[*]}")
      .out;
}

TEST_CASE("Bash completes commands, options and their values") {
  CHECK(completions("ann") == "annotate\n");
  CHECK(completions("parse --expl") == "--explain\n");
  CHECK(completions("annotate --to n") == "ntriples nquads\n");
  CHECK(completions("annotate --ontology ''") == "\n");
  CHECK(completions("completion z") == "zsh\n");
}

TEST_CASE("The manual page has every option, and troff has nothing to say about it") {
  const Outcome page = Sandbox().run(R"(situate manual | MANWIDTH=120 man --warnings -l - >page
    for flag in $(situate serve --help | grep -oP '^  \K--[a-z-]+'); do grep -q -e $flag page || exit 1; done; cat page)");
  CHECK(page.status == 0);
  CHECK(page.err.empty());
  CHECK_THAT(page.out, Catch::Contains("situate parse [options] [sentence]") && Catch::Contains("--max-answer N"));
}

}  // namespace
}  // namespace situate::test
