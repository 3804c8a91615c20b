// The compiled logic must say what the general one says.

#include <catch2/catch.hpp>
#include <random>

#include "base/source.hpp"
#include "languages.hpp"
#include "logic/finite_terminology.hpp"
#include "syntax/parser.hpp"
#include "syntax/replay.hpp"

namespace situate {
namespace {

std::vector<Sentence> examples(const Language& language) {
  const std::filesystem::path folder = SITUATE_SOURCE_DIR "/data/examples";
  const bool german = language.name == "de";
  const std::string text = read_file(folder / (german ? "maerchen.txt" : "tale.txt")) + "\n\n" +
                           read_file(folder / (german ? "nachrichten.txt" : "news.txt"));
  std::vector<Sentence> sentences = language.tokenizer.split(text, Layout::text);
  for (Sentence& sentence : sentences) language.lexicon.look_up(sentence);
  return sentences;
}

void require_same(const Reading& compiled, const Reading& general) {
  REQUIRE(compiled.score == general.score);
  for (std::size_t index = 0; index < general.signs.size(); ++index) {
    const auto parts = [&](const Reading& reading) {
      const Sign& sign = reading.signs[index];
      return std::tie(sign.concepts, sign.attributes, sign.links, sign.external_classes);
    };
    REQUIRE((parts(compiled) == parts(general)));
  }
  for (std::size_t index = 0; index < general.words.size(); ++index) {
    const auto parts = [&](const Reading& reading) {
      const WordAnalysis& word = reading.words[index];
      return std::tie(word.upos, word.features, word.head, word.relation);
    };
    REQUIRE((parts(compiled) == parts(general)));
  }
}

TEST_CASE("both logics fill the rule table alike") {
  const Language& language = test::language(GENERATE("de", "en"));
  const Grammar& grammar = language.grammar;
  RuleTable compiled(grammar, finite_reasoner(grammar, grammar.restrictor));
  RuleTable general(grammar, general_reasoner(grammar, grammar.restrictor));
  std::vector<std::pair<Category, Category>> categories;
  const auto add = [&](Category ours, Category theirs) {
    REQUIRE(to_string(compiled.description(ours)) == to_string(general.description(theirs)));
    REQUIRE(compiled.answers(ours).hashes == general.answers(theirs).hashes);
    REQUIRE(compiled.answers(ours).symbol == general.answers(theirs).symbol);
    REQUIRE(compiled.root(ours) == general.root(theirs));
    if (std::ranges::count(categories, std::pair(ours, theirs)) == 0) categories.emplace_back(ours, theirs);
  };
  for (const Sentence& sentence : examples(language)) {
    for (const Word& word : sentence.words) {
      const LexicalType& ours = compiled.lexical_type(word.entries.back().description);
      const LexicalType& theirs = general.lexical_type(word.entries.back().description);
      REQUIRE((ours.description == theirs.description && ours.answers.hashes == theirs.answers.hashes &&
               ours.answers.value_bits == theirs.answers.value_bits));
      add(ours.category, theirs.category);
    }
  }
  std::mt19937 random(1);
  for (int phrases = 0; phrases < 1500;) {
    const Schema& schema = grammar.schemata[random() % grammar.schemata.size()];
    if (schema.robust && random() % 200 != 0) continue;  // They take anything, and would be all that is tried.
    INFO(schema.text);
    RuleTable::Result ours{compiled.start(schema), {}};
    RuleTable::Result theirs{general.start(schema), {}};
    for (std::size_t filled = 0; ours && filled < schema.daughters.size(); ++filled) {
      const auto daughter = categories[random() % categories.size()];
      ours = compiled.fill(ours.value, daughter.first);
      theirs = general.fill(theirs.value, daughter.second);
      if (static_cast<bool>(ours) != static_cast<bool>(theirs) || ours.violations.key != theirs.violations.key) {
        FAIL("they differ on " << to_string(general.description(daughter.second)));
      }
    }
    if (!ours) continue;
    add(ours.value, theirs.value);
    ++phrases;
  }
}

TEST_CASE("both logics replay a derivation alike") {
  const Language& language = test::language(GENERATE("de", "en"));
  RuleTable compiled(language.grammar, finite_reasoner(language.grammar, language.grammar.restrictor));
  Parser parser(language.grammar, language.model);
  for (const Sentence& sentence : examples(language)) {
    INFO(sentence.text);
    for (const Parser::Candidate& candidate : parser.derive(sentence, {.readings = 3})) {
      const std::optional<Reading> ours = compiled.replay(sentence, candidate.derivation, candidate.root);
      const std::optional<Reading> theirs = replay(language.grammar, sentence, candidate.derivation, candidate.root);
      REQUIRE(ours.has_value() == theirs.has_value());
      if (ours) require_same(*ours, *theirs);
    }
  }
}

TEST_CASE("what the compiled logic cannot say is left to the general one") {
  const Grammar& paper = test::language("paper").grammar;
  CHECK_THROWS_AS(finite_reasoner(paper, paper.restrictor), NotFinite);

  const Language& german = test::language("de");
  Sentence sentence = test::words_of(german, "Der Zug kommt an.");
  sentence.words[2].entries = {{"kommen", {}, Symbol("full_verb & vform:fin & pn:sg3 & particle:{an, auf}"), {}}};
  const Reading reading = Parser(german.grammar, german.model).parse(sentence).at(0);
  CHECK(std::ranges::count(reading.signs[2].attributes, Attribute{Symbol("particle"), {Symbol("an")}}) == 1);
}

}  // namespace
}  // namespace situate
