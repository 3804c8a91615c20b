#include "training/training.hpp"

#include <fmt/core.h>

#include <catch2/catch.hpp>

#include "base/source.hpp"
#include "languages.hpp"
#include "syntax/parser.hpp"
#include "syntax/projective.hpp"
#include "training/evaluation.hpp"
#include "training/production_learning.hpp"

namespace situate {
namespace {

using Catch::Contains;

std::vector<TreebankSentence> treebank_of(const std::string& text) {
  return read_conllu(std::make_shared<const Source>(Source{"bank.conllu", text}));
}

/// A sentence whose object comes first, which only a treebank can teach.
std::string object_first(const std::string& object, const std::string& subject) {
  return "1\t" + object + "\t_\tPROPN\t_\t_\t2\tobj\t_\t_\n2\tsieht\tsehen\tVERB\t_\t_\t0\troot\t_\t_\n3\t" + subject +
         "\t_\tPROPN\t_\t_\t2\tnsubj\t_\t_\n\n";
}

Model train_objects_first(const Grammar& grammar, std::size_t threads) {
  const Language& german = test::language("de");
  std::string text;
  for (const char* const object : {"Anna", "Paul", "Maria"}) {
    for (const char* const subject : {"Peter", "Eva", "Karl"}) text += object_first(object, subject);
  }
  const std::vector<TreebankSentence> treebank = treebank_of(text);
  std::vector<Sentence> sentences;
  for (const TreebankSentence& one : treebank) {
    german.lexicon.look_up(sentences.emplace_back(german.tokenizer.sentence_of(one.forms)));
  }
  return train(grammar, sentences, treebank, threads, [](const std::string&) {});
}

TEST_CASE("training corrects the weight of a written default that the treebank keeps violating") {
  LanguageFiles files = test::files_of("de");
  files.mappings.push_back(files.folder / "grammar.dl");
  std::vector<Statement> statements = read_statements(files.mappings);
  const auto mistaken = std::make_shared<const Source>(Source{"own", "subject_phrase ~>3 prefield."});
  statements.push_back(read_statements(mistaken).front());
  const Grammar grammar(std::move(statements), "own");
  const Model model = train_objects_first(grammar, 1);

  RuleTable table(grammar);
  const Observations no_words({}, table);
  Features violating;
  Features keeping;
  no_words.collect(Decision::phrase, {.violated = Violations::key_of(grammar.terminology.defaults().back())},
                   violating);
  no_words.collect(Decision::phrase, {}, keeping);
  CHECK(model.phrases.sum(violating) < model.phrases.sum(keeping));
}

TEST_CASE("weights of version 1 still open") {
  // One relation, then tables of 4 places: -1.5 at place 1 and 0.02 at place 3, and three empty ones.
  std::string bytes = "situate weights 1\n\x01\x03obj";
  for (const int byte : {2, 2, 1, 0xAD, 0x02, 2, 4, 2, 0, 2, 0, 2, 0}) bytes += static_cast<char>(byte);
  const Model model = Model::from_bytes(bytes + fmt::format("{:016x}", hash_text(bytes)), "old");
  CHECK(model.relation_names == std::vector{Symbol("obj")});
  CHECK(std::vector{model.entries[0], model.entries[1], model.entries[2], model.entries[3]} ==
        std::vector{0, -150, 0, 2});
  CHECK_FALSE(model.scouts);
}

TEST_CASE("training learns what the treebank does, and gives the same weights on any number of threads") {
  const Language& german = test::language("de");
  const std::string bytes = train_objects_first(german.grammar, 2).to_bytes();
  CHECK(bytes == train_objects_first(german.grammar, 1).to_bytes());

  const Model model = Model::from_bytes(bytes, "weights");
  CHECK(model.to_bytes() == bytes);
  const Sentence unseen = test::words_of(german, "Hans sieht Julia");
  CHECK(Parser(german.grammar, model).parse(unseen).at(0).words[0].relation.text() == "obj");
  CHECK(Parser(german.grammar, german.model).parse(unseen).at(0).words[0].relation.text() == "nsubj");

  Model without_scouts = model;
  without_scouts.scouts.reset();
  without_scouts = Model::from_bytes(without_scouts.to_bytes(), "weights");
  CHECK(Parser(german.grammar, without_scouts).parse(unseen).at(0).words[0].relation.text() == "obj");

  CHECK_THROWS_WITH(Model::from_bytes(bytes.substr(0, bytes.size() / 2), "w.bin"),
                    Contains("w.bin: the weights are cut short"));
  CHECK_THROWS_WITH(Model::from_bytes("PK", "w.bin"), Contains("w.bin: not a file of Situate's weights"));
  CHECK_THROWS_WITH(Model::from_bytes("situate weights 3\n", "w.bin"), Contains("newer format"));
}

TEST_CASE("a tagger for capitals is saved with the weights, and tags only sentences in capitals") {
  const Language& german = test::language("de");
  // Wrong on purpose, so that only this treebank can have taught it.
  const std::vector<TreebankSentence> treebank =
      treebank_of("1\tWIR\t_\tPRON\t_\t_\t2\tnmod\t_\t_\n2\tLEBEN\t_\tNOUN\t_\t_\t0\troot\t_\t_\n\n");
  const Sentence capitals = test::words_of(german, "WIR LEBEN");
  Model model = german.model;
  model.entries_in_capitals = train_tagger(german.grammar, {&capitals, 1}, treebank, [](const std::string&) {});
  model = Model::from_bytes(model.to_bytes(), "weights");
  CHECK(Parser(german.grammar, german.model).tag(capitals).words[1].upos.text() == "VERB");
  CHECK(Parser(german.grammar, model).tag(capitals).words[1].upos.text() == "NOUN");
  CHECK(Parser(german.grammar, model).tag(test::words_of(german, "Wir leben")).words[1].upos.text() == "VERB");
}

TEST_CASE("inside-outside never lowers the likelihood, and its probabilities survive saving") {
  const Language& german = test::language("de");
  ProductionLearner learner(german.grammar, german.model);
  for (Sentence& example :
       german.tokenizer.split(read_file(SITUATE_SOURCE_DIR "/data/examples/nachrichten.txt"), Layout::text)) {
    german.lexicon.look_up(example);
    learner.add(example);
  }
  std::vector<double> likelihoods;
  const Model model =
      learner.learn([&](const std::string& line) { likelihoods.push_back(std::stod(line.substr(line.find(" -")))); });
  CHECK(std::ranges::is_sorted(likelihoods));
  CHECK(likelihoods.front() < likelihoods.back());
  const Model saved = Model::from_bytes(model.to_bytes(), "weights");
  const Sentence sentence = test::words_of(german, "Der Hund bellt.");
  CHECK(Parser(german.grammar, saved).parse(sentence).at(0).score >
        Parser(german.grammar, german.model).parse(sentence).at(0).score);
}

TEST_CASE("tree marginals count the projective trees") {
  // Three words have seven. The first is the root of three of them, and the head of the second in three.
  const TreeMarginals<double> shares = tree_marginals<SumOfProducts>(Square<double>(3, 1));
  CHECK(shares.arcs(0, 0) == Approx(3.0 / 7));
  CHECK(shares.arcs(1, 1) == Approx(1.0 / 7));
  CHECK(shares.arcs(1, 0) == Approx(3.0 / 7));
  Square<Cost> costs(3, 5);
  costs(0, 1) = costs(1, 1) = costs(2, 1) = 0;
  const TreeMarginals<Cost> regrets = tree_marginals<CheapestSum>(costs);
  CHECK(regrets.arcs(2, 1) == 0);
  CHECK(regrets.arcs(0, 0) == 10);
}

TEST_CASE("evaluation aligns words by their characters, and names the errors") {
  const auto gold = treebank_of(object_first("Anna", "Peter"));
  auto found = gold;
  std::swap(found[0].words[0].relation, found[0].words[2].relation);
  const Evaluation evaluation = evaluate(gold, found);
  CHECK(evaluation.figures.at(5).value == 100);
  CHECK(evaluation.figures.at(6).value == Approx(100.0 / 3));
  CHECK(evaluation.attachments.commonest().at(0).kind == "nsubj as obj");
  CHECK_THROWS_WITH(evaluate(gold, treebank_of(object_first("Anne", "Peter"))), Contains("do not spell"));
}

TEST_CASE("a treebank can have any kind of line end") {
  const std::string end = GENERATE("\n", "\r\n", "\r");
  const auto treebank = treebank_of("# text = a" + end + "1\ta\t_\t_\t_\t_\t0\troot\t_\t_" + end + end);
  REQUIRE(treebank.size() == 1);
  CHECK(treebank[0].text == "a");
}

TEST_CASE("a faulty treebank is refused with its line") {
  CHECK_THROWS_WITH(treebank_of("# x\n1 a a X _ _ 0 root _ _\n"), Contains("bank.conllu:2:1: expected 10 columns"));
  CHECK_THROWS_WITH(treebank_of("1\ta\t_\t_\t_\t_\t2\tdep\t_\t_\n"), Contains("no other word has this number"));
  CHECK_THROWS_WITH(treebank_of("1-2\tzum\t_\t_\t_\t_\t_\t_\t_\t_\n"), Contains("ends before this token's words"));
}

}  // namespace
}  // namespace situate
