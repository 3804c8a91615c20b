#include <catch2/catch.hpp>
#include <situate/situate.hpp>
#include <thread>

namespace situate::api {
namespace {

const std::string farm = "https://example.org/farm#";

Options farm_options() {
  Options options;
  options.language = "en";
  options.ontologies = {SITUATE_SOURCE_DIR "/ontologies/farm.ttl"};
  return options;
}

TEST_CASE("The library parses, annotates and queries") {
  Annotator annotator(farm_options());
  const std::vector<Sentence> sentences = annotator.parse("It rains. The cow eats the grass.");
  REQUIRE(sentences.size() == 2);
  CHECK(sentences[1].begin == 10);
  const Reading& reading = sentences[1].readings.at(0);
  CHECK(reading.words.at(1).relation == "nsubj");
  CHECK(reading.terms.at(0).iri == farm + "Cow");
  CHECK(reading.facts.at(0).property == farm + "eats");

  const std::string turtle = annotator.annotate("The cow eats the grass.");
  const Corpus corpus = Corpus::of_rdf(turtle);
  const Results results = corpus.query("SELECT ?lemma ?none { [] ud:obj/sit:lemma ?lemma }");
  REQUIRE(results.rows.size() == 1);
  CHECK(results.rows[0][0].value().text == "grass");
  CHECK(results.rows[0][0].value().kind == Value::Kind::literal);
  CHECK(!results.rows[0][1]);
  CHECK(!corpus.query("ASK { [] a sit:Sign }").truth);
  CHECK(corpus.query("ASK { [] a sit:Sign }", true).truth);

  std::string elsewhere;
  std::thread([&, copy = annotator]() mutable { elsewhere = copy.annotate("The cow eats the grass."); }).join();
  CHECK(elsewhere == turtle);

  CHECK_THROWS_WITH(corpus.query("SELECT"), Catch::Contains("query:1:"));
  CHECK_THROWS_AS(annotator.annotate("\xFF"), std::runtime_error);
}

TEST_CASE("A module of the user's own marks words") {
  Options options = farm_options();
  options.pipeline_text = "tokens + lexicon + tags + verbs";
  options.modules.push_back({"verbs", {"tags"}, [](const Sentence& sentence) {
                               std::vector<Span> found;
                               for (std::size_t at = 0; at < sentence.forms.size(); ++at) {
                                 if (sentence.readings.at(0).words[at].upos == "VERB")
                                   found.push_back({at, at + 1, "urn:example:Action"});
                               }
                               return found;
                             }});
  const Results marked = Corpus::of_rdf(Annotator(options).annotate("The cow eats the grass."))
                             .query("SELECT ?text { [] itsrdf:taClassRef <urn:example:Action> ; nif:anchorOf ?text }");
  REQUIRE(marked.rows.size() == 1);
  CHECK(marked.rows[0][0].value().text == "eats");

  options.pipeline_text = "tokens + verbs";
  CHECK_THROWS_WITH(Annotator(options), Catch::Contains("tags"));
}

}  // namespace
}  // namespace situate::api
