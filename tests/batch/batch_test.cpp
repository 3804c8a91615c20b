// Folders, shards, compression and faults, mostly as a user meets them.

#include <catch2/catch.hpp>
#include <random>

#include "batch/progress.hpp"
#include "batch/record.hpp"
#include "batch/shards.hpp"
#include "batch/slurm.hpp"
#include "shell.hpp"

namespace situate::batch {
namespace {

using Catch::Contains;
using test::Outcome;

const std::string line = "Die schöne Frau sieht sie\n";
/// The paper's fragment loads at once.
const std::string call = "situate annotate --grammar paper --from lines ";

std::string repeated(const std::string& text, int times) {
  std::string all;
  while (times-- > 0) all += text;
  return all;
}

struct Corpus : test::Sandbox {
  Corpus() {
    write("texts/a.txt", line);
    write("texts/more/a.txt", line + line);
    write("small.pipeline", "section 100\ntokens + lexicon + parse + meaning");
  }

  /// Those that a user sees.
  [[nodiscard]] std::string files(const std::string& folder) const {
    return run("cd " + folder + " && find * -type f | LC_ALL=C sort | xargs").out;
  }
};

TEST_CASE("a folder gets a file for each input, and two of one name stay apart") {
  const Corpus corpus;
  corpus.write("texts/\xE4.txt", line);
  corpus.write("texts/%E4.txt", line);
  corpus.write("texts/" + std::string(250, 'x'), line);
  CHECK(corpus.run(call + "texts --to ntriples -o out/").status == 0);
  CHECK_THAT(corpus.files("out"),
             Catch::Matches("texts/%E4.txt.nt texts/%E4.txt~2.nt texts/a.txt.nt texts/more/a.txt.nt "
                            "texts/x{200}-[0-9a-f]{16}.nt\n"));
  CHECK(corpus.read("out/texts/more/a.txt.nt") == corpus.run(call + "texts/more/a.txt --to ntriples").out);
  CHECK(corpus.run("grep -rh '#Document> ' out | grep /text/ | sort -u | wc -l").out == "5\n");

  corpus.write("other/texts/a.txt", line);
  CHECK(corpus.run("mkdir here; cd here; " + call + "../texts/a.txt ../other/texts/a.txt -o out/; ls out/*/* | wc -l")
            .out == "2\n");
}

TEST_CASE("a repeated run does only what is missing or has changed") {
  const auto [change, options, current] = GENERATE(table<std::string, std::string, int>({
      {"touch texts/a.txt mine/grammar.dl", "-j 3", 2},
      {"sed -i s/sie$/Sie/ texts/a.txt", "", 1},
      {"rm out/texts/a.txt.ttl", "", 1},
      {"truncate -s 100 out/texts/a.txt.ttl", "", 1},
      {"sed -i '1s/1$/2/' out/.situate/records/texts/a.txt.ttl.record", "", 1},
      {"echo '# more' >>own.ttl", "", 0},
      {"echo '# more' >>imported.ttl", "", 0},
      {"echo >>mine/grammar.dl", "", 0},
      {"echo >>small.pipeline", "", 0},
      {"true", "--readings 2", 0},
      {"true", "--base urn:other:", 0},
  }));
  const Corpus corpus;
  corpus.write("own.ttl", "<urn:own> <http://www.w3.org/2002/07/owl#imports> <http://example.org/imported> .\n");
  corpus.write("imported.ttl", "<http://example.org/imported> a <http://www.w3.org/2002/07/owl#Ontology> .\n");
  const std::string own =
      "situate annotate --grammar mine --from lines --pipeline small.pipeline --ontology own.ttl texts ";
  const Outcome outcome =
      corpus.run("set -e; cp -r \"$SOURCE/data/paper\" mine; " + own + "-q -o out/; cp -al out before; " + change +
                 "; " + own + options + " -o out; " + own + options +
                 " -q -o fresh/; diff -r out/texts fresh/texts; find out/texts -type f -links 2 | wc -l");
  INFO(change << options << outcome.err);
  CHECK(outcome.status == 0);
  CHECK(outcome.out == std::to_string(current) + '\n');
  CHECK_THAT(outcome.err, Contains("2 documents, 3 sentences, 15 words"));
  CHECK((outcome.err.find("up to date") != std::string::npos) == (current > 0));
}

TEST_CASE("an output folder is never taken for input") {
  const Corpus corpus;
  CHECK_THAT(corpus.run(call + "-q texts -o texts/out/; " + call + "texts -o texts/out/").err,
             Contains("2 documents") && Contains("2 outputs up to date"));
  CHECK(corpus.run(call + "texts -o .").status == 2);
  corpus.write("texts/a.txt.ttl", "mine");
  CHECK_THAT(corpus.run(call + "texts/a.txt texts/a.txt.ttl -o .").err, Contains("would replace"));
  CHECK(corpus.read("texts/a.txt.ttl") == "mine");
}

TEST_CASE("output is compressed by its extension or on request") {
  const auto [name, extension] = GENERATE(table<std::string, std::string>({{"gzip", "gz"}, {"zstd", "zst"}}));
  const Corpus corpus;
  corpus.write("texts/a.txt", repeated(line, 20));
  const std::string start = "set -e -o pipefail; run() { " + call + "texts/a.txt \"$@\"; }; tool=" + name;
  const Outcome outcome = corpus.run(start + " ext=" + extension + R"sh(
    run -o plain.nt; test "$(wc -c <plain.nt)" -gt 300000
    run -o packed.nt.$ext; $tool -dc packed.nt.$ext | cmp - plain.nt
    run --to ntriples --compress $tool | cmp - packed.nt.$ext
    run --to ntriples --compress $tool -o out/; cmp out/texts/a.txt.nt.$ext packed.nt.$ext)sh");
  INFO(outcome.err);
  CHECK(outcome.status == 0);
}

TEST_CASE("in a folder, a bad file costs only its own output") {
  const Corpus corpus;
  corpus.write("texts/b.txt", line);
  REQUIRE(corpus.run(call + "texts -o out/").status == 0);
  const std::string earlier = corpus.read("out/texts/b.txt.ttl");
  corpus.write("texts/b.txt", std::string("\177ELF\0\0\xFF", 7));
  corpus.write("texts/c.txt", "Halt\n");
  corpus.write("texts/d.txt", line);
  corpus.write("picky.pipeline", "tokens +\nprogram(command = [sed, '/Halt/q1'])");
  const Outcome outcome = corpus.run(call + "texts --pipeline picky.pipeline -o out/");
  CHECK(outcome.status == 1);
  CHECK_THAT(outcome.err, Contains("texts/b.txt") && Contains("picky.pipeline:2:1") && Contains("3 documents") &&
                              Contains("2 inputs skipped"));
  CHECK(corpus.files("out") == "texts/a.txt.ttl texts/b.txt.ttl texts/d.txt.ttl texts/more/a.txt.ttl\n");
  CHECK(corpus.read("out/texts/b.txt.ttl") == earlier);

  corpus.write("broken.pipeline", "tokens + program(command = false)");
  CHECK_THAT(corpus.run(call + "texts --pipeline broken.pipeline -o out/").err, Contains("3 such failures in a row"));
}

TEST_CASE("a full disk or a signal leaves no file that looks complete, and harms no earlier one") {
  // The program in the pipeline signals Situate when it has written most of the first file.
  const auto [fault, status] = GENERATE(table<std::string, int>({{"export SIGNAL=INT", 130},
                                                                 {"export SIGNAL=TERM", 143},
                                                                 {"export SIGNAL=KILL", 137},
                                                                 {"trap '' XFSZ; ulimit -f 1", 1}}));
  const std::string output = GENERATE("out/all.ttl", "out/all.ttl.gz", "out/", "out/ --compress zstd");
  const Corpus corpus;
  corpus.write("signal.sh",
               R"sh(batch=$(cat); case $batch in *Halt*) kill -"${SIGNAL:-0}" $PPID;; esac; echo "$batch")sh");
  corpus.write("signal.pipeline", "stretch 400\ntokens + program(command = [sh, signal.sh])");
  const std::string own = call + "-j 1 --pipeline signal.pipeline texts -o " + output;
  const std::string seen = "find out/* -type f | sort | xargs cksum";
  const std::string earlier = corpus.run("mkdir out; " + own + " && " + seen).out;
  REQUIRE(!earlier.empty());

  corpus.write("texts/a.txt", repeated(line, 80) + "Halt\n");
  INFO(fault << ' ' << output);
  CHECK(corpus.run(fault + "; env --default-signal=INT,TERM " + own).status == status);
  CHECK(corpus.run(seen).out == earlier);
  // Only a kill leaves a hidden file, and in a folder the next run clears it.
  const bool is_cleared = status == 137 && output.find("all") == std::string::npos;
  if (is_cleared) CHECK_THAT(corpus.run(own).err, Contains("1 output up to date"));
  CHECK(corpus.run("find out -name '*.part'").out.empty() == (status != 137 || is_cleared));
}

TEST_CASE("a closed pipe or a full device is no success") {
  const std::string compression = GENERATE("none", "gzip", "zstd");
  const Corpus corpus;
  const std::string own = call + "-j 2 texts --compress " + compression;
  const std::string closed = "mkfifo pipe; exec 3<>pipe 4>pipe 3<&-; rm pipe; ";
  CHECK(corpus.run(closed + "env --default-signal=PIPE " + own + " >&4").status == 141);
  const Outcome ignored = corpus.run(closed + "trap '' PIPE; " + own + " >&4");
  CHECK(ignored.status == 1);
  CHECK_THAT(ignored.err, Contains("standard output: cannot write: Broken pipe"));
  CHECK_THAT(corpus.run(own + " -o /dev/full").err, Contains("No space left"));
}

TEST_CASE("shards together write what a single run does") {
  const Corpus corpus;
  corpus.write("texts/big.txt", repeated(line + "\nsie sieht sie\n", 25));
  corpus.write("texts/empty.txt", "");
  const Outcome outcome = corpus.run("set -e; run() { " + call + R"(texts --pipeline small.pipeline "$@"; }
    run -q --to conllu >one.conllu
    for i in 1 2 3; do run -q --to conllu --shard $i/3 | tee -a all.conllu | grep -c sent_id; done
    cmp all.conllu one.conllu
    run -q --to nquads | sort -u >one.nq
    for count in 4 2 1; do
      for i in $(seq $count); do run -q --to nquads --shard $i/$count -o out/; done
      find out/texts -type f | xargs cat | sort -u | cmp - one.nq
      ls out/texts/big* | xargs
    done)");
  INFO(outcome.err);
  REQUIRE(outcome.status == 0);
  CHECK_THAT(outcome.out, Catch::Matches("((1[4-9]|2[01])\n){3}1-of-4.nq 2-of-4.nq 3-of-4.nq 4-of-4.nq\n"
                                         "1-of-2.nq 2-of-2.nq\nout/texts/big.txt.nq\n"));
  CHECK(corpus.run(call + "--shard 1/2").status == 2);
  CHECK(corpus.run(call + "texts --shard 0/2").status == 2);
}

TEST_CASE("the Stanza pipeline starts its script once, and the parse follows the answers") {
  const Corpus corpus;
  corpus.write("modules/stanza.py", R"py(
from types import SimpleNamespace as Thing
def Pipeline(language, **options):
    print("loading", language)
    places = [(3, "det"), (3, "amod"), (4, "obj"), (0, "root"), (4, "nsubj")]
    words = [Thing(lemma=None, upos=None, xpos=None, feats=None, head=head, deprel=name) for head, name in places]
    return lambda sentences: Thing(sentences=[Thing(words=words) for _ in sentences])
)py");
  const Outcome outcome = corpus.run(
      "PYTHONPATH=$PWD/modules situate annotate texts --lang de --from lines --pipeline stanza --to conllu | cut -f "
      "2,8");
  CHECK_THAT(outcome.err, Catch::StartsWith("loading de\nsituate: 2 documents, 3 sentences"));
  CHECK_THAT(outcome.out, Contains("Frau\tobj\nsieht\troot\nsie\tnsubj\n") && !Contains("Frau\tnsubj"));
}

TEST_CASE("each byte goes to one shard, evenly, whatever the order of the files") {
  const test::Sandbox sandbox;
  std::mt19937 random(7);
  std::vector<Input> inputs;
  std::uint64_t total = 0;
  for (int file = 0; file < 40; ++file) {
    const std::string name = std::to_string(file);
    sandbox.write(name, std::string(random() % (file % 8 == 0 ? 20'000 : 100), 'x'));
    inputs.push_back({sandbox.path(name), name});
    total += std::filesystem::file_size(sandbox.path(name));
  }
  const std::size_t count = GENERATE(2, 7, 61);
  std::map<std::string, std::uint64_t> reached;
  for (std::size_t number = 1; number <= count; ++number) {
    std::shuffle(inputs.begin(), inputs.end(), random);
    std::uint64_t bytes = 0;
    for (const Portion& portion : portions_of(inputs, {number, count}, 100)) {
      CHECK(std::exchange(reached[portion.input.name], portion.to) == portion.from);
      bytes += portion.to - portion.from;
    }
    CHECK(static_cast<double>(bytes) == Approx(total / count).margin(100));
  }
  for (const Input& input : inputs) CHECK(reached.at(input.name) == std::filesystem::file_size(input.path));
}

TEST_CASE("a record of version 1 is read, and one that is cut short is not") {
  const std::string stored =
      "situate-record\t1\ndocuments\t1\nsentences\t2\nwords\t3\nparsed\t4\nstrict\t5\nterms\t6\nfacts\t7\nnames\t8\n"
      "skipped\t9\nskipped-records\t10\nfailed\t11\nup-to-date\t12\nbytes\t13\nfingerprint\t00ff 0-5\nend\n";
  const Record record = Record::from_text(stored).value();
  CHECK((record.summary.mentions == 6 && record.bytes == 13 && record.fingerprint == "00ff 0-5"));
  CHECK(record.text() == stored);
  for (std::size_t size = 0; size < stored.size(); ++size) CHECK(!Record::from_text(stored.substr(0, size)));
}

TEST_CASE("the progress line has the rate and the time left, and fits the terminal") {
  CHECK(progress_line(0.25, 300'000, 30, 74) == "[##------]  25%  300,000 words  10,000 words/s  1 min 30 s left");
  CHECK(progress_line(std::nullopt, 500, 2, 80) == "500 words  250 words/s");
  CHECK(progress_line(0.25, 300'000, 30, 12) == " 25%  300,00");
}

TEST_CASE("the Slurm command gives up after its attempts, and cancels its array when it is interrupted") {
  const Corpus corpus;
  corpus.write("bin/sbatch", "#!/bin/sh\necho a notice; echo 7\n");
  corpus.write("bin/squeue", "#!/bin/sh\nkill -$SIGNAL $PPID; echo task $STATE None\n");
  corpus.write("bin/scancel", "#!/bin/sh\necho \"$@\" >cancelled\n");
  const std::string own =
      " env --default-signal=INT situate slurm texts --grammar paper --shards 2 --attempts 2 -o out";
  const Outcome failed = corpus.run("chmod +x bin/*; PATH=$PWD/bin:$PATH SIGNAL=0 STATE=FAILED" + own);
  CHECK(failed.status == 1);
  CHECK_THAT(failed.err, Contains("submitted again shards 1-2") && Contains("have failed each time: 1-2"));
  CHECK_THAT(corpus.run("PATH=$PWD/bin:$PATH SIGNAL=INT STATE=RUNNING" + own).err, Contains("job 7 is cancelled"));
  CHECK(corpus.read("cancelled") == "--name=situate 7\n");
}

TEST_CASE("shards are named to sbatch in runs") { CHECK(array_of({1, 2, 3, 7, 9, 10}) == "1-3,7,9-10"); }

}  // namespace
}  // namespace situate::batch
