// The inputs and their limits, through the program.

#include <catch2/catch.hpp>

#include "rapper.hpp"

namespace situate::test {
namespace {

using Catch::Contains;
using namespace std::string_literals;

std::string repeated(const std::string& piece, std::size_t times) {
  std::string text;
  while (times-- > 0) text += piece;
  return text;
}

/// A sanitizer reserves terabytes of addresses, so under one only time is capped. The program may have been built with
/// one if it cannot even start under the cap.
const std::string capped =
    "ulimit -t 20; if (ulimit -v 1000000; situate --version) >/dev/null 2>&1; then ulimit -v 1000000; fi\n";

TEST_CASE("Each way to save a text gives the same analysis, with true offsets") {
  const std::vector<std::string> texts{
      "Die schöne Frau findet die Straße im Dorf.",
      "\uFEFFDie scho\u0308ne\u00A0Frau \uFB01ndet die Stra\u00ADße im\u200B Dorf.\r\n",
      "Die sch\366ne Frau findet\rdie Stra\337e im Dorf.",
      "Die schö-\r\nne Frau findet die\r\nStraße im Dorf.",
      "DIE SCHÖNE FRAU FINDET DIE STRASSE IM DORF.",
      "Die schoene Frau findet die Strasse im Dorf."};
  const Sandbox box;
  for (std::size_t index = 0; index < texts.size(); ++index) box.write("in/" + std::to_string(index), texts[index]);
  box.write("in/6.html", "<p>Die sch&ouml;ne <b>Frau</b> findet die Straße im Dorf.");
  REQUIRE(box.run("gzip <in/0 >in/7.gz; iconv -f UTF-8 -t UTF-16 in/0 | zstd >in/8.txt.zst").status == 0);
  const Outcome outcome = box.run("situate annotate in --lang de -j 1 --to conllu | grep -v '^#' | cut -f 1,3-8");
  const std::string first = outcome.out.substr(0, outcome.out.find("\n\n") + 2);
  CHECK_THAT(first, Contains("3\tFrau\tNOUN") && Contains("6\tStraße\tNOUN"));
  CHECK(outcome.out == repeated(first, 9));
  CHECK_THAT(outcome.err, Contains("in/2:1: byte 0xF6 is not UTF-8"));

  box.write("in/9", "\U0001F600\U0001D11E Die Frau ist im Dorf.");
  const Outcome anchors =
      box.run(R"(situate annotate in --lang de -j 1 -o out.nt && situate query out.nt --format csv -e '
    SELECT (COUNT(*) AS ?all) (SUM(IF(SUBSTR(?text, ?begin + 1, ?end - ?begin) = ?anchor, 1, 0)) AS ?right) {
      ?word a nif:Word ; nif:beginIndex ?begin ; nif:endIndex ?end ; nif:anchorOf ?anchor ;
        nif:referenceContext/nif:isString ?text }')");
  CHECK(anchors.out == "all,right\r\n89,89\r\n");
}

TEST_CASE("Text stays text in every output") {
  const Sandbox box;
  box.write("ä #1%.jsonl", R"({"id": "a b#%ü/..", "text": "=1+1 \"\"\" \\ \u0000\u001b\uffff <script>&.", )"
                           R"("Größe in m": 1.5, "\n": "=x;=y"})");
  for (const auto& [format, syntax] : {std::pair("ttl", "turtle"), std::pair("nq", "nquads")}) {
    REQUIRE(box.run("situate annotate *.jsonl --grammar paper -o out."s + format).status == 0);
    // Raptor refuses U+FFFF, which Turtle allows.
    const std::string rdf = box.run(R"(LC_ALL=C sed 's/\xEF\xBF\xBF\|\\uFFFF//g' out.)"s + format).out;
    CHECK(triples_of(read_with_rapper(rdf, syntax))
              .contains("<https://w3id.org/situate/text/%C3%A4%20%231%25.jsonl/a%20b%23%25%C3%BC/~..> "
                        "<https://w3id.org/situate/ns#id> \"a b#%\\u00FC/..\""));
  }
  const std::string query = "situate query out.ttl -e 'SELECT ?text { ?context nif:isString ?text }' --format ";
  CHECK(box.run(query + "json | python3 -c 'import json, sys; print(ascii(json.load(sys.stdin)))'")
            .out.find(R"('=1+1 """ \\ \x00\x1b\uffff <script>&.')") != std::string::npos);
  CHECK(box.run(query + "xml | python3 -c 'import sys, xml.dom.minidom as m; m.parse(sys.stdin)'").status == 0);
  CHECK_THAT(box.run(query + "csv").out, Contains("\"'=1+1 "));
  CHECK_THAT(box.run(query + "raw-csv").out, Contains("\"=1+1 "));
  CHECK(box.run("situate query out.ttl --format csv -e 'SELECT ?a ?b { ?d meta:Größe%20in%20m ?a ; meta:%0A ?b "
                "FILTER (?a > 1) }'")
            .out == "a,b\r\n1.5,\"'=x;=y\"\r\n");
}

TEST_CASE("Another tool's NIF keeps its IRIs and annotations") {
  const Sandbox box;
  box.write("in.ttl", R"(@prefix nif: <http://persistence.uni-leipzig.org/nlp2rdf/ontologies/nif-core#> .
    <http://example.org/d#char=0,9> a nif:Context ; nif:isString "Sie sieht" .
    <http://example.org/d#char=0,3> nif:referenceContext <http://example.org/d#char=0,9> ; nif:beginIndex 0 ;
      <http://example.org/note> "ihre"@de .)");
  REQUIRE(box.run("situate annotate in.ttl --grammar paper -o out.ttl").status == 0);
  const auto written = triples_of(read_with_rapper(box.read("out.ttl"), "turtle"));
  for (const std::string& triple : triples_of(read_with_rapper(box.read("in.ttl"), "turtle")))
    CHECK(written.contains(triple));
  CHECK(
      written.contains("<http://example.org/d#offset_4_9> "
                       "<http://persistence.uni-leipzig.org/nlp2rdf/ontologies/nif-core#referenceContext> "
                       "<http://example.org/d#char=0,9>"));
}

TEST_CASE("Past a limit, the refusal is quick and names it") {
  std::string laughs = "<!DOCTYPE d [<!ENTITY e0 'ha'>";
  for (int level = 1; level <= 12; ++level) {
    laughs += "<!ENTITY e" + std::to_string(level) + " '" + repeated("&e" + std::to_string(level - 1) + ";", 10) + "'>";
  }
  laughs += "]>";
  const std::string rdf = "<r:RDF xmlns:r='http://www.w3.org/1999/02/22-rdf-syntax-ns#'>";
  const std::string owl = "<Ontology xmlns='http://www.w3.org/2002/07/owl#'>";
  const std::string annotate = "situate annotate --grammar paper -j 1 ";
  constexpr std::size_t deep = 100'000;
  const std::vector<std::tuple<std::string, std::string, std::string>> cases{
      {"a :< " + repeated("(", deep), "situate reason f", "nested deeper than the limit of 200"},
      {"ASK " + repeated("{", deep), "situate query -f f /dev/null", "the limit is 200"},
      {"ASK { FILTER " + repeated("(!", deep), "situate query -f f /dev/null", "the limit is 200"},
      {"<x:a> " + repeated("<x:p> [ ", deep), "situate import f", "nested deeper than the limit of 2000"},
      {repeated("(", deep), "situate import f", "nested deeper than the limit of 2000"},
      {rdf + repeated("<r:A><r:value>", deep), "situate import f", "nested deeper than the limit of 2000"},
      {owl + repeated("<a>", deep), "situate import f", "nested deeper than the limit of 200"},
      {repeated("<a>", deep), annotate + "--from xml f", "nested deeper than the limit of 2000"},
      {"{\"a\":" + repeated("[", deep) + "}", annotate + "f", "nested deeper than the limit of 200"},
      {laughs + "<d>&e12;</d>", annotate + "--from xml f", "entities expand beyond the limit"},
      {laughs + owl + "<a>&e12;</a></Ontology>", "situate import f", "entities expand beyond the limit"},
      {laughs + rdf + "<r:A r:value='&e12;'/></r:RDF>", "situate import f", "entities expand beyond the limit"},
      {"", "yes ja | head -c 1M | zstd >z; cat $(yes z | head -2000) | " + annotate, "more than the limit of 128 MiB"},
      {"", "yes '' | head -c 1M | gzip >z; cat $(yes z | head -2000) >f; situate import f", "limit of 128 MiB"},
      {"", "(echo 'id,text'; yes x | tr -d '\\n') | " + annotate + "--from csv", "the limit of 64 MiB"},
      {"<d><!--", "(cat f; yes) | " + annotate + "--from xml", "the limit of 16 MiB"},
      // An archive whose directory says that the text has 2 GiB.
      {"",
       R"(python3 -c 'import zipfile
with zipfile.ZipFile("f", "w", zipfile.ZIP_DEFLATED) as archive: archive.writestr("word/document.xml", "<a/>")
data = open("f", "rb").read()
open("f", "wb").write(data.replace(b"\x04\0\0\0\x11", b"\xff\xff\xff\x7f\x11"))'; )" +
           annotate + "f",
       "larger than the limit of 256 MiB"},
  };
  const Sandbox box;
  for (const auto& [file, command, message] : cases) {
    CAPTURE(command, file.substr(0, 100));
    box.write("f", file);
    const Outcome outcome = box.run(capped + command);
    CHECK(outcome.status == 1);
    CHECK_THAT(outcome.err, Contains(message));
    CHECK(outcome.err.size() < 1000);
  }
}

TEST_CASE("A class that is nested too deeply is left out by name") {
  const Sandbox box;
  box.write("f", "@prefix : <http://www.w3.org/2002/07/owl#> . <x:A> :equivalentClass " +
                     repeated("[ :complementOf ", 300) + "<x:B>" + repeated("]", 300) + " .");
  const Outcome outcome = box.run(capped + "situate import f");
  CHECK_THAT(outcome.out + outcome.err, Contains("nested deeper than the limit of 200"));
}

}  // namespace
}  // namespace situate::test
