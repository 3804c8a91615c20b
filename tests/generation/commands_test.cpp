#include <catch2/catch.hpp>

#include "shell.hpp"

namespace situate {
namespace {

using Catch::Contains;

const std::string farm = " --ontology $SOURCE/ontologies/farm.ttl --mapping $SOURCE/mappings/farm-frames.ttl ";

TEST_CASE("a meaning gives its sentence and the paraphrases that the grammar has, and nothing else") {
  const test::Sandbox box;
  box.write("in", "Der Hund, der bellt, sieht den Mann.\n\nAnna fängt im Garten an.\n");
  const test::Outcome german = box.run("situate generate --lang de <in");
  CHECK(german.status == 0);
  CHECK_THAT(german.out,
             Contains("Der Hund, der bellt, sieht den Mann.\n") && Contains("Den Mann sieht der Hund, der bellt.\n") &&
                 Contains("Der Mann wird vom Hund, der bellt, gesehen.\n") && Contains("Im Garten fängt Anna an.\n"));
  CHECK_THAT(german.out, !Contains("bellt sieht") && !Contains("anfängt") && !Contains("in den Garten"));
  const test::Outcome english = box.run("situate generate --lang en \"An old dog couldn't chase a cat.\"");
  CHECK_THAT(english.out, Contains("An old dog couldn't chase a cat.\n") && !Contains("A old") && !Contains("an cat"));
}

TEST_CASE("predications are read back as they are printed, and their properties decide the forms") {
  const test::Sandbox box;
  const test::Outcome outcome = box.run(
      "situate generate --lang en --meaning 'Every old dog has not chased the cat.' >meaning\n"
      "situate generate --lang en --best --predications meaning\n"
      "sed '/cat(/s/Sing/Plur/; s/ Perfect=Yes//; s/Pres/Past/' meaning | sort -r |"
      " situate generate --lang en --best --predications -\n"
      "situate parse --meaning 'Die Kuh frisst das Gras.' | situate generate --best --predications -");
  CHECK(outcome.out ==
        "Every old dog has not chased the cat.\nEvery old dog did not chase the cats.\nDie Kuh frisst das Gras.\n");
}

TEST_CASE("a faulty meaning is named with its place, and the next one is still said") {
  const test::Sandbox box;
  const std::string dog = "h2: dog(ARG0 x2)\nh3: the(ARG0 x2, RSTR h4, BODY h5)\n\n";
  box.write("meanings",
            "h1: blorf(ARG0 e1, ARG1 x2) Pres\n" + dog + "h1: sleep(ARG0 e1, ARG1 x9)\n\n" +
                "h1: sleep(ARG0 e1, ARG7 x2)\n\n" + "h1: not(ARG0 e1, ARG1 h2)\nh2: not(ARG0 e2, ARG1 h1)\n\n" +
                "h1: arrive(ARG0 e1, ARG1 x2) Past Polite=Yes\n" + dog + "h1: arrive(ARG0 e1, ARG1 x2) Past\n" + dog);
  const test::Outcome outcome = box.run("situate generate --lang en --best --predications meanings");
  CHECK(outcome.status == 1);
  CHECK(outcome.out == "\n\n\n\n\nThe dog arrived.\n");
  CHECK_THAT(outcome.err, Contains("meanings:1: no word for 'blorf'") && Contains("x9 leads to no other predication") &&
                              Contains("meanings:7:20: expected ARG0") && Contains("no predication can head") &&
                              Contains("nothing expresses Polite=Yes"));
}

TEST_CASE("facts are said, and a property without a word is named") {
  const test::Sandbox box;
  box.write("facts.ttl", R"(@prefix : <https://example.org/farm#> .
    [ a :Farmer ; :feeds :Berta ; :worksFor :RedCross ; :owns [ a :Goat ] ; :attends [ a :Conference ] ; :milks :Berta ] .)");
  const test::Outcome outcome = box.run("situate generate --facts facts.ttl --lang de" + farm);
  CHECK(outcome.status == 1);
  CHECK(outcome.out ==
        "Der Bauer füttert Berta.\nDer Bauer arbeitet für das Rote Kreuz.\nDie Ziege gehört dem Bauern.\n"
        "Der Bauer nimmt an der Konferenz teil.\n");
  CHECK_THAT(outcome.err,
             Contains("no word for the property <https://example.org/farm#milks>") && !Contains("warning"));
}

TEST_CASE("one transfer rule serves both directions, and labels come before the dictionary") {
  const test::Sandbox box;
  box.write("in",
            "Das Buch gefällt der Frau.\nThe woman likes the book.\nDer Tierarzt nimmt an der Tagung teil.\n"
            "The cow that eats the red clover will not sleep.\n");
  const test::Outcome outcome = box.run("situate translate <in" + farm);
  CHECK(outcome.status == 0);
  CHECK(outcome.out ==
        "The woman likes the book.\nDas Buch gefällt der Frau.\nThe vet attends the conference.\n"
        "Die Kuh, die den roten Klee frisst, wird nicht schlafen.\n");
  CHECK_THAT(outcome.err, Contains("'Buch' is taken as 'book' by the dictionary") && !Contains("Tierarzt"));
}

TEST_CASE("translate says what it could not carry over, and takes the user's rules") {
  const test::Sandbox box;
  box.write("in", "The farmer has blorfed the cow.\nThe farmer is feeding the cow.\nThe farmer has milked the cow.\n");
  box.write("own.dl", "pair(versorgen, milk).\n");
  box.write("bad.dl", "pair(helfen & arg3:A, help & arg2:B).\n");
  const test::Outcome outcome = box.run("situate translate --to de --mapping own.dl <in" + farm);
  CHECK(outcome.status == 1);
  CHECK(outcome.out == "\nDer Bauer füttert die Kuh.\nDer Bauer hat die Kuh versorgt.\n");
  CHECK_THAT(outcome.err, Contains("input:1: not translated: no counterpart for 'blorf") &&
                              Contains("input:2: note: not carried over: Progressive=Yes"));
  CHECK_THAT(box.run("situate translate --mapping bad.dl Hallo").err,
             Contains("bad.dl:1:1") && Contains("same variables"));
  CHECK(box.run("situate translate --to fr Hallo").status == 2);
}

TEST_CASE("gender and number that English hides get a word or a note, and come back") {
  const test::Sandbox box;
  const std::string marked = "Die Bäuerin füttert die Schafe.\nDie Lehrerin schläft.\n";
  box.write("marked", marked);
  box.write("hidden", "Die Bauern füttern die Schafe nicht.\nDer Bauer füttert das Schaf.\n");
  const test::Outcome there = box.run("situate translate --from de <marked" + farm + "| tee english");
  CHECK(there.out == "The female farmer feeds all the sheep.\nThe female teacher sleeps.\n");
  CHECK_THAT(there.err, Contains("Number=Plur of 'sheep' is said with 'all'"));
  CHECK(box.run("situate translate --from en <english" + farm).out == marked);
  const test::Outcome hidden = box.run("situate translate --from de <hidden" + farm);
  CHECK(hidden.out == "The farmers do not feed the sheep.\nThe farmer feeds the sheep.\n");
  CHECK_THAT(hidden.err, Contains("input:1: note: not carried over: Number=Plur of 'sheep'") &&
                             Contains("input:2: note: not carried over: Number=Sing of 'sheep'"));
  CHECK(box.run("situate translate --from de 'Die Königin schläft.'").out == "The queen sleeps.\n");
  box.write("bad.dl", "periphrasis(Gender:Fem, female).\n");
  CHECK_THAT(box.run("situate translate --mapping bad.dl Hallo").err, Contains("bad.dl:1:1") && Contains("an ending"));
}

TEST_CASE("a modal pairs with a verb that takes an infinitive") {
  const test::Sandbox box;
  const std::string german =
      "Der Bauer will die Kuh füttern.\nDie Kuh wollte nicht schlafen.\nDer Bauer sagt, dass die Kuh schlafen will.\n";
  box.write("in", german);
  CHECK(box.run("situate translate --from de <in" + farm + "| tee english").out ==
        "The farmer wants to feed the cow.\nThe cow did not want to sleep.\nThe farmer says that the cow wants to "
        "sleep.\n");
  CHECK(box.run("situate translate --from en <english" + farm).out == german);
}

TEST_CASE("a label's last word is a particle or a preposition, and its participle is not taken for a present") {
  const test::Sandbox box;
  box.write("own.ttl", R"(@prefix : <https://example.org/own#> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
    @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
    :p a owl:ObjectProperty ; rdfs:label "stellt ein"@de . :q a owl:ObjectProperty ; rdfs:label "ruft an"@de .
    :r a owl:ObjectProperty ; rdfs:label "zeigt auf"@de . :s a owl:ObjectProperty ; rdfs:label "verheiratet mit"@de .
    :t a owl:ObjectProperty ; rdfs:label "betreut von"@de .
    :b a owl:NamedIndividual ; rdfs:label "Peter" .
    :a a owl:NamedIndividual ; rdfs:label "Anna" ; :p :b ; :q :b ; :r :b ; :s :b ; :t :b .)");
  const test::Outcome outcome = box.run("situate generate --facts own.ttl --lang de");
  CHECK(outcome.out ==
        "Anna stellt Peter ein.\nAnna ruft Peter an.\nAnna zeigt auf Peter.\nAnna ist mit Peter verheiratet.\n"
        "Anna wird von Peter betreut.\n");
  CHECK(outcome.err.empty());
}

TEST_CASE("a noun label is read with either genitive, and with an adverb as its value") {
  const test::Sandbox box;
  const std::string parse = "situate parse --ontology $SOURCE/ontologies/cinema.ttl ";
  CHECK_THAT(box.run(parse + "'The venue of the performance is Scala.'").out, Contains("cinema#venue>"));
  CHECK_THAT(box.run(parse + "'The venue near the performance is Scala.'").out, !Contains("cinema#venue>"));
  CHECK_THAT(box.run(parse + "'Der Beginn der Vorstellung ist morgen.'").out, Contains("cinema#start>"));
  CHECK_THAT(box.run(parse + "'Der Beginn der Vorstellung ist nicht morgen.'").out, !Contains("cinema#start>"));
}

TEST_CASE("one definition of concatenation joins and splits, and an endless search stops") {
  const test::Sandbox box;
  box.write("more.dl", R"(
    prefix :: append & the(back, first:c & the(rest, nil)) & the(whole, first:a & the(rest, first:c & the(rest, nil))).
    complete(prefix, {front}).
    long :: append & the(whole, first:a & the(rest, first:b & the(rest, first:c & the(rest, first:d & the(rest, first:e &
      the(rest, first:f & the(rest, nil))))))) & the(back, first:f & the(rest, nil)).
    complete(long, {front}).
    wrong :: append & the(front, first:a) & the(whole, first:b).
    complete(wrong).
    endless :: append & the(back, first:c & the(rest, nil)).
    complete(endless, {front}).)");
  const test::Outcome outcome = box.run("situate reason $SOURCE/data/paper/append.dl more.dl");
  CHECK_THAT(
      outcome.out,
      Contains("1. the(whole, cons & first:a & the(rest, cons & first:b & the(rest, cons & first:c & the(rest, "
               "nil))))\ncomplete(split") &&
          Contains("the(back, nil)\ncomplete(prefix, {front}).\n  1. the(front, cons & first:a & the(rest, nil))\n"
                   "complete(long") &&
          Contains("first:e & the(rest, nil))))))\ncomplete(wrong).\n  none\n") && Contains("there may be more"));
}

}  // namespace
}  // namespace situate
