// The broad grammar under the fast parser. The sentences and their analyses are model-labelled.

#include <catch2/catch.hpp>
#include <random>
#include <set>

#include "base/source.hpp"
#include "base/unicode.hpp"
#include "languages.hpp"
#include "logic/restrictor.hpp"
#include "syntax/parser.hpp"

namespace situate {
namespace {

const Language& german() { return test::language("de"); }

Parser& parser() {
  static Parser shared(german().grammar, german().model);
  return shared;
}

/// "nsubj(frisst, Kuh)" for each word.
std::set<std::string> dependencies(const Sentence& sentence, const Reading& reading) {
  std::set<std::string> all;
  for (std::size_t index = 0; index < reading.words.size(); ++index) {
    const WordAnalysis& word = reading.words[index];
    if (word.head == 0) continue;
    all.insert(word.relation.text() + "(" + sentence.words[word.head - 1].form + ", " + sentence.words[index].form +
               ")");
  }
  return all;
}

TEST_CASE("each construction has a strict reading with the right dependency") {
  const auto [text, dependency] = GENERATE(table<std::string, std::string>({
      {"Der alte Mann wohnt im Haus seines Bruders.", "nmod(Haus, Bruders)"},
      {"Den Hund füttert der Junge.", "obj(füttert, Hund)"},
      {"Gestern gab dem Kind der Lehrer ein Buch.", "obl:arg(gab, Kind)"},
      {"Schläft das Kind?", "nsubj(Schläft, Kind)"},
      {"Wen hast du gesehen?", "obj(gesehen, Wen)"},
      {"Öffne das Fenster!", "obj(Öffne, Fenster)"},
      {"Sie bleibt zu Hause, weil es regnet.", "advcl(bleibt, regnet)"},
      {"Er glaubt, daß sie kommen muß.", "ccomp(glaubt, kommen)"},
      {"Das Haus soll verkauft worden sein.", "nsubj:pass(verkauft, Haus)"},
      {"Er hat das Buch nicht lesen können.", "aux(lesen, können)"},
      {"Der Zug kommt um acht Uhr an.", "compound:prt(kommt, an)"},
      {"Die Suppe war sehr heiß.", "cop(heiß, war)"},
      {"Sie versucht, den Wagen zu reparieren.", "xcomp(versucht, reparieren)"},
      {"Er spart, um ein Haus zu kaufen.", "advcl(spart, kaufen)"},
      {"Die Frau, mit der ich sprach, lachte.", "acl:relcl(Frau, sprach)"},
      {"Der Bauer und seine Tochter lachen und tanzen.", "conj(lachen, tanzen)"},
      {"Anna, meine Nachbarin, singt.", "appos(Anna, Nachbarin)"},
      {"»Ich komme morgen«, sagte der König.", "ccomp(sagte, komme)"},
  }));
  INFO(text);
  const Sentence sentence = test::words_of(german(), text);
  const std::vector<Reading> readings = parser().parse(sentence, {.seek_strict = true});
  REQUIRE(readings.back().strict);
  CHECK(dependencies(sentence, readings.back()).contains(dependency));
}

TEST_CASE("the usual search finds the verb of a question of three words") {
  const Sentence sentence = test::words_of(german(), "Wer füttert sie?");
  CHECK(dependencies(sentence, parser().parse(sentence).at(0)).contains("nsubj(füttert, Wer)"));
}

TEST_CASE("a sentence in capitals is analysed as in ordinary case") {
  const std::string text = GENERATE("Die Gäste loben das gute Essen.", "Wir können das nicht sagen.",
                                    "Bei schönem Wetter suchen die Kinder Pilze.");
  const auto analysis = [](const std::string& spelled) {
    const Reading reading = parser().parse(test::words_of(german(), spelled)).at(0);
    std::string all;
    for (const WordAnalysis& word : reading.words)
      all += word.lemma + ' ' + word.upos.text() + ' ' + word.relation.text() + std::to_string(word.head) + '\n';
    return all;
  };
  CHECK(analysis(to_upper(text)) == analysis(text));
}

TEST_CASE("what breaks agreement, case or verb position gets a tree, but no strict one") {
  const std::string text =
      GENERATE("Die Kinder schläft.", "Der alter Mann lacht.", "Sie spricht mit den Mann.", "Gestern der Mann lachte.",
               "Er geht, weil er hat Hunger.", "Frau die schöne sieht ihn.", "Das Kind, den sie sieht, schläft.",
               "Er ihn gesehen hat nicht.", "!!!", ", und , der");
  INFO(text);
  const Sentence sentence = test::words_of(german(), text);
  const std::vector<Reading> readings = parser().parse(sentence, {.seek_strict = true});
  REQUIRE(readings.size() == 1);
  CHECK_FALSE(readings[0].strict);
  CHECK(readings[0].root().end == sentence.words.size());
}

/// Tells a derivation one sign at a time, and holds each sign against the category that the chart gave it.
Symbol tell_plainly(Situation& situation, const Derivation& sign, std::size_t& count) {
  Concept description = sign.schema != nullptr ? sign.schema->description : sign.description;
  for (std::size_t index = 0; index < sign.daughters.size(); ++index) {
    const Symbol daughter = tell_plainly(situation, sign.daughters[index], count);
    description = description & Concept::filled_by(sign.schema->daughters[index], daughter);
  }
  const Symbol name("sign " + std::to_string(++count));
  REQUIRE(situation.tell(name, description));
  REQUIRE(to_string(restricted(situation, name, german().grammar.restrictor)) == to_string(sign.category));
  return name;
}

TEST_CASE("replaying derivations through plain tells gives the chart's descriptions") {
  std::string text;
  for (const char* const name : {"bauernhof.txt", "maerchen.txt", "nachrichten.txt"}) {
    text += read_file(std::filesystem::path(SITUATE_SOURCE_DIR "/data/examples") / name) + "\n\n";
  }
  std::mt19937 random(1);
  std::size_t signs = 0;
  for (Sentence& sentence : german().tokenizer.split(text, Layout::text)) {
    german().lexicon.look_up(sentence);
    // Swapping words brings in the robust schemata.
    for (int swaps = 0; swaps < 3; ++swaps) {
      INFO(sentence.text << " after " << swaps << " swaps");
      const std::vector<Parser::Candidate> candidates = parser().derive(sentence, {.readings = 3, .reasons = true});
      REQUIRE_FALSE(candidates.empty());
      Situation situation(german().grammar.terminology);
      std::size_t count = 0;
      tell_plainly(situation, candidates[random() % candidates.size()].derivation, count);
      signs += count;
      const std::size_t one = random() % sentence.words.size();
      std::swap(sentence.words[one], sentence.words[random() % sentence.words.size()]);
    }
  }
  CHECK(signs > 1000);
}

TEST_CASE("readings are distinct and cheapest first, and their exceptions add up to their scores") {
  const Sentence sentence = test::words_of(german(), "Die Frau sieht das Kind mit dem Fernrohr.");
  const std::vector<Reading> readings = parser().parse(sentence, {.readings = 5, .reasons = true});
  REQUIRE(readings.size() == 5);
  CHECK(std::ranges::is_sorted(readings, {}, &Reading::score));
  CHECK(dependencies(sentence, readings[0]) != dependencies(sentence, readings[1]));
  for (const Reading& reading : readings) {
    Cost sum = 0;
    for (const Exception& exception : reading.exceptions) sum += exception.weight;
    CHECK(sum == reading.score);
    const auto learned = std::ranges::find(reading.exceptions, true, &Exception::learned);
    REQUIRE(learned != reading.exceptions.end());
    CHECK_THAT(learned->reasons.at(0), Catch::Matches(".*:.* ~>-?[0-9.]+ nothing"));
  }
}

TEST_CASE("a sentence of any length gets one tree") {
  std::string text;
  for (int count = 0; count < 100; ++count) text += "der alte Mann schläft und ";
  const Sentence sentence = test::words_of(german(), text);
  const std::vector<Reading> readings = parser().parse(sentence);
  REQUIRE(readings.size() == 1);
  CHECK(readings[0].root().end == 500);
  CHECK(std::ranges::count(readings[0].words, 0U, &WordAnalysis::head) == 1);
}

TEST_CASE("every description of a lexicon is consistent with its grammar") {
  const Language& language = test::language(GENERATE("de", "en", "paper"));
  for (const LexicalDescription& entry : language.lexicon.descriptions()) {
    REQUIRE_NOTHROW(language.grammar.lexical_description(entry.description));
  }
}

}  // namespace
}  // namespace situate
