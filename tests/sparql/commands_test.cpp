// situate query, index and push, and the cookbook, as a user runs them.

#include <catch2/catch.hpp>
#include <map>

#include "shell.hpp"

namespace situate {
namespace {

using Catch::Contains;
using test::Outcome;

struct Farm : test::Sandbox {
  Farm() {
    const std::string prefixes = "PREFIX : <x:> PREFIX sit: <https://w3id.org/situate/ns#> ";
    write("a.trig",
          prefixes + R"(:a { :a a sit:Document . :berta a :Cow, sit:Word ; :says "Muh, 'ä'\n"@de, [ :times 2 ] }
                                  :b { :b a sit:Document }  :grammar { :noun :is [ :a :word ] })");
    write("animals.ttl", "<x:Cow> <http://www.w3.org/2000/01/rdf-schema#subClassOf> <x:Animal> .");
    write("count.rq", "SELECT (COUNT(*) AS ?n) { ?s ?p ?o }");
    write("endless.rq", "ASK { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l FILTER(?c + ?f + ?i + ?l < 0) }");
  }

  /// Runs commands beside the mock store, which answers the first requests with the statuses.
  [[nodiscard]] Outcome with_store(const std::string& statuses, const std::string& commands) const {
    write("client", commands);
    return run("SITUATE_USER=ada SITUATE_PASSWORD=secret python3 \"$SOURCE/tests/sparql/mock_store.py\" " + statuses +
               " -- 'bash client'");
  }
};

const std::string many_triples = "seq -f '<x:a> <x:p> %g .' 5000";

TEST_CASE_METHOD(Farm, "files, folders, pipes and indexes give the same answer") {
  const Outcome outcome = run(R"(set -e; mkdir folder; gzip <a.trig >folder/a.trig.gz; situate index a.trig -o store
    for data in a.trig folder - store; do situate query -f count.rq $data <a.trig; done
    situate query -f count.rq store animals.ttl -o out.csv; cat out.csv)");
  CHECK(outcome.out == "?n\n9\n?n\n9\n?n\n9\n?n\n9\nn\r\n10\r\n");
}

TEST_CASE_METHOD(Farm, "--infer uses the ontologies and our own vocabulary") {
  const std::string query = "situate query -e 'SELECT ?x { ?x a <x:Animal>, sit:Sign }' --ontology animals.ttl a.trig";
  CHECK(run(query).out == "?x\n");
  CHECK(run(query + " --infer").out == "?x\n<x:berta>\n");
}

TEST_CASE_METHOD(Farm, "FROM opens only what was passed") {
  const std::string query = "situate query -e 'ASK FROM <animals.ttl> { ?s ?p ?o }' a.trig";
  const Outcome outcome = run(query);
  CHECK(outcome.out == "false\n");
  CHECK_THAT(outcome.err, Contains("FROM loads nothing"));
  CHECK(run(query + " --graph animals.ttl").out == "true\n");
}

TEST_CASE_METHOD(Farm, "wrong calls and bad input have their exit codes") {
  for (const char* call : {"query a.trig", "query -f count.rq", "query -f count.rq a.trig --timeout soon",
                           "query -f count.rq --endpoint a.trig", "push a.trig --to a.trig", "index a.trig -o -"}) {
    CHECK(run(std::string("situate ") + call).status == 2);
  }
  for (const char* call : {"query -e 'ASK {' a.trig", "query -f count.rq missing", "query -f count.rq count.rq",
                           "query -f count.rq a.trig >/dev/full", "query -f count.rq redland:sqlite:missing"}) {
    CHECK(run(std::string("situate ") + call).status == 1);
  }
}

TEST_CASE_METHOD(Farm, "--timeout and Ctrl-C stop a query") {
  const Outcome late = run(many_triples + " >many.nt; situate query -f endless.rq many.nt --timeout 0.05 -o out");
  CHECK(late.status == 1);
  CHECK_THAT(late.err, Contains("ran out of time"));
  CHECK(!std::filesystem::exists(path("out")));
  CHECK(run("timeout --preserve-status -s INT -k 60 0.5 situate query -f endless.rq many.nt").status == 130);
}

TEST_CASE_METHOD(Farm, "a kill, a full disk or bad data leaves the old store whole") {
  REQUIRE(run("situate index a.trig -o store").status == 0);
  const std::string before = read("store");
  // The writer gets past the pipe's capacity only once the program is reading.
  CHECK(run("mkfifo pipe; situate index --add pipe -o store & { seq -f '<x:a> <x:p> %g .' 99999; kill -9 $!; } >pipe; "
            "wait $!")
            .status == 137);
  const Outcome full = run(many_triples + " | (trap '' XFSZ; ulimit -f 100; situate index - -o store)");
  CHECK_THAT(full.err, Contains("store: cannot write: File too large"));
  CHECK(run("situate index --add a.trig count.rq -o store").status == 1);
  CHECK(read("store") == before);
  CHECK_THAT(run("situate index store -o a.trig").err, Contains("a.trig: this is not a Situate index"));
}

TEST_CASE_METHOD(Farm, "push adds to shared graphs, replaces documents, and tries again") {
  const Outcome outcome = with_store("200 503", "situate push a.trig --to $STORE/data");
  CHECK(outcome.status == 0);
  CHECK_THAT(outcome.err, Contains("trying again") && Contains("2 of 2 documents arrived"));
  CHECK(read("log") ==
        "200 POST /data?graph=x:grammar\n503 PUT /data?graph=x:a\n200 PUT /data?graph=x:a\n200 PUT /data?graph=x:b\n");
}

TEST_CASE_METHOD(Farm, "a failed push says which documents arrived") {
  const Outcome moved = with_store("200 200 307", "situate push a.trig --to $STORE/data");
  CHECK(moved.status == 1);
  CHECK_THAT(moved.err,
             Contains("arrived: x:a") && Contains("incomplete: x:b") && Contains("1 of 2 documents arrived"));
  CHECK_THAT(read("log"), !Contains("elsewhere"));
  const Outcome refused = with_store("", "SITUATE_PASSWORD=hunter2 situate push a.trig --to $STORE/data");
  CHECK_THAT(refused.err, Contains("refuses the user 'ada'") && Contains("not sent: x:a") && !Contains("hunter2"));
}

TEST_CASE_METHOD(Farm, "another store gets the query with its prefixes, and only if the user named it") {
  const std::string service =
      "situate query a.trig -e \"SELECT ?c { SERVICE <$STORE/sparql> { ?x a [] } ?x a ?c } ORDER BY DESC(?c) LIMIT 1\"";
  CHECK_THAT(with_store("", service).err, Contains("is not allowed"));
  CHECK(!std::filesystem::exists(path("log")));
  CHECK(with_store("", "situate query -e 'SELECT ?x { ?x sit:form \"a&b+\" }' --endpoint $STORE/sparql").out ==
        "?x\n<x:berta>\n");
  CHECK(read("log") ==
        "200 POST query=PREFIX sit: <https://w3id.org/situate/ns#> SELECT ?x { ?x sit:form \"a&b+\" }\n");
  CHECK(with_store("", service + " --service $STORE/sparql").out == "?c\n<x:Cow>\n");
}

TEST_CASE_METHOD(Farm, "a Redland store holds the same after a second push") {
  const std::string store = GENERATE("redland:sqlite:store.db", "redland:bdb:store");
  write("says.rq", "SELECT ?g ?x { GRAPH ?g { ?s <x:says>/<x:times>? ?x FILTER(isLiteral(?x)) } } ORDER BY ?x");
  const Outcome outcome = run("set -e; for round in 1 2; do situate push a.trig --to " + store +
                              "; done; situate query -f count.rq " + store);
  CAPTURE(outcome.err);
  CHECK(outcome.out == "?n\n9\n");
  CHECK(run("situate query -f says.rq " + store).out == run("situate query -f says.rq a.trig").out);
  write("less.trig", "<x:a> { <x:a> a <https://w3id.org/situate/ns#Document> }");
  CHECK(run("situate push less.trig --to " + store + " && situate query -f count.rq " + store).out == "?n\n4\n");
}

TEST_CASE("each question of the cookbook has its answer") {
  // The rows that an answer must have, and a text that it must not have.
  const std::map<std::string, std::pair<std::vector<std::string>, std::string>> answers{
      {"adjectives-of-nouns", {{"König,2,"}, "Kuh"}},
      {"animals", {{"Kuh,1"}, "Gras"}},
      {"characters", {{",König,"}, ",Gras,"}},
      {"concordance", {{"Den Hund sieht der alte ,König,.", "Der junge ,König, hilft dem Mädchen."}, "Kuh"}},
      {"dative-verbs", {{"helfen,1"}, "backen"}},
      {"diminutives", {{"Mädchen,Mädchen"}, "Kuchen"}},
      {"facts-with-sentences", {{"Kuh,https://example.org/farm#eats,Gras,Die Kuh frisst das Gras."}, "König"}},
      {"frequent-nouns", {{"lemma,times\r\nKönig,2", "Gras,1"}, "fressen"}},
      {"objects-before-subjects", {{"Hund,sieht,König,Den Hund sieht der alte König."}, "Kuh"}},
      {"passives-without-agent", {{"bauen,Das Haus wurde gebaut."}, "Bäcker"}},
      {"separated-particles", {{"macht,zu,zumachen,2"}, "frisst"}},
      {"strict-share", {{"cookbook.txt,7,7"}, "ties.txt"}},
      {"subject-verb-object", {{"Kuh,fressen,Gras", "König,sehen,Hund"}, "Gras,fressen"}},
      {"tied-readings", {{"0.0,Sie sieht den Mann mit dem Fernglas."}, "schläft"}},
      {"violated-defaults", {{",1,0.3"}, "robust"}},
      {"words-under-a-phrase", {{"der alte König,3,der\r\nder alte König,4,alte\r\nder alte König,5,König"}, "Hund"}},
  };
  const test::Sandbox box;
  // Without learned weights, nothing tells two attachments apart.
  box.write("ties.txt", "Sie sieht den Mann mit dem Fernglas. Er schläft.");
  REQUIRE(box.run(R"(cp "$SOURCE/tests/sparql/cookbook.txt" "$SOURCE/ontologies/farm.ttl" . &&
    situate annotate cookbook.txt --lang de --ontology farm.ttl --readings 2 -o corpus.trig &&
    situate annotate ties.txt --lang de --weights none --readings 2 -o ties.trig)")
              .status == 0);
  std::size_t questions = 0;
  for (const auto& file : std::filesystem::directory_iterator(SITUATE_SOURCE_DIR "/data/cookbook")) {
    const std::string name = file.path().stem();
    CAPTURE(name);
    const auto& [rows, absent] = answers.at(name);
    const Outcome outcome = box.run("situate query --format csv -f '" + file.path().string() + "' " +
                                    (name == "tied-readings" ? "ties.trig" : "corpus.trig") +
                                    (name == "animals" ? " --infer --ontology farm.ttl" : ""));
    CHECK(outcome.err.empty());
    for (const std::string& row : rows) CHECK_THAT(outcome.out, Contains(row));
    CHECK_THAT(outcome.out, !Contains(absent));
    ++questions;
  }
  CHECK(questions == answers.size());
}

}  // namespace
}  // namespace situate
