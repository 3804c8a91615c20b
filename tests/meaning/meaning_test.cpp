// From sentences to predications, terms and facts. The expected results are model-labelled.

#include <catch2/catch.hpp>
#include <set>

#include "languages.hpp"
#include "pipeline/analyser.hpp"
#include "shell.hpp"

namespace situate {
namespace {

using Catch::Contains;
using Texts = std::set<std::string>;

class Reader {
 public:
  Reader(const std::string& language, const DomainFiles& files)
      : analyser_(test::files_of(language), language, files, [](const std::string& warning) { FAIL(warning); }),
        worker_(analyser_) {}

  Sentence read(const std::string& text, bool explain = false) {
    Sentence sentence = analyser_.language()->tokenizer.split(text, Layout::lines).at(0);
    worker_.analyse(sentence, {.reasons = explain});
    return sentence;
  }

 private:
  Analyser analyser_;
  Analyser::Worker worker_;
};

Reader& farm(const std::string& language = "de") {
  static std::map<std::string, Reader> readers;
  const DomainFiles files{
      {SITUATE_SOURCE_DIR "/ontologies/farm.ttl"},
      {SITUATE_SOURCE_DIR "/mappings/farm-frames.ttl", SITUATE_SOURCE_DIR "/mappings/farm-rules.dl"}};
  return readers.try_emplace(language, language, files).first->second;
}

std::string local(Symbol iri) { return iri.text().substr(iri.text().find('#') + 1); }

/// "Kuh eats Gras", with a named individual's IRI after a colon.
Texts facts(const Sentence& sentence) {
  const auto name = [&](const Referent& one) {
    return one.individual.empty() ? sentence.words[one.word].form : ":" + local(one.individual);
  };
  Texts texts;
  for (const Fact& fact : sentence.readings.at(0).meaning.facts) {
    texts.insert(name(fact.subject) + " " + local(fact.property) + " " + name(fact.object));
  }
  return texts;
}

Texts terms(const Sentence& sentence) {
  Texts texts;
  for (const Mention& mention : sentence.readings.at(0).meaning.mentions) {
    for (const Mention::Candidate& candidate : mention.candidates)
      texts.insert(local(candidate.iri) + (mention.by_head ? " by head" : ""));
  }
  return texts;
}

/// "fressen 1:Kuh 2:Gras", for the events and entities among the arguments.
Texts predications(const Sentence& sentence) {
  Texts texts;
  for (const Predication& predication : sentence.readings.at(0).meaning.predications) {
    std::string text = predication.predicate;
    for (const auto& [role, variable] : predication.arguments) {
      if (role == Predication::Role::arg0 || variable.kind == Variable::Kind::handle) continue;
      text += " " + std::to_string(static_cast<int>(role)) + ":" + sentence.words[variable.number - 1].form;
    }
    texts.insert(text);
  }
  return texts;
}

TEST_CASE("predications have the arguments that the meaning has") {
  const auto [text, predication] = GENERATE(table<std::string, std::string>({
      {"Der Bauer gibt der Kuh das Heu.", "geben 1:Bauer 2:Heu 3:Kuh"},
      {"Der Brief wurde von dem Lehrer geschrieben.", "schreiben 1:Lehrer 2:Brief"},
      {"Der Hund, den der Junge sucht, schläft.", "suchen 1:Junge 2:Hund"},
      {"Der Junge versucht, den Hund zu fangen.", "fangen 1:Junge 2:Hund"},
      {"Die Mutter bittet den Schüler, den Hund zu füttern.", "füttern 1:Schüler 2:Hund"},
      {"Der Vater verspricht dem Jungen, einen Hund zu kaufen.", "kaufen 1:Vater 2:Hund"},
      {"Der Hund bellt und beißt den Mann.", "beißen 1:Hund 2:Mann"},
      {"Der Hund und die Katze schlafen.", "schlafen 1:Hund 1:Katze"},
      {"Der Zug kommt in Berlin an.", "ankommen 1:Zug"},
      {"Der Hund schläft im Garten.", "in 1:schläft 2:Garten"},
      {"Der kleine Hund ist müde.", "müde 1:Hund"},
      {"Der Mann ist ein Lehrer.", "sein 1:Mann 2:Lehrer"},
  }));
  const Texts found = predications(farm().read(text));
  INFO(text << ": " << Catch::Detail::stringify(found));
  CHECK(found.contains(predication));
}

TEST_CASE("quantifiers and negation take scope through constraints, and a clause has its tense") {
  const Meaning meaning = farm().read("Jede Kuh schlief nicht.").readings.at(0).meaning;
  const auto find = [&](const std::string& name) {
    const auto found = std::ranges::find(meaning.predications, name, &Predication::predicate);
    REQUIRE(found != meaning.predications.end());
    return *found;
  };
  const auto over = [&](const Predication& outer, const Predication& inner) {
    return std::ranges::any_of(meaning.constraints, [&](const ScopeConstraint& one) {
      return one.hole == outer.arguments.at(1).variable && one.label == inner.label;
    });
  };
  CHECK(find("jeder").kind == Predication::Kind::quantifier);
  CHECK(over(find("jeder"), find("Kuh")));
  CHECK(over(find("nicht"), find("schlafen")));
  CHECK(find("schlafen").tense.text() == "Past");
}

TEST_CASE("labels are found in any form, and only in their word class") {
  const auto [text, expected] = GENERATE(table<std::string, Texts>({
      {"Er spricht mit den Kühen.", {"Cow"}},
      {"Das ist der Wagen des Roten Kreuzes.", {"RedCross"}},
      {"Hier wächst viel roter Klee.", {"RedClover"}},
      {"Die Milchkuh schläft.", {"Cow by head"}},
      {"Das Quartier ist teuer.", {}},
      {"Das Haustier schläft.", {"Animal by head"}},
      {"Der Kampfstier schläft.", {}},
      {"Wir essen in Essen.", {"Essen"}},
      {"Wir essen gern.", {}},
      {"Der Hahn ist alt.", {"Rooster", "Tap"}},
      {"Der Hahn frisst Klee.", {"Rooster", "Clover"}},
  }));
  INFO(text);
  CHECK(terms(farm().read(text)) == expected);
}

TEST_CASE("what is asserted becomes a fact") {
  const auto [language, text, expected] = GENERATE(table<std::string, std::string, Texts>({
      {"de", "Das Gras frisst die Kuh.", {"Kuh eats Gras"}},
      {"de", "Das Gras wird von der Kuh gefressen.", {"Kuh eats Gras"}},
      {"de", "Berta hat Heu und Klee gefressen.", {":Berta eats Heu", ":Berta eats Klee"}},
      {"de", "Der Bauer füttert die Ziege, die Heu frisst.", {"Bauer feeds Ziege", "Ziege eats Heu"}},
      {"de",
       "Die Tierärztin arbeitet für das Rote Kreuz.",
       {"Tierärztin worksFor :RedCross", ":RedCross employs Tierärztin"}},
      {"de", "Der Bauer nimmt an der Tagung teil.", {"Bauer attends Tagung"}},
      {"de", "Das Pferd gehört dem Bauern.", {"Bauern owns Pferd"}},
      {"de", "Der Tierarzt präsentiert auf der Konferenz einen Aufsatz.", {"Tierarzt attends Konferenz"}},
      {"en", "The cows are eating red clover.", {"cows eats clover"}},
      {"en", "The hay was eaten by a goat.", {"goat eats hay"}},
      {"en", "The farmer presented a paper at the conference.", {"farmer attends conference"}},
  }));
  INFO(text);
  CHECK(facts(farm(language).read(text)) == expected);
}

TEST_CASE("what is negated, questioned, modal, conditional or reported gives no fact") {
  const std::string text = GENERATE(
      "Die Kuh frisst das Gras nicht.", "Keine Kuh frisst Gras.", "Die Kuh frisst kein Gras.",
      "Frisst die Kuh das Gras?", "Frisst die Kuh das Gras", "Welche Kuh frisst Gras", "Die Kuh kann Gras fressen.",
      "Vielleicht frisst die Kuh Gras.", "Die Kuh fräße das Gras.", "Wenn die Kuh Gras frisst, frisst die Ziege Heu.",
      "Er sagt, dass die Kuh Gras frisst.", "Die Kuh frisst Gras, sagt er.", "„Die Kuh frisst Gras.“",
      "Die Kuh frisst Gras oder Heu.", "Die Kuh versucht, Gras zu fressen.", "The cow does not eat grass.",
      "Does the cow eat grass?", "The cow may eat grass.", "She says that the cow eats grass.");
  INFO(text);
  const Sentence sentence = farm(text.find("cow") == std::string::npos ? "de" : "en").read(text);
  CHECK(terms(sentence).contains("Cow"));
  CHECK(facts(sentence).empty());
}

TEST_CASE("the ontology decides who eats whom, and the explanation names the axiom") {
  const std::string start = R"(@prefix : <http://example.org/#> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
    @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
    :Kuh rdfs:subClassOf :Tier . :Gras rdfs:subClassOf :Pflanze . :frisst a owl:ObjectProperty . )";
  const auto [axioms, fact, decisive] = GENERATE(table<std::string, std::string, std::string>({
      {":frisst rdfs:domain :Tier ; rdfs:range :Pflanze .", "Kuh frisst Gras", ":frisst rdfs:domain :Tier"},
      {":frisst rdfs:domain :Pflanze ; rdfs:range :Tier .", "Gras frisst Kuh", ":frisst rdfs:domain :Pflanze"},
      {":Tier rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :frisst ; owl:allValuesFrom :Pflanze ] .",
       "Kuh frisst Gras", ":Tier rdfs:subClassOf"},
  }));
  const test::Sandbox folder;
  folder.write("o.ttl", start + axioms);
  Reader reader("de", {{folder.path("o.ttl")}, {}});
  for (const char* const text : {"Das Gras frisst die Kuh.", "Die Kuh frisst das Gras."}) {
    INFO(text << " with " << axioms);
    const Sentence sentence = reader.read(text, true);
    CHECK(facts(sentence) == Texts{fact});
    CHECK_THAT(Catch::Detail::stringify(sentence.readings[0].meaning.deciding_axioms),
               Contains(decisive) && Contains("o.ttl:3"));
  }
}

TEST_CASE("a clause whose only reading breaks a range is parsed and marked, and states nothing") {
  const Sentence sentence = farm().read("Die Kuh frisst den Bauern.");
  const Reading& reading = sentence.readings.at(0);
  CHECK(reading.strict);
  CHECK(reading.words[4].relation.text() == "obj");
  const auto exception = std::ranges::find(reading.exceptions, true, &Exception::of_ontology);
  REQUIRE(exception != reading.exceptions.end());
  CHECK_THAT(exception->text, Contains(":eats rdfs:range :Plant"));
  CHECK(facts(sentence).empty());
}

TEST_CASE("a mistake in a file of rules is shown at its place") {
  const test::Sandbox folder;
  folder.write("r.dl", "prefix(farm, 'https://example.org/farm#').\nfact(arg1, 'farm:eets', arg2, anything).\n");
  CHECK_THROWS_WITH(Reader("paper", {{SITUATE_SOURCE_DIR "/ontologies/farm.ttl"}, {folder.path("r.dl")}}),
                    Contains("r.dl:2:12: unknown role 'https://example.org/farm#eets'"));
}

}  // namespace
}  // namespace situate
