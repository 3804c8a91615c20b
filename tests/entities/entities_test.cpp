// Chains, facts and characters, as a user meets them. The expected results are model-labelled.

#include <catch2/catch.hpp>

#include "shell.hpp"

namespace situate {
namespace {

using Catch::Contains;
using test::Outcome;
using test::Sandbox;

/// Prints each chain of two or more mentions in a file of RDF: "Eine Kuh|Sie".
const std::string chains = R"(chains() { situate query --format csv "$1" -e '
  SELECT (GROUP_CONCAT(?text; separator="|") AS ?chain) {
    { SELECT ?entity ?text { ?r a sit:Reference ; sit:referent ?entity ; sit:string [ nif:anchorOf ?text ; nif:beginIndex ?at ] }
      ORDER BY ?at }
  } GROUP BY ?entity HAVING (COUNT(*) > 1)' | tr -d '\r'; }
)";

const std::string family_tale =
    "THE GEESE\n\nThere lived an old man and an old woman; they had a daughter and a little son. "
    "The mother said: \"Daughter, we are going to work.\" The girl took her brother to the river. A hedgehog ran past. "
    "The oven said: \"Eat my bread.\" The bun lay on the table.\n\n"
    "THE WELL\n\nThe girl sang. The king's son heard her. The prince laughed.\n";

TEST_CASE("a pronoun's fact is about its antecedent, which the ontology helps to choose") {
  const Sandbox folder;
  folder.write("a.txt", "Eine Kuh steht dort. Sie frisst Gras.");
  folder.write("b.txt", "Die Bäuerin sieht eine Ziege. Sie frisst Heu. Die Ziege schläft. Sie frisst keinen Klee.");
  folder.write("c.txt", "Eine Kuh und ein Pferd stehen dort. Sie fressen Heu. Anna kommt. Sie füttert das Pferd.");
  const Outcome outcome = folder.run(R"(situate annotate a.txt b.txt c.txt --lang de -o out.ttl \
    --ontology "$SOURCE/ontologies/farm.ttl" && situate query --format csv out.ttl \
    -f "$SOURCE/data/cookbook/facts-with-sentences.rq" | sed 's/https[^#]*#//' | tail -n +2 | tr -d '\r' | sort)");
  INFO(outcome.err);
  CHECK(outcome.out ==
        "Anna,feeds,Pferd,Sie füttert das Pferd.\nKuh,eats,Gras,Sie frisst Gras.\nKuh,eats,Heu,Sie fressen Heu.\n"
        "Pferd,eats,Heu,Sie fressen Heu.\nZiege,eats,Heu,Sie frisst Heu.\n");
}

TEST_CASE("phrases refer back by agreement, binding and who speaks") {
  const Sandbox folder;
  folder.write("de.txt",
               "Ein Mädchen traf einen Wolf. Er sah es an. Es sagte: »Ich fürchte dich nicht.« Ein Wolf heulte.");
  folder.write("en.txt",
               "A king had a garden. A fox came to the king. The fox frightened him. The king washed himself.");
  const Outcome outcome = folder.run(chains + "situate annotate de.txt en.txt -o out.ttl && chains out.ttl");
  CHECK_THAT(outcome.out, Contains("\nEin Mädchen|es|Es|Ich\n") && Contains("\neinen Wolf|Er|dich\n") &&
                              Contains("\nA king|the king|him|The king|himself\n") && Contains("\nA fox|The fox\n"));
}

TEST_CASE("inference and resolution find a tale's characters and their kin") {
  const Sandbox folder;
  folder.write("tales.txt", family_tale);
  REQUIRE(folder.run("situate annotate tales.txt --lang en --pipeline characters -o out.ttl").status == 0);
  CHECK_THAT(folder.run(chains + "chains out.ttl").out,
             Contains("\nan old woman|The mother\n") && Contains("\na daughter|Daughter|The girl|her\n") &&
                 Contains("\na little son|her brother\n") && Contains("\nThe king's son|The prince\n") &&
                 Contains("\nThe girl|her\n"));
  const std::string rows =
      folder.run(R"(situate query --format tsv -f "$SOURCE/data/cookbook/characters.rq" out.ttl)").out;
  CHECK_THAT(rows, Contains("\"THE GEESE\"\t\"woman\"\t2\t") && Contains("hasChild daughter") &&
                       Contains("hasSibling son") && Contains("\"hedgehog\"") && Contains("\"oven\"") &&
                       Contains("\"THE WELL\"\t\"girl\"") && !Contains("\"bun\""));
}

TEST_CASE("a German family is inferred too") {
  const Sandbox folder;
  folder.write(
      "a.txt",
      "Ein alter Mann und eine alte Frau hatten eine Tochter. Eine Hexe kam. Die Mutter weinte. Das Mädchen lachte.");
  CHECK_THAT(folder.run(chains + "situate annotate a.txt --pipeline characters -o out.ttl && chains out.ttl").out,
             Contains("\neine alte Frau|Die Mutter\n") && Contains("\neine Tochter|Das Mädchen\n"));
}

TEST_CASE("a noun is known by its base, and is no surname after an article or a title") {
  const Sandbox folder;
  folder.write("a.txt",
               "Die Bäuerin lacht. Der Bauer schläft. Eine Königin kommt. Ein Mann sieht ein Männlein. Der Mann ruft "
               "die Frau Königin. Der Bauer singt.");
  folder.write("b.txt", "Dort steht ein Schneidergesell. Der Kerl singt.");
  const std::string found =
      folder.run(chains + "situate annotate a.txt b.txt --lang de -o out.ttl && chains out.ttl").out;
  CHECK_THAT(found, Contains("\nDer Bauer|Der Bauer\n") && Contains("\nEine Königin|die Frau Königin\n") &&
                        Contains("\nEin Mann|Der Mann\n") && Contains("\nein Schneidergesell|Der Kerl\n"));
}

TEST_CASE("a cast is chosen from all that its tale says, wherever the stretches end") {
  const Sandbox folder;
  folder.write("tales.txt",
               "THE FOX\n\nA fox ran. A hen slept. The fox said: \"Hello.\"\n\nTHE OWL\n\nAn owl said: \"Go.\"\n");
  folder.write("own.dl", "cast:yes ~>1 cast:no.\ndeed:speech ~>2 cast:yes.\n");
  const std::string stretch = GENERATE("1", "300");
  folder.write("own.pipeline", "stretch " + stretch +
                                   "\ntokens + lexicon + parse + meaning + "
                                   "references(headings = yes, cast = \"own.dl\")\n");
  const Outcome outcome = folder.run(R"(situate annotate tales.txt --lang en --pipeline own.pipeline -o out.ttl &&
    situate query --format csv -f "$SOURCE/data/cookbook/characters.rq" out.ttl | tail -n +2 | cut -d, -f 1-3)");
  INFO(outcome.err);
  CHECK(outcome.out == "THE FOX,fox,2\nTHE OWL,owl,1\n");
}

std::string row(int id, const std::string& form, const std::string& misc) {
  return std::to_string(id) + '\t' + form + '\t' + form +
         (id == 1 ? "\tPROPN\t_\tNumber=Sing\t0\troot\t_\t" : "\tPROPN\t_\tNumber=Sing\t1\tdep\t_\t") + misc + '\n';
}

TEST_CASE("the chains of the input are kept, or only its mentions") {
  const Sandbox folder;
  const std::string given = "# global.Entity = eid\n" + row(1, "Anna", "Entity=(a)") + row(2, "Eva", "Entity=(a)") +
                            row(3, "Anna", "Entity=(b)|X=1") + row(4, "Tom", "_") + "\n";
  folder.write("in.conllu", given);
  folder.write("own.pipeline", "version 1\ntokens + lexicon + parse + meaning + references(given = mentions)\n");
  const std::string annotate = "situate annotate in.conllu --from conllu --keep --lang en ";
  CHECK(folder.run(annotate + "--pipeline own.pipeline --to conllu | cut -f 10 | sed -E 's/e[0-9a-f]{8}//'").out ==
        "# global.Entity = eid-etype-head-other\nEntity=(s1w1-other-1)\nEntity=(s1w2-other-1)\n"
        "Entity=(s1w1-other-1)|X=1\n_\n\n");
  CHECK(folder.run(chains + annotate + "-o out.ttl && chains out.ttl").out == "chain\nAnna|Eva\n");

  folder.write("in.conllu", "# sent_id = s7\n" + row(1, "Anna", "Entity=(a") + "\n");
  const Outcome broken = folder.run(annotate);
  CHECK(broken.status == 1);
  CHECK_THAT(broken.err, Contains("Entity= in s7: the mention of 'a' is not closed"));
}

TEST_CASE("a user's defaults change a choice, which the output explains") {
  const Sandbox folder;
  folder.write("a.txt", "A king met a prince. He laughed.");
  folder.write("own.dl", "form:pronoun ~>9 choice:old.\nwas:subject ~>2 choice:new.\n");
  folder.write("own.pipeline",
               "version 1\ntokens + lexicon + parse + meaning + references(defaults = \"own.dl\", explain = yes)\n");
  const std::string annotate = "situate annotate a.txt --lang en --pipeline own.pipeline --to conllu";
  CHECK_THAT(folder.run(annotate + " | sed -E 's/e[0-9a-f]{8}//'").out,
             Contains("# reference = 1-1 chosen s1w5 cost 0\n# reference = 1-1 rejected s1w2 cost 2 | was:subject ~>2 "
                      "choice:new\n# reference = 1-1 rejected new cost 9 | form:pronoun ~>9 choice:old\n"));

  folder.write("own.dl", "form:pronoun ~>9 choice:old.\ngap:huge ~>2 choice:new.\n");
  CHECK_THAT(folder.run(annotate).err, Contains("own.dl:2:5") && Contains("'huge' is outside the range"));
}

}  // namespace
}  // namespace situate
