#include <catch2/catch.hpp>

#include "pipeline/inputs.hpp"
#include "pipeline/language.hpp"
#include "shell.hpp"

namespace situate {
namespace {

namespace fs = std::filesystem;
using Catch::Contains;

TEST_CASE("files outside the working directory get distinct names that hide their paths") {
  const test::Sandbox sandbox;
  for (const char* file : {"a/texts/x.txt", "a/texts/sub/\xE4.txt", "a/texts/.hidden", "b/texts/x.txt"}) {
    sandbox.write(file, "");
  }
  fs::create_directory_symlink("..", sandbox.path("a/texts/sub/cycle"));
  fs::create_directory(sandbox.path("empty"));
  std::string skipped;
  const std::vector arguments{sandbox.path("a/texts/"),           sandbox.path("b/texts/x.txt"), sandbox.path("empty"),
                              sandbox.path("b/../a/texts/x.txt"), fs::path("./sub/../y.txt"),    fs::path("-")};
  const std::vector<Input> inputs = list_inputs(arguments, [&](const Error& error) { skipped += error.what(); });

  REQUIRE(inputs.size() == 5);
  CHECK_THAT(inputs[0].name, Catch::Matches("texts-[0-9a-f]{8}/sub/%E4.txt"));
  CHECK_THAT(inputs[1].name, Catch::Matches("texts-[0-9a-f]{8}/x.txt"));
  CHECK_THAT(inputs[2].name, Catch::Matches("texts-[0-9a-f]{8}/x.txt"));
  CHECK(inputs[1].name != inputs[2].name);
  CHECK(inputs[3].name == "y.txt");
  CHECK(inputs[4].name == "-");
  CHECK_THAT(skipped, Catch::EndsWith("empty: no files in this folder"));
}

TEST_CASE("a copy of a grammar keeps its language's lexicon and mappings") {
  const test::Sandbox sandbox;
  for (const char* file : {"data/xx/grammar.dl", "lexicons/xx.lexicon", "mappings/xx-b.dl", "mappings/xx-a.dl",
                           "mappings/xxy-a.dl", "mine/grammar.dl", "mine/mappings/own.dl"}) {
    sandbox.write(file, "");
  }
  const Installation installation{sandbox.path("data"), sandbox.path("lexicons")};
  const std::string mine = sandbox.path("mine/");
  CHECK(find_language(installation, "xx").mappings.size() == 2);
  CHECK(find_language(installation, mine).compiled_lexicon.empty());

  sandbox.write("mine/language", "xx\r\n");
  const LanguageFiles files = find_language(installation, mine);
  CHECK(files.name == "mine");
  CHECK(files.compiled_lexicon == sandbox.path("lexicons/xx.lexicon"));
  CHECK(files.mappings == std::vector{sandbox.path("mappings/xx-a.dl"), sandbox.path("mappings/xx-b.dl"),
                                      sandbox.path("mine/mappings/own.dl")});

  sandbox.write("mine/language", "yy");
  CHECK_THROWS_WITH(find_language(installation, mine), Contains("the words of 'yy' are not compiled"));
  CHECK_THROWS_WITH(find_language(installation, "yy"), Contains("no such grammar") && Contains("has xx"));
}

}  // namespace
}  // namespace situate
