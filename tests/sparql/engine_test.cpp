// The W3C's suite and the comparison with Oxigraph are in scripts/checks. These tests need no outside data, and cover
// what those two do not: Unicode, limits, errors, threads, and the cases where pushing bindings inward could go wrong.

#include "sparql/engine.hpp"

#include <catch2/catch.hpp>
#include <sstream>
#include <thread>

#include "sparql/parser.hpp"
#include "store/builder.hpp"

namespace situate::sparql {
namespace {

using Catch::Contains;

const store::Dataset& farm() {
  static const store::Dataset data = [] {
    rdf::InputFile file("farm", R"(PREFIX : <x:>
      :berta :eats :grass, :hay ; :age 7 ; :mother :alma .  :alma :eats :hay ; :age 12.5 ; :mother :erna .
      :fox :eats :hen .  :g { :hen :eats :corn . :fox :eats :hen }  :h { :cat :eats :mouse })");
    store::Builder builder;
    builder.add_rdf(file);
    return store::Dataset(std::move(builder).build());
  }();
  return data;
}

Query parsed(const std::string& text) {
  constexpr std::array prefixes{rdf::Namespace{"", "x:"}, rdf::xsd};
  return parse_query(std::make_shared<Source>(Source{"q", text}), "", prefixes);
}

std::string written(const std::string& text, ResultFormat format, const EvaluationOptions& options = {},
                    std::size_t width = 0) {
  const Query query = parsed(text);
  std::ostringstream out;
  evaluate(query, farm(), *make_result_writer(format, query, out, width), options);
  return out.str();
}

/// The rows, with commas between the cells and a space after each row.
std::string rows(const std::string& text, const EvaluationOptions& options = {}) {
  std::string csv = written(text, ResultFormat::raw_csv, options);
  csv.erase(0, csv.find('\n') + 1);
  std::erase(csv, '\r');
  std::ranges::replace(csv, '\n', ' ');
  return csv;
}

const std::string endless =
    "?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l . ?m ?n ?o . ?p ?q ?r . ?s ?t ?u . ?v ?w ?x . ?y ?z [] . [] ?zz []";

TEST_CASE("expressions have their values") {
  const auto [expression, value] = GENERATE(table<std::string, std::string>({
      {R"(UCASE("Straße"))", "STRASSE"},
      {R"(LCASE("ÄRGER ΟΔΟΣ"))", "ärger οδος"},
      {R"(STRLEN("Kü🐄"))", "3"},
      {R"(SUBSTR("🐄Kühe", 3, 2))", "üh"},
      {R"(REGEX("ÜBER", "^\\w{2}er$", "i"))", "true"},
      {R"(REGEX("a\n", "a$"))", "false"},
      {R"(REGEX("e", "[a-z-[aeiou]]"))", "false"},
      {R"(REGEX("a", "("))", ""},
      {R"x(REPLACE("Kühe🐄!", "(ü)(.)e.", "$2$1\\$"))x", "Khü$!"},
      {R"(ENCODE_FOR_URI("ä b"))", "%C3%A4%20b"},
      {"0.1 + 0.2 = 0.3", "true"},
      {"9007199254740993 + 0", "9007199254740993"},
      {"-2.5 * 1.5", "-3.75"},
      {"2 / 3", "0.666666666666666666"},
      {"1 / 0", ""},
      {"99999999999999999999 * 10", ""},
      {"ROUND(-2.5)", "-2.0"},
      {"1 -2*3", "-5"},
      {"xsd:string(xsd:float(0.1))", "0.1"},
      {R"(DAY("2024-02-29T24:00:00Z"^^xsd:dateTime))", "1"},
      {R"(YEAR("2023-02-29"^^xsd:date))", ""},
      {"?unbound || true", "true"},
  }));
  CAPTURE(expression);
  CHECK(rows("SELECT (" + expression + " AS ?value) {}") == value + ' ');
}

TEST_CASE("patterns have their solutions") {
  const auto [query, solutions] = GENERATE(table<std::string, std::string>({
      {"?x { ?x :age ?a { ?x :eats :hay FILTER(BOUND(?a)) } }", ""},
      {"?x { ?x :age ?a OPTIONAL { ?x :mother ?m FILTER(?a > 10) } FILTER(BOUND(?m)) }", "x:alma "},
      {"?x ?f { VALUES ?f { :corn } { ?x :age [] OPTIONAL { ?x :eats ?f } } }", ""},
      {"?x { ?x :age ?a MINUS { ?y :eats :hay } } ORDER BY DESC(?a)", "x:alma x:berta "},
      {"?x { ?x :age [] MINUS { ?x :eats :grass } }", "x:alma "},
      {"?x { ?x :age ?a FILTER NOT EXISTS { ?y :age ?b FILTER(?b > ?a) } }", "x:alma "},
      {"?x { ?x :age ?a { SELECT ?a { ?x :mother :alma ; :age ?a } } }", "x:berta "},
      {"?x { ?x :age ?a FILTER(?a = 7.0) }", "x:berta "},
      {"?x { ?x :eats ?f FILTER(?f IN (:grass, :grass)) }", "x:berta "},
      {"?m { :berta :mother* ?m } ORDER BY ?m", "x:alma x:berta x:erna "},
      {"?f { :fox :eats+ ?f } ORDER BY ?f", "x:corn x:hen "},
      {"?g { GRAPH ?g { :fox :eats+ :corn } }", "x:g "},
      {"?g ?n { GRAPH ?g { SELECT (COUNT(*) AS ?n) { ?s ?p ?o } } }", "x:g,2 x:h,1 "},
      {"?x FROM :h { ?x :eats [] }", "x:cat "},
      {"(COUNT(*) AS ?n) { :fox :eats ?f }", "1 "},
      {"?f (AVG(?a) AS ?mean) { ?x :eats ?f ; :age ?a } GROUP BY ?f HAVING (COUNT(*) > 1)", "x:hay,9.75 "},
      {"?a { " + endless + " } LIMIT 1", "x:alma "},
  }));
  CAPTURE(query);
  CHECK(rows("SELECT " + query) == solutions);
}

TEST_CASE("a syntax error shows its line with a caret") {
  CHECK_THROWS_WITH(parsed("SELECT * {\n ?ä :p ?b ?c }"),
                    "q:2:11: expected '.' or '}'\n   ?ä :p ?b ?c }\n            ^");
  CHECK_THROWS_WITH(parsed("SELECT * { ?a b:c ?d }"), Contains("q:1:15: the prefix 'b:' is not declared"));
  CHECK_THROWS_WITH(parsed("SELECT ?a (COUNT(*) AS ?n) { ?a ?b ?c }"), Contains("?a is neither in GROUP BY"));
  CHECK_THROWS_WITH(parsed("ASK { FILTER(LENGTH(?a)) }"), Contains("no function LENGTH"));
  CHECK_THROWS_WITH(parsed("ASK " + std::string(100'000, '{')), Contains("nested too deeply"));
  CHECK(parsed("SELECT ?typo { ?a ?b ?c }").warnings == std::vector<std::string>{"q:1:8: nothing binds ?typo"});
}

TEST_CASE("a query that is cut off anywhere is refused or answered") {
  const std::string text =
      R"(SELECT (SUM(?a -1) AS ?n) { ?x :age ?a ; !(^:p)/:q* (1 [ :r "\u00e4"@de ]) VALUES (?a) { (1) } } LIMIT 1)";
  for (std::size_t size = 0; size < text.rfind('}'); ++size) CHECK_THROWS_AS(parsed(text.substr(0, size)), Error);
  CHECK(rows(text) == "0 ");
}

TEST_CASE("a query stops at its deadline, at its memory limit, and when another thread says so") {
  const std::string query = GENERATE("SELECT * { " + endless + " } ORDER BY ?a",
                                     "ASK { FILTER(REGEX('" + std::string(60, 'a') + "!', '^(a|aa)+$')) }");
  EvaluationOptions options;
  SECTION("deadline") {
    options.deadline = std::chrono::steady_clock::now() + std::chrono::milliseconds(20);
    CHECK_THROWS_WITH(rows(query, options), "the query ran out of time");
  }
  SECTION("cancellation") {
    std::atomic<bool> cancel = false;
    options.cancel = &cancel;
    const std::jthread other([&] {
      std::this_thread::sleep_for(std::chrono::milliseconds(20));
      cancel = true;
    });
    CHECK_THROWS_WITH(rows(query, options), "the query was stopped");
  }
  SECTION("memory") {
    options.memory_limit = 1U << 20U;
    CHECK_THROWS_WITH(rows("SELECT DISTINCT * { " + endless + " }", options),
                      "the query needs more than 1 MB of memory");
  }
}

TEST_CASE("threads share a query and a dataset") {
  const Query query =
      parsed("SELECT ?x (COUNT(*) AS ?n) { ?x :eats+ ?f FILTER REGEX(STR(?f), 'h') } GROUP BY ?x ORDER BY ?x");
  const auto answer = [&] {
    std::ostringstream out;
    for (int round = 0; round < 50; ++round)
      evaluate(query, farm(), *make_result_writer(ResultFormat::tsv, query, out));
    return out.str();
  };
  std::array<std::string, 4> answers;
  std::vector<std::jthread> threads;
  threads.reserve(answers.size());
  for (std::string& one : answers) threads.emplace_back([&] { one = answer(); });
  threads.clear();
  CHECK(answers[0].starts_with("?x\t?n\n<x:alma>\t1\n<x:berta>\t1\n<x:fox>\t1\n"));
  CHECK(std::ranges::count(answers, answer()) == 4);
}

TEST_CASE("no service is asked unless the caller allows it") {
  CHECK_THROWS_WITH(rows("SELECT * { SERVICE :elsewhere { ?s ?p ?o } }"), "SERVICE <x:elsewhere> is not allowed");
  CHECK(rows("SELECT ?a { :berta :age ?a SERVICE SILENT :elsewhere { ?s ?p ?o } }") == "7 ");
}

TEST_CASE("text stays text in every format") {
  const std::string query = R"(SELECT * { VALUES (?a ?b ?c) { ("=1+\"x\",\t<&\n" -5 UNDEF) } })";
  CHECK(written(query, ResultFormat::tsv) ==
        "?a\t?b\t?c\n"
        R"("=1+\"x\",\t<&\n")"
        "\t-5\t\n");
  CHECK(written(query, ResultFormat::csv) == "a,b,c\r\n\"'=1+\"\"x\"\",\t<&\n\",-5,\r\n");
  CHECK_THAT(written(query, ResultFormat::json), Contains(R"({"a":{"type":"literal","value":"=1+\"x\",\t<&\n"},"b":)"));
  CHECK_THAT(written(query, ResultFormat::xml), Contains("<literal>=1+\"x\",\t&#60;&#38;\n</literal>"));
  const std::string escape = R"(SELECT ("\u001B[2J" AS ?a) {})";
  CHECK_THAT(written(escape, ResultFormat::table), Contains(R"(\u001B[2J)"));
  CHECK_THAT(written(escape, ResultFormat::xml), Contains("<literal>␛[2J</literal>"));
}

TEST_CASE("a table fits the terminal") {
  CHECK(written(R"(SELECT * { VALUES (?who ?says) { (:berta "Die Kühe fressen das Gras"@de) } })", ResultFormat::table,
                {}, 24) ==
        "who     says\n"
        "------  ----------------\n"
        ":berta  Die Kühe fressen\n"
        "        das Gras@de\n"
        "(1 row)\n");
}

}  // namespace
}  // namespace situate::sparql
