// Languages, ontologies and other tools' analyses, as a user meets them.

#include <catch2/catch.hpp>

#include "rapper.hpp"

namespace situate {
namespace {

using Catch::Contains;
using test::Outcome;
using test::Sandbox;

/// Dutch, with all that a round trip could lose. The analysis is model-labelled.
const std::string dutch =
    "# newdoc id = a&b\n# text = Koeien - # O & \"zo\"\n# note = \\n \"\"\"\n"
    "1\tKoeien\tkoe\tNOUN\tN|soort\tNumber=Plur\t0\troot\t0:root\t_\n"
    "2\t-\t-\tPUNCT\t-\t_\t1\tpunct\t_\tO\n"
    "3\t#\t#\tSYM\t#\t_\t1\tdep\t_\t#\n"
    "3.1\tweg\t_\t_\t_\t_\t_\t_\t1:conj\t_\n"
    "4-5\tO&\t_\t_\t_\t_\t_\t_\t_\tSpaceAfter=No\n"
    "4\tO\t_\tX\tO\tZ=1|A=2\t_\t_\t_\t_\n"
    "5\t&\t&\tCCONJ\t&\t_\t4\tcc:own\t_\t&\n\n"
    "1\t_\t_\t_\t_\t_\t0\troot\t_\t_\n\n";

TEST_CASE("a kept analysis comes back from its RDF whole, in whatever order the triples are") {
  const Sandbox folder;
  std::string many;
  for (int count = 0; count < 12; ++count) many += "# n = " + std::to_string(count) + "\n" + dutch;
  folder.write("nl.conllu", many);
  const Outcome outcome = folder.run(R"(situate annotate nl.conllu --from conllu --keep --lang nl |
    rapper -q -i turtle -o ntriples - http://example.org/ | sort -r > sorted.nt && situate conllu sorted.nt)");
  INFO(outcome.err);
  CHECK(outcome.out == many);
}

TEST_CASE("a kept analysis in any language gets the ontology's terms") {
  const Sandbox folder;
  folder.write("nl.conllu", dutch);
  folder.write("o.ttl", R"(<http://example.org/Cow> a <http://www.w3.org/2002/07/owl#Class> ;
    <http://www.w3.org/2000/01/rdf-schema#label> "koe"@nl .)");
  CHECK_THAT(folder.run("situate annotate nl.conllu --from conllu --keep --lang nl --ontology o.ttl --to conllu").out,
             Contains("\t0:root\tTerm=B-http://example.org/Cow\n2\t-\t"));
}

TEST_CASE("a given analysis overrules the parser's own choice, and its gaps are filled") {
  const Sandbox folder;
  folder.write(
      "in.conllu",
      "1\tAnna\t_\t_\t_\t_\t2\tobj\t_\t_\n2\tsieht\t_\t_\t_\t_\t_\t_\t_\t_\n3\tPeter\t_\t_\t_\t_\t_\t_\t_\t_\n");
  const std::string out =
      folder.run("situate annotate in.conllu --from conllu --lang de --to conllu | cut -f 2,7,8").out;
  CHECK_THAT(out, Contains("Anna\t2\tobj\nsieht\t0\troot\nPeter\t2\tnsubj\n"));
}

TEST_CASE("each document is parsed in its own language, with the same ontology") {
  const Sandbox folder;
  folder.write("texts/a.txt", "Das Gras frisst die Kuh.");
  folder.write("texts/b.txt", "The goat eats the hay.");
  const Outcome outcome = folder.run(R"(situate annotate texts --ontology "$SOURCE/ontologies/farm.ttl" |
    rapper -q -i turtle -o ntriples - http://example.org/ | grep -E '#grammar> <|^[^ ]* [^ ]*#eats> ' | grep -o '[^/]*>' | xargs)");
  CHECK_THAT(outcome.out, Contains("a.txt> ns#grammar> de> a.txt#s1_r1_var_x5> farm#eats> a.txt#s1_r1_var_x2>") &&
                              Contains("b.txt> ns#grammar> en> b.txt#s1_r1_var_x2> farm#eats> b.txt#s1_r1_var_x5>"));
  CHECK_THAT(outcome.err, Contains("4 terms, 2 facts"));
}

TEST_CASE("a file in the folder above can be annotated") {
  const Sandbox folder;
  folder.write("a.txt", "sie");
  const Outcome outcome =
      folder.run("mkdir below && cd below && situate annotate --grammar paper ../a.txt --to conllu");
  CHECK_THAT(outcome.out, Contains("# newdoc id = work-"));
}

TEST_CASE("the example script of the logic runs as it expects") {
  const Outcome outcome = Sandbox().run(R"(situate reason "$SOURCE/data/paper/example.dl")");
  CHECK(outcome.status == 0);
  CHECK_THAT(outcome.out, Contains("score 5"));
}

TEST_CASE("the vocabulary declares the terms that are written, and no others") {
  const Outcome outcome = Sandbox().run(R"sh(
    ours() { grep -oE 'situate/ns#[A-Za-z0-9]+' | cut -d '#' -f 2 | sort -u; }
    printf '%s\n' '{"id": "1", "text": "Frau Keller zahlte am 3. Mai um 14:30 Uhr in Berlin 5 Euro, also 3 %."}' \
      '{"id": "2", "text": "Anna und Otto können die Siemens AG nicht kaufen."}' > rows.jsonl
    printf '1\tJa\tja\tINTJ\tITJ\t_\t0\troot\t_\t_\n\n' > kept.conllu
    sed 's/headings = yes/explain = yes/' "$SOURCE/pipelines/characters.pipeline" > explained.pipeline
    {
      situate annotate rows.jsonl "$SOURCE/data/examples/bauernhof.txt" --to ntriples \
        --ontology "$SOURCE/ontologies/farm.ttl"
      situate annotate "$SOURCE/data/examples/maerchen.txt" --pipeline explained.pipeline --to ntriples
      situate annotate kept.conllu --keep --lang de --to ntriples
    } | ours > written
    rapper -q -i turtle "$SOURCE/ontologies/situate.ttl" | cut -d ' ' -f 1 | ours | diff - written | grep '^[<>]')sh");
  // The first is only a superclass, and the German grammar has no traces.
  CHECK(outcome.out == "< Sign\n< Trace\n");
}

}  // namespace
}  // namespace situate
