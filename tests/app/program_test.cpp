// The program as a user calls it.

#include <catch2/catch.hpp>

#include "rapper.hpp"

namespace situate {
namespace {

using Catch::Contains;
using Catch::StartsWith;
using test::Outcome;
using test::Sandbox;

const std::string sentence = "Die schöne Frau sieht sie";
/// The paper's fragment loads at once, so it serves wherever the grammar does not matter.
const std::string annotate = "situate annotate --grammar paper --from lines ";

std::size_t count(const std::string& text, const std::string& part) {
  std::size_t found = 0;
  for (std::size_t at = text.find(part); at != std::string::npos; at = text.find(part, at + 1)) ++found;
  return found;
}

/// Holds in.txt, and an earlier output that a failed run must leave alone.
struct Folder : Sandbox {
  Folder() {
    write("in.txt", sentence + '\n');
    write("out.ttl", "earlier");
  }

  void check_untouched() const {
    CHECK(read("out.ttl") == "earlier");
    CHECK(run("find . -name '.situate*'").out.empty());
  }
};

TEST_CASE("help and version go to standard output") {
  const Sandbox sandbox;
  CHECK_THAT(sandbox.run("situate --version").out, Catch::Matches("situate [0-9.]+\n"));
  const Outcome help = sandbox.run("situate annotate --help");
  CHECK(help.status == 0);
  CHECK_THAT(help.out, Contains("turtle|ntriples|trig|nquads|conllu"));
}

TEST_CASE("a wrong call exits with 2 and says what is wrong") {
  const auto [arguments, message] = GENERATE(table<std::string, std::string>({
      {"", "a command is needed"},
      {"anotate", "anotate"},
      {"annotate in.txt --to xml", "'xml' is not one of turtle|"},
      {"annotate in.txt -j 0", "'0' is not a number from 1"},
      {"annotate in.txt --readings 2x", "'2x' is not a number from 1"},
      {"annotate in.txt --lang tlh", "no grammar for 'tlh'"},
      {"annotate in.txt --base corpus", "--base: 'corpus' is not an absolute IRI"},
      {"annotate in.txt --base 'http://example.org/#'", "cannot be a base"},
      {"annotate out.ttl -o ./out.ttl", "is both input and output"},
      {"parse --lang de --grammar paper x", "excludes"},
      {"parse ' '", "the sentence is empty"},
      {"reason", "file is required"},
  }));
  const Folder folder;
  const Outcome outcome = folder.run("situate " + arguments);
  CHECK(outcome.status == 2);
  CHECK(outcome.out.empty());
  CHECK_THAT(outcome.err, Contains(message));
  folder.check_untouched();
}

TEST_CASE("a failed run exits with 1, names the place and the cause, and leaves the earlier output") {
  const auto [commands, message] = GENERATE(table<std::string, std::string>({
      {annotate + "missing.txt -o out.ttl", "missing.txt: cannot read: No such file"},
      {annotate + "in.txt -o nowhere/out.ttl", "nowhere/out.ttl: cannot write: No such file"},
      {annotate + "in.txt -o out.ttl/", "out.ttl/: cannot write: "},
      {annotate + "in.txt -o /dev/full", "/dev/full: cannot write: No space left"},
      {annotate + "in.txt >/dev/full", "standard output: cannot write: No space left"},
      {"trap '' XFSZ; ulimit -f 1; " + annotate + "in.txt -o out.ttl", "out.ttl: cannot write: File too large"},
      {"mkdir bad; echo 'a :< & b.' >bad/grammar.dl; situate annotate --grammar bad in.txt -o out.ttl",
       "bad/grammar.dl:1:6: "},
      {"cp -r \"$SOURCE/data/paper\" bad; printf 'sie\\tsie\\tnuon\\n' >bad/words/closed/own.tsv; "
       "situate annotate --grammar bad in.txt -o out.ttl",
       "bad/words/closed/own.tsv:1:"},
      {"situate annotate --grammar absent in.txt -o out.ttl", "absent: no such grammar or folder"},
      {"SITUATE_DATA=absent situate parse x", "absent: no such folder"},
      {"situate parse --grammar paper $'sch\\xF6ne'", "not UTF-8 at byte 4"},
      {"situate reason missing.dl", "missing.dl: cannot read: No such file"},
  }));
  const Folder folder;
  const Outcome outcome = folder.run(commands);
  INFO(commands);
  CHECK(outcome.status == 1);
  CHECK(outcome.out.empty());
  CHECK_THAT(outcome.err, Contains(message));
  folder.check_untouched();
}

TEST_CASE("a signal leaves no half-written file") {
  const auto [signal, status] = GENERATE(table<std::string, int>({{"INT", 130}, {"TERM", 143}}));
  const Folder folder;
  // The program opens the pipe, and so lets the shell go on, only after it has written in.txt to its hidden file.
  const Outcome outcome =
      folder.run("mkfifo pipe; env --default-signal " + annotate + "-j 1 in.txt pipe -o out.ttl &\n" +
                 "timeout 60 bash -c \"exec 3>pipe; ls -A; kill -" + signal + " $!\"; wait $!");
  CHECK(outcome.status == status);
  CHECK_THAT(outcome.out, Contains(".situate"));
  folder.check_untouched();
}

TEST_CASE("a bad file among many is reported and skipped") {
  const Folder folder;
  folder.write("texts/a.txt", sentence);
  folder.write("texts/b.txt", std::string("\x7F"
                                          "ELF\0\0\xFF",
                                          7));
  folder.write("texts/more/a.txt", sentence);
  const Outcome outcome = folder.run(annotate + "texts -o texts/all.conllu");
  CHECK(outcome.status == 1);
  CHECK_THAT(outcome.err, Contains("texts/b.txt") && Contains("2 documents, 2 sentences, 10 words, 100.0% strict") &&
                              Contains("1 input skipped"));
  const std::string first = folder.read("texts/all.conllu");
  CHECK_THAT(first, StartsWith("# newdoc id = texts:a.txt\n") && Contains("# newdoc id = texts:more:a.txt\n"));

  // The output now lies among the inputs.
  CHECK(folder.run("rm texts/b.txt; " + annotate + "texts -o texts/all.conllu").status == 0);
  CHECK(folder.read("texts/all.conllu") == first);
}

TEST_CASE("links and devices are written through, not replaced") {
  const Folder folder;
  const std::string expected = folder.run(annotate + "in.txt").out;
  REQUIRE_THAT(expected, Contains("sit:Situation"));
  CHECK(folder.run("chmod 600 out.ttl; ln -s out.ttl link; " + annotate + "in.txt -o link; stat -c %a out.ttl").out ==
        "600\n");
  CHECK(std::filesystem::is_symlink(folder.path("link")));
  CHECK(folder.read("out.ttl") == expected);
  CHECK(folder.run("echo first >log; " + annotate + "in.txt -o /dev/stdout >>log; cat log").out ==
        "first\n" + expected);
  CHECK(folder.run(annotate + "in.txt -o /dev/null && test -c /dev/null").status == 0);
}

TEST_CASE("the four RDF syntaxes hold the same triples, whatever the text and its name") {
  const Sandbox sandbox;
  sandbox.write("texts/100% \"ä\" #1?.txt", "Er sagt: \"\"\"a\\b\"\"\" \x01 <script> 🐄.\r\nIm Stall steht die Kuh.");
  sandbox.write("texts/empty.txt", "");
  std::set<std::string> first;
  for (const auto& [syntax, extension] :
       {std::pair<std::string, std::string>{"turtle", "ttl"}, {"ntriples", "nt"}, {"trig", "trig"}, {"nquads", "nq"}}) {
    REQUIRE(sandbox.run("situate annotate texts --readings 2 --base urn:corpus: -o out." + extension).status == 0);
    const auto triples = test::triples_of(test::read_with_rapper(sandbox.read("out." + extension), syntax));
    if (first.empty()) first = triples;
    CHECK((triples == first));
  }
  CHECK(
      first.contains("<urn:corpus:texts/100%25%20%22%C3%A4%22%20%231%3F.txt> <https://w3id.org/situate/ns#grammar> "
                     "<https://w3id.org/situate/grammar/de>"));
  CHECK_THAT(sandbox.read("out.ttl"), Contains("olia:CommonNoun") && Contains("ud:nsubj doc:"));
}

TEST_CASE("the output does not depend on the number of threads") {
  const Sandbox sandbox;
  const std::string call = "situate annotate \"$SOURCE/data/examples\" --readings 2 -j ";
  const Outcome one = sandbox.run(call + "1");
  REQUIRE(one.status == 0);
  CHECK(count(one.out, "sit:rank 1 ") == count(one.out, "a nif:Sentence"));
  CHECK(count(one.out, "sit:rank 1 ") > 15);
  CHECK_THAT(one.out, !Contains(SITUATE_SOURCE_DIR));
  CHECK((sandbox.run(call + "2").out == one.out));
  CHECK((sandbox.run(call + "5").out == one.out));
}

TEST_CASE("parse draws the paper's two readings and explains the second") {
  const std::string parser = GENERATE("", "--reference");
  const Outcome outcome =
      Sandbox().run("situate parse --grammar paper --all --explain " + parser + " '" + sentence + "'");
  CHECK(outcome.status == 0);
  CHECK(outcome.err.empty());
  CHECK(count(outcome.out, "\nReading ") == 2);
  CHECK_THAT(outcome.out,
             Contains("Reading 1: score 0, strict") && Contains("No exceptions.\n\nReading 2: score 5, strict"));
  CHECK_THAT(outcome.out, Contains("└─ ") && Contains("w2 \"schöne\"") && Contains("(trace)") && Contains("tracing→"));
  CHECK_THAT(outcome.out, Contains("Exceptions:\n  5  p") && Contains("case:nom  \"Die schöne Frau\""));
}

TEST_CASE("parse says when --all is cut short") {
  const Outcome outcome = Sandbox().run("situate parse --grammar paper --all --readings 1 '" + sentence + "'");
  CHECK(count(outcome.out, "\nReading ") == 1);
  CHECK_THAT(outcome.err, Contains("more than 1 reading"));
}

TEST_CASE("parse answers each line of its input") {
  const Sandbox sandbox;
  sandbox.write("in.txt", sentence + "\r\n\nDie \x1B Kuh sieht sie\n");
  const Outcome json = sandbox.run("situate parse --grammar paper --all --json <in.txt");
  CHECK(json.status == 0);
  CHECK(count(json.out, "\n") == 2);
  CHECK_THAT(json.out, StartsWith(R"({"text":")" + sentence + R"(","readings":[{"score":0,"strict":true,"tree":{)"));
  CHECK_THAT(json.out, Contains(R"("weight":5,"object":"p)") && Contains(R"("readings":[],"unknown":["Kuh"]})"));
  CHECK_THAT(sandbox.run("situate parse --grammar paper <in.txt").out,
             Contains("No reading. Unknown words: Kuh") && !Contains("\x1B"));
}

TEST_CASE("reason prints its answers, and exits with 1 for an expectation that is not met") {
  const Sandbox sandbox;
  sandbox.write("cows.dl", "animal :< anything. cow :< animal. berta :: animal. expect berta ?: animal.");
  sandbox.write("more.dl", "expect berta ?: cow.");
  const Outcome met = sandbox.run("situate reason cows.dl");
  CHECK(met.status == 0);
  CHECK_THAT(met.out, Contains("berta ?: animal.\n  yes"));
  const Outcome unmet = sandbox.run("situate reason cows.dl more.dl");
  CHECK(unmet.status == 1);
  CHECK_THAT(unmet.out, Contains("more.dl:1:"));
}

TEST_CASE("a user's copy of the German grammar works under another name") {
  const Sandbox sandbox;
  const std::string call = " --json 'Die Kühe fressen Heu.'";
  const Outcome copy = sandbox.run("cp -r \"$SOURCE/data/de\" mine; situate parse --grammar mine" + call);
  CHECK_THAT(copy.out, Contains(R"("lemma":"Kuh","upos":"NOUN")"));
  CHECK(copy.out == sandbox.run("situate parse" + call).out);
}

}  // namespace
}  // namespace situate
