#include <catch2/catch.hpp>
#include <latch>
#include <numeric>

#include "pipeline/inputs.hpp"
#include "pipeline/language.hpp"
#include "pipeline/ordered_pool.hpp"
#include "shell.hpp"

namespace situate {
namespace {

namespace fs = std::filesystem;
using Catch::Contains;

TEST_CASE("jobs come back in order, though the first ends after the second") {
  std::latch second_done(1);
  std::vector<int> delivered;
  std::size_t most_waiting = 0;
  const auto work = [&](std::size_t, int& job) {
    if (job == 0) second_done.wait();
    if (job == 1) second_done.count_down();
    job += 1000;
  };
  OrderedPool<int> pool(3, work, [&](const int& job) { delivered.push_back(job); });
  std::vector<int> expected(1000);
  std::iota(expected.begin(), expected.end(), 1000);
  for (std::size_t job = 0; job < expected.size(); ++job) {
    pool.add(static_cast<int>(job));
    most_waiting = std::max(most_waiting, job + 1 - delivered.size());
  }
  pool.finish();
  CHECK(delivered == expected);
  CHECK(most_waiting <= 3 * 64);
}

TEST_CASE("a job's error is thrown in its turn") {
  std::vector<int> delivered;
  const auto run = [&](std::size_t workers) {
    const auto work = [](std::size_t, const int& job) {
      if (job == 3) throw Error("job 3");
    };
    OrderedPool<int> pool(workers, work, [&](const int& job) { delivered.push_back(job); });
    for (int job = 0; job < 1000; ++job) pool.add(job);
    pool.finish();
  };
  const std::size_t workers = GENERATE(1, 4);
  CHECK_THROWS_WITH(run(workers), "job 3");
  CHECK(delivered == std::vector{0, 1, 2});
}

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
