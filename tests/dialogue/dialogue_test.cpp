#include "dialogue/dialogue.hpp"

#include <catch2/catch.hpp>
#include <sstream>

#include "base/rows.hpp"
#include "base/unicode.hpp"
#include "languages.hpp"
#include "shell.hpp"
#include "sparql/engine.hpp"
#include "sparql/parser.hpp"
#include "store/sources.hpp"

namespace situate::dialogue {
namespace {

using Catch::Contains;

const std::filesystem::path root = SITUATE_SOURCE_DIR;

struct Corpus {
  explicit Corpus(const store::Sources& sources)
      : data(store::open_dataset(sources)), knowledge(data, {test::files_of("de"), test::files_of("en")}) {}

  store::Dataset data;
  Knowledge knowledge;
};

store::Sources files(std::vector<std::filesystem::path> data, std::vector<std::filesystem::path> ontologies = {}) {
  store::Sources sources;
  sources.data = std::move(data);
  sources.ontologies = std::move(ontologies);
  return sources;
}

const Corpus& cinema() {
  static const Corpus corpus(files({root / "ontologies/cinema.ttl"}));
  return corpus;
}

/// The query that is shown must give the answer that is shown.
void check_query(const Corpus& corpus, const Answer& answer) {
  const sparql::Query query =
      sparql::parse_query(std::make_shared<const Source>(Source{"query", answer.sparql}), "https://example.org/");
  std::ostringstream out;
  sparql::evaluate(query, corpus.data, *sparql::make_result_writer(sparql::ResultFormat::tsv, query, out));
  const std::string result = out.str();
  INFO(answer.sparql << result);
  if (answer.kind == Answer::Kind::truth) CHECK_THAT(result, Contains(answer.total > 0 ? "true" : "false"));
  if (answer.kind == Answer::Kind::count) CHECK(result == "?count\n" + answer.text + "\n");
  if (answer.kind == Answer::Kind::list) CHECK((split_at(result, "\n").size() > 1) == (answer.total > 0));
  for (const Item& item : answer.items) {
    if (answer.kind == Answer::Kind::list) CHECK_THAT(result, Contains(item.iri));
  }
}

/// A few answers may be wrong, since new weights can rank a question's readings anew.
void check_dialogues(const Corpus& corpus, const std::string& file, std::size_t tolerated) {
  std::istringstream lines(read_file(root / "tests/dialogue" / file));
  Dialogue dialogue(corpus.knowledge);
  std::vector<std::string> wrong;
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with('#')) continue;
    std::vector<std::string_view> cells = split_at(line, "\t");
    cells.resize(3);
    const Answer answer = dialogue.ask(cells[0]);
    const std::string given = answer.kind == Answer::Kind::fault ? "?" + answer.fault.words : answer.text;
    const auto is_named = [&](const std::string& rule) { return rule.starts_with(cells[2]); };
    const bool is_explained =
        cells[2].empty() || cells[2] == name_of(answer.theme) || std::ranges::any_of(answer.rules, is_named);
    if (given != cells[1] || !is_explained) wrong.push_back(line + " gives " + as_json(answer));
    if (!answer.sparql.empty()) check_query(corpus, answer);
  }
  CAPTURE(wrong);
  CHECK(wrong.size() <= tolerated);
}

TEST_CASE("the paper's dialogues resolve as it says") { check_dialogues(cinema(), "ellipsis.tsv", 0); }

TEST_CASE("questions on an ontology with its individuals") { check_dialogues(cinema(), "cinema.tsv", 2); }

TEST_CASE("questions on data without an ontology") {
  check_dialogues(Corpus(files({root / "tests/dialogue/library/data.ttl"})), "library/questions.tsv", 1);
}

TEST_CASE("questions on annotated text are answered with its sentences") {
  const test::Sandbox box;
  REQUIRE(box.run("cp $SOURCE/tests/dialogue/farm/*.txt . && situate annotate -j 1 de.txt en.txt -o text.ttl "
                  "--ontology $SOURCE/ontologies/farm.ttl --mapping $SOURCE/mappings/farm-frames.ttl")
              .status == 0);
  const Corpus corpus(files({box.path("text.ttl")}, {root / "ontologies/farm.ttl", root / "mappings/farm-frames.ttl"}));
  check_dialogues(corpus, "farm/questions.tsv", 1);
  for (const auto& [question, sentence] : {std::pair{"Wer frisst Gras?", "Die Kuh frisst Gras."},
                                           {"Wer stiehlt etwas?", "Der Fuchs stiehlt eine Gans."}}) {
    const Answer answer = Dialogue(corpus.knowledge).ask(question);
    REQUIRE(answer.items.size() == 1);
    REQUIRE(answer.items[0].support.size() == 1);
    CHECK(answer.items[0].support[0].text == sentence);
    CHECK(answer.items[0].support[0].document == "de.txt");
  }
}

TEST_CASE("no word of a question is ignored") {
  for (const auto& [question, words] :
       {std::pair<std::string, std::string>{"Welche Filme laufen im Scala ?", "Zürich nie blaue vielleicht 7"},
        {"Who directed a western ?", "Zürich never blue should 7"}}) {
    const std::string understood = Dialogue(cinema().knowledge).ask(question).understood;
    REQUIRE_FALSE(understood.empty());
    for (const std::string_view word : split_at(words, " ")) {
      for (std::size_t gap = question.find(' '); gap != std::string::npos; gap = question.find(' ', gap + 1)) {
        const std::string longer = question.substr(0, gap + 1) + std::string(word) + question.substr(gap);
        const Answer answer = Dialogue(cinema().knowledge).ask(longer);
        INFO(longer << " gives " << as_json(answer));
        CHECK(answer.understood != understood);
        if (word == "7") continue;  // It can be understood.
        CHECK(answer.fault.words == word);
        CHECK(answer.fault.begin == count_code_points(question.substr(0, gap + 1)));
      }
    }
  }
}

TEST_CASE("a fault or a deadline leaves the dialogue as it was") {
  Dialogue dialogue(cinema().knowledge);
  CHECK(dialogue.ask("Wer hat Matrix gedreht?").text == "Lana Wachowski");
  CHECK_THAT(dialogue.ask("Wer hat \xFF gedreht?").text, Contains("not UTF-8"));
  CHECK_THAT(dialogue.ask(std::string(2000, 'a')).text, Contains("1000 bytes"));
  CHECK(dialogue.ask("???").kind == Answer::Kind::fault);
  CHECK_THROWS_AS(dialogue.ask("Wo liegt das Scala?", {.deadline = std::chrono::steady_clock::now()}), sparql::Stopped);
  CHECK(dialogue.ask("Und Fargo?").text == "Joel Coen");
}

TEST_CASE("'does too' after a possessive has its strict and its sloppy reading, and labels stay text") {
  const test::Sandbox box;
  box.write("papers.ttl", R"(
    @prefix : <https://example.org/papers#> .
    @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
    :john a :Person ; rdfs:label "John" ; :revises :p1 ; :owns :p1 .
    :bill a :Person ; rdfs:label "Bill" ; :revises :p2 ; :owns :p2 .
    :mary a :Person ; rdfs:label "Mary" ; :revises :p1 .
    :ruth a :Person ; rdfs:label "Ruth" .
    :p1 a :Paper .  :p2 a :Paper .
    [] a :Person ; rdfs:label "O\"Hara } \\" ; :revises :p2 .)");
  const Corpus corpus(files({box.path("papers.ttl")}));
  Dialogue first(corpus.knowledge);
  REQUIRE(first.ask("Does John revise his paper?").text == "yes");
  const Answer sloppy = Dialogue(first).ask("And Bill does too?");
  CHECK(sloppy.text == "yes");
  CHECK_THAT(sloppy.understood, Contains("Bill –owns→"));
  const Answer strict = Dialogue(first).ask("And Mary does too?");
  CHECK(strict.text == "yes");
  CHECK_THAT(strict.understood, Contains("John –owns→"));
  CHECK(Dialogue(first).ask("And Ruth?").text == "no");
  CHECK(first.ask("Does O\"Hara } \\ revise a paper?").text == "yes");
}

TEST_CASE("the command reads standard input, and its exit code tells of a fault") {
  const test::Sandbox box;
  const test::Outcome outcome = box.run(R"(printf 'Wo liegt das Scala?\r\nHomepage?\r\n:sparql\r\nWo liegt das Roxy?' |
                 situate ask --lang de --explain --ontology $SOURCE/ontologies/cinema.ttl)");
  CHECK(outcome.status == 1);
  CHECK_THAT(outcome.out, Contains("Saarbrücken\n  Scala –liegt in→ Saarbrücken\n") &&
                              Contains("thematic relation: same entity") && Contains(":Scala :homepage ?answer") &&
                              Contains("not understood: 'Roxy'"));
  CHECK(box.run("situate ask").status == 2);
  CHECK(box.run("situate ask - </dev/null").status == 2);
  CHECK_THAT(box.run("situate ask --grammar paper $SOURCE/ontologies/cinema.ttl").err, Contains("no questions.tsv"));
}

}  // namespace
}  // namespace situate::dialogue
