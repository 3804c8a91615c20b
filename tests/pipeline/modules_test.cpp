// The pipeline language, its operators, and the threads that run it.

#include <catch2/catch.hpp>
#include <latch>
#include <numeric>
#include <sstream>

#include "document/matches.hpp"
#include "input/reader.hpp"
#include "languages.hpp"
#include "pipeline/analyser.hpp"
#include "pipeline/annotate.hpp"
#include "pipeline/conveyor.hpp"
#include "pipeline/sections.hpp"
#include "shell.hpp"

namespace situate {
namespace {

using Catch::Contains;
using Catch::StartsWith;

void add_match(Sentence& sentence, Match match) {
  Matches matches = sentence.matches ? *sentence.matches : Matches();
  matches.all.push_back(std::move(match));
  sentence.matches = std::make_shared<const Matches>(std::move(matches));
}

/// The sentence's matches, each by its name.
std::string marks_of(const Sentence& sentence) {
  std::string text;
  for (const Match& match : sentence.matches ? sentence.matches->all : std::vector<Match>()) text += match.full_name;
  return text;
}

/// `mark(as = x, most = 3)` adds a match named x to each sentence that has fewer than 3.
ModuleLoader configure_mark(ModuleSettings& settings) {
  const Match match{.end = 1,
                    .type = {},
                    .label = Symbol(settings.text("label").value_or("")),
                    .full_name = settings.text("as").value_or("x")};
  const std::size_t most = settings.count("most", 1000).value_or(1000);
  return loader_of([=](const AnalyserWorker&) {
    return for_each_sentence([=](Sentence& sentence) {
      if (marks_of(sentence).size() >= most) return false;
      add_match(sentence, match);
      return true;
    });
  });
}

/// Marks each sentence with the next number of a counter in its memory.
ModuleLoader configure_count(const ModuleSettings& /*settings*/) {
  return loader_of([](const AnalyserWorker&) {
    return [](Stretch& stretch) {
      for (Sentence& sentence : stretch.sentences) {
        add_match(sentence, {.type = {}, .full_name = std::to_string(++stretch.memory->get<int>()) + ';'});
      }
      return true;
    };
  });
}

Pipeline pipeline_of(const std::string& text, const std::filesystem::path& folder = {}) {
  Registry registry = Registry::built_in();
  registry.add({"mark", {layer::tokens}, {layer::matches}, configure_mark});
  registry.add({"count", {layer::tokens}, {layer::matches}, configure_count, {}, "counter"});
  registry.add(sentence_module("fail", {layer::tokens}, {}, [](const Sentence& sentence) {
    return sentence.text == "stop" ? throw std::runtime_error("told to stop") : false;
  }));
  return {std::make_shared<const Source>(Source{"own", text}), {folder, SITUATE_SOURCE_DIR}, registry};
}

Annotator annotator_of(const std::string& text, const std::filesystem::path& folder = {}) {
  return {pipeline_of(text, folder), Analysers({test::files_of("paper")}, "", {}, [](const std::string&) {}),
          Installation{SITUATE_SOURCE_DIR "/data", SITUATE_BINARY_DIR "/languages"}};
}

std::vector<Sentence> annotated(const std::string& pipeline, const std::string& lines = "Die schöne Frau sieht sie",
                                const std::filesystem::path& folder = {}) {
  const Annotator annotator = annotator_of(pipeline, folder);
  Document document;
  document.name = "text";
  document.text = lines;
  Annotator::Worker(annotator).annotate(document, input::Format::lines);
  return document.sentences;
}

TEST_CASE("a fault in a pipeline is reported with its line before any text is read") {
  const auto [text, place, cause] = GENERATE(table<std::string, std::string, std::string>({
      {"tokens\n+ lexikon", "own:2:3", "unknown module 'lexikon'; there are tokens, lexicon"},
      {"tokens\n+ parse\n+ lexicon", "own:2:3",
       "'parse' needs the layer 'entries', which is not there at this point; it comes from: lexicon"},
      {"lexicon", "own:1:1", "needs the layer 'tokens'"},
      {"tokens + (lexicon |\nparse)", "own:2:1", "needs the layer 'entries'"},
      {"tokens + lexicon + parse + tags +\nmeaning", "own:2:1", "needs the layer 'tree'"},
      {"tokens + lexicon + parse +\n(meaning + tags)*", "own:2:2", "needs the layer 'tree'"},
      {"tokens + keep", "own:1:10", "program, --from conllu"},
      {"tokens + mark(\nmots = 2)", "own:2:1", "'mark' has no setting 'mots'; it has label, as, most"},
      {"tokens + mark(most = [1, 2])", "own:1:15", "takes one value"},
      {"tokens + mark(most = 0)", "own:1:15", "a number from 1 to 1000"},
      {"tokens + mark(as = a, as = b)", "own:1:23", "set twice"},
      {"a = b\nb = a\ntokens + a", "own:2:5", "'a' is defined in terms of itself"},
      {"a = mark\na = mark\ntokens", "own:2:1", "defined twice"},
      {"tokens\nlexicon", "own:2:1", "is a '+' missing"},
      {"tokens lexicon", "own:1:8", "expected '+'"},
      {"# nothing", "own:1:10", "has no pipeline"},
      {"tokens + mark merge first", "own:1:15", "follows branches in parentheses"},
      {"tokens + mark*0", "own:1:15", "a number from 1 to 1000"},
      {"version 2\ntokens", "own:1:9", "reads version 1"},
      {"tokens\nontology \"absent.ttl\"", "own:2:10", "there is no file absent.ttl"},
      {"ontology “farm.ttl”", "own:1:10", "straight quotes"},
      {"tokens +\nprogram(command = \"cat -n\")", "own:2:9", "no shell reads the command"},
      {std::string(60, '(') + "tokens", "own:1:", "limit of 50"},
      {"a=mark+mark+mark+mark\nb=a+a+a+a\nc=b+b+b+b\nd=c+c+c+c\ntokens+d+d+d+d", "own:", "limit of 1000 modules"},
  }));
  CHECK_THROWS_WITH(pipeline_of(text), StartsWith(place) && Contains(cause));
}

TEST_CASE("the pipelines that come with Situate are sound") {
  const std::vector<std::string> names = installed_pipelines(SITUATE_SOURCE_DIR);
  REQUIRE(std::ranges::count(names, "default") == 1);
  for (const std::string& name : names) {
    if (name == "stanza") continue;  // It needs Python.
    const Pipeline pipeline = read_pipeline(name, SITUATE_SOURCE_DIR, Registry::built_in());
    CHECK(pipeline.layers.contains(layer::terms));
    CHECK(pipeline.layers.contains(layer::tree) == (name != "shallow"));
  }
}

TEST_CASE("modules compose by sequence, parallel run and iteration") {
  const auto [expression, marks] = GENERATE(table<std::string, std::string>({
      {"a + b + a", "aba"},
      {"(a | b)", "ab"},
      {"(b | a) merge first", "b"},
      {"(a + b | b + mark(as = c))", "abc"},
      {"a + (mark(most = 1) | b) merge first", "ab"},
      {"(mark(as = p, label = PER) | mark(as = q, label = LOC) | a)", "pa"},
      {"mark(most = 3)*", "xxx"},
      {"mark(most = 3)*4 + b", "xxxb"},
      {"(mark(as = a, most = 4) + mark(as = b, most = 2))*", "abaa"},
      {"count + a + count", "1;a2;"},
  }));
  const std::string pipeline = "a = mark(as = a)\r\ntokens + " + expression + " % and then\r\nb = mark(as = 'b')";
  CHECK(marks_of(annotated(pipeline).at(0)) == marks);
}

TEST_CASE("parallel readings are pooled or chosen") {
  const auto readings = [](const std::string& merge) {
    return annotated("tokens + lexicon + (tags | parse | parse(readings = 5)) merge " + merge).at(0).readings;
  };
  const std::vector<Reading> all = readings("all");
  REQUIRE(all.size() == 3);
  CHECK((all[0].score == 0 && all[1].score == 5 * cost_unit && all[2].shallow));
  CHECK(readings("first").at(0).shallow);
  const std::vector<Reading> cheapest = readings("cheapest");
  CHECK((cheapest.size() == 1 && cheapest[0].strict));
}

TEST_CASE("an iteration that does not settle names its line") {
  CHECK_THROWS_WITH(annotated("tokens +\nmark(most = 3)*3"),
                    StartsWith("own:2:15: this iteration does not settle on sentence 1 of text: round 3"));
  CHECK(annotated("tokens + (lexicon + parse + meaning)*3").at(0).readings.size() == 1);
}

TEST_CASE("an outside program that fails names its line") {
  const auto [script, settings, cause] = GENERATE(table<std::string, std::string, std::string>({
      {"exit 3", "", "sh exited with status 3"},
      {"cat; exit 3", "", "sh exited with status 3"},
      {"kill -9 $$", "", "sh was killed by signal 9"},
      {"kill -9 $$", ", persistent = yes", "sh was killed by signal 9"},
      {"sleep 600; cat", ", timeout = 0.05", "did not answer within the time-out of 0.05 s"},
      {"exec >&-; sleep 600", ", timeout = 0.05", "did not answer within the time-out"},
      {"tac", ", timeout = 0.05, persistent = yes", "does it flush"},
      {"true", ", persistent = yes", "must answer batch after batch"},
      {"true", "", "was given 1 and wrote 0"},
      {"grep -v ^5", "", "sentence 1 had 5 and came back with 4"},
      {"echo Loading; cat", "", "its output:1:1: expected 10 columns"},
      {"yes", "", "wrote more than the limit"},
  }));
  CHECK_THROWS_WITH(annotated("tokens +\n  program(command = [sh, -c, '" + script + "']" + settings + ")"),
                    StartsWith("own:2:3: 'program' failed on sentence 1 of text: ") && Contains(cause));
}

TEST_CASE("an outside program's analysis is kept, and text and arguments stay text") {
  const test::Sandbox sandbox;
  sandbox.write("tag.sh", R"(printf '%s\n' "$1" >>started; exec sed -u 's/^\(1\t[^\t]*\)\t_/\1\tlemma/')");
  const std::string text = "$(touch made) `touch made`\nsie\nsie sieht";
  const bool persistent = GENERATE(false, true);
  const std::vector<Sentence> sentences = annotated(
      std::string("stretch 1\ntokens + program(command = [sh, tag.sh, '{language}; touch made'], persistent = ") +
          (persistent ? "yes" : "no") + ") + keep",
      text, sandbox.path(""));
  REQUIRE(sentences.size() == 3);
  CHECK(sentences[2].readings.at(0).words.at(0).lemma == "lemma");
  CHECK_THAT(sentences[2].given->lines, Contains("# sent_id = text-s3\n"));
  CHECK(std::ranges::count(sandbox.read("started"), '\n') == (persistent ? 1 : 3));
  CHECK_THAT(sandbox.read("started"), StartsWith("paper; touch made\n"));
  CHECK(!std::filesystem::exists(sandbox.path("made")));
}

TEST_CASE("more text than a pipe holds goes through an outside program") {
  std::string lines;
  for (int line = 0; line < 1500; ++line) lines += "Die schöne Frau sieht sie\n";
  CHECK(annotated("stretch 100000\ntokens + program(command = cat) + keep", lines).size() == 1500);
}

TEST_CASE("a long text is tokenised in pieces as it would be whole") {
  const auto [separator, format] = GENERATE(table<std::string, input::Format>(
      {{" ", input::Format::text}, {"\n\n", input::Format::text}, {"\r\n", input::Format::lines}}));
  Document whole;
  for (int count = 0; whole.text.size() < 110'000; ++count) {
    whole.text +=
        "Die Kühe 🐄 fraßen Donaudampfschifffahrtsgesellschaftsheu Nr. " + std::to_string(count) + " auf." + separator;
  }
  Document cut = whole;
  const Tokenizer tokenizer(SITUATE_SOURCE_DIR "/data/de/words");
  const auto places = [](const Sentence& one) {
    return std::tuple(one.begin, one.end, one.tokens.back().begin, one.text, one.opens_paragraph);
  };
  std::vector<Sentence> sentences;
  std::size_t sections = 0;
  StretchCutter cutter(cut, format, &tokenizer, pipeline_of("tokens"));
  while (std::optional<Stretch> stretch = cutter.next()) {
    sections += stretch->closes_section ? 1 : 0;
    sentences.insert(sentences.end(), stretch->sentences.begin(), stretch->sentences.end());
  }
  CHECK(std::ranges::equal(sentences, input::take_sentences(whole, format, &tokenizer), {}, places, places));
  CHECK((sections == 3 || sections == 4));
}

/// Notes all that it is told, in one text.
struct Transcript final : Destination, AnnotationWriter {
  std::string text;

  void begin(const Document& /*document*/, const Language* /*language*/) override { text += "begin "; }
  void write(const Sentence& sentence) override { text += marks_of(sentence) + ' '; }
  void finish() override {}
  AnnotationWriter& writer(std::size_t /*assignment*/) override { return *this; }
  void note(const std::string& /*message*/) override {}
  void fault(std::size_t /*assignment*/, Fault /*kind*/, const Error& error) override { text += error.what(); }
  void advance(std::size_t /*assignment*/, const Summary& /*more*/, std::uint64_t /*bytes*/) override {}
  void close(std::size_t /*assignment*/) override { text += " close\n"; }
};

TEST_CASE("threads change neither what modules remember nor where a failure ends a file") {
  const test::Sandbox sandbox;
  std::string lines;
  for (int line = 0; line < 200; ++line) lines += "sie sieht\n";
  sandbox.write("a", lines);
  sandbox.write("b", "sie\nsie\nsie\nstop\n" + lines + "stop\n");
  const std::vector<Assignment> files{
      {{sandbox.path("a"), "a"}}, {{sandbox.path("b"), "b"}}, {{sandbox.path("a"), "c"}}};
  const Annotator annotator = annotator_of(
      "section 100\nstretch 3\ntokens + fail + program(command = cat, persistent = yes, copies = 2) + count + mark");
  const auto run = [&](std::size_t threads) {
    AnnotateOptions options;
    options.read.format = input::Format::lines;
    options.threads = threads;
    Transcript transcript;
    annotate(annotator, files, options, transcript);
    return transcript.text;
  };
  const std::string one = run(1);
  CHECK_THAT(one, StartsWith("begin 1;x 2;x 3;x") && Contains(" 10;x 1;x 2;x ") &&
                      Contains("begin 1;x 2;x 3;x own:3:10: 'fail' failed on sentences 4 to 5 of b: told to stop") &&
                      Contains("^ close\nbegin 1;x"));
  CHECK(run(4) == one);
}

Conveyor<int>::Plan counting_plan(std::size_t threads, int& made, std::vector<int>& delivered) {
  return {.threads = threads,
          .most_jobs = 8,
          .in_order = {false, true},
          .source = [&made] { return made < 1000 ? std::optional(made++) : std::nullopt; },
          .follows = [](int) { return true; },
          .work = {},
          .sink = [&delivered](int job) { delivered.push_back(job); }};
}

TEST_CASE("jobs keep their order where they must, though the first ends after the second") {
  int made = 0;
  std::vector<int> delivered;
  std::vector<int> seen_in_order;
  std::latch second_done(1);
  Conveyor<int>::Plan plan = counting_plan(3, made, delivered);
  plan.work = [&](std::size_t, std::size_t stage, const int& job) {
    if (stage == 0 && job == 0) second_done.wait();
    if (stage == 0 && job == 1) second_done.count_down();
    if (stage == 1) seen_in_order.push_back(job);
  };
  Conveyor<int>::run(plan);
  std::vector<int> expected(1000);
  std::iota(expected.begin(), expected.end(), 0);
  CHECK(delivered == expected);
  CHECK(seen_in_order == expected);
}

TEST_CASE("a job's exception stops all threads, and only a bounded number have been read") {
  int made = 0;
  std::vector<int> delivered;
  Conveyor<int>::Plan plan = counting_plan(GENERATE(1, 4), made, delivered);
  plan.work = [](std::size_t, std::size_t, const int& job) {
    if (job == 3) throw Error("job 3");
  };
  CHECK_THROWS_WITH(Conveyor<int>::run(plan), "job 3");
  CHECK(delivered.size() <= 3);
  CHECK(made <= 3 + 8);
}

}  // namespace
}  // namespace situate
