#include <catch2/catch.hpp>
#include <random>
#include <regex>

#include "languages.hpp"
#include "patterns/finder.hpp"
#include "patterns/labelled_text.hpp"
#include "pipeline/name_modules.hpp"
#include "shell.hpp"
#include "syntax/parser.hpp"

namespace situate::patterns {
namespace {

using Catch::Contains;

PatternFiles built_in(const std::string& language, bool names) {
  return built_in_patterns({SITUATE_SOURCE_DIR "/data", SITUATE_BINARY_DIR "/languages"}, test::files_of(language),
                           names);
}

/// A user's pattern file with a gazetteer, run over a text.
class Trial {
 public:
  Trial(const std::string& language, const std::string& patterns, const std::string& gazetteer = "", bool names = false)
      : language_(test::language(language)),
        set_(files(built_in(language, names), patterns, gazetteer), language_.grammar),
        finder_(set_) {}

  Sentence sentence(const std::string& text) {
    Sentence words = test::words_of(language_, text);
    finder_.find(words, names_);
    return words;
  }

  /// "type[words] field=text; ..."
  std::string operator()(const std::string& text) {
    const Sentence words = sentence(text);
    std::string shown;
    for (const Match& match : words.matches ? words.matches->all : std::vector<Match>()) {
      shown += (shown.empty() ? "" : "; ") + match.type.text();
      for (std::size_t word = match.start; word < match.end; ++word) {
        shown += (word == match.start ? "[" : " ") + words.words[word].form;
      }
      shown += ']';
      for (const Match::Field& field : match.fields) shown += ' ' + field.name.text() + '=' + field.text;
    }
    return shown;
  }

  /// The value of the last match that has one, with its datatype.
  std::string value(const std::string& text) {
    const Sentence words = sentence(text);
    std::string shown;
    for (const Match& match : words.matches ? words.matches->all : std::vector<Match>()) {
      if (const Match::Field* field = match.field("value")) shown = field->text + ' ' + field->datatype.text();
    }
    return shown;
  }

  [[nodiscard]] std::size_t steps() const { return finder_.steps(); }

 private:
  PatternFiles files(PatternFiles result, const std::string& patterns, const std::string& gazetteer) const {
    folder_.write("own.patterns", patterns);
    folder_.write("own.tsv", gazetteer);
    result.patterns.push_back(folder_.path("own.patterns"));
    result.gazetteers.push_back(folder_.path("own.tsv"));
    return result;
  }

  test::Sandbox folder_;
  const Language& language_;
  PatternSet set_;
  Finder finder_;
  ShortForms names_;
};

std::string random_regex(std::mt19937& chance, int depth, std::string& for_letters) {
  std::string own;
  const auto both = [&](const std::string& text) {
    own += text;
    for_letters += text;
  };
  if (depth == 0 || chance() % 4 == 0) {
    const char letter = "xyz"[chance() % 3];
    for_letters += letter;
    return std::string(" '") + letter + "'";
  }
  both("(");
  own += random_regex(chance, depth - 1, for_letters);
  if (chance() % 2 == 0) both("|");
  own += random_regex(chance, depth - 1, for_letters);
  both(std::array{")", ")?", ")*", ")+", "){1,2}", "){2}"}.at(chance() % 6));
  return own;
}

TEST_CASE("The first match is the leftmost and longest that std::regex accepts") {
  std::mt19937 chance(6);
  std::size_t matched = 0;
  for (int round = 0; round < 25; ++round) {
    std::string for_letters;
    const std::string regex = random_regex(chance, 2, for_letters);
    Trial trial("en", "p :> " + regex + " -> found.");
    const std::regex oracle(for_letters);
    for (int sample = 0; sample < 8; ++sample) {
      std::string letters;
      std::string text;
      while (letters.size() < 6) text += std::string(" ") + (letters += "xyz"[chance() % 3]).back();
      std::pair<std::size_t, std::size_t> expected;
      for (std::size_t start = letters.size(); start-- > 0;) {
        for (std::size_t end = start + 1; end <= letters.size(); ++end) {
          if (std::regex_match(letters.substr(start, end - start), oracle)) expected = {start, end};
        }
      }
      const auto matches = trial.sentence(text).matches;
      CAPTURE(regex, text);
      CHECK((matches ? std::pair(matches->all[0].start, matches->all[0].end) : decltype(expected)()) == expected);
      matched += matches ? 1 : 0;
    }
  }
  CHECK(matched > 100);
}

TEST_CASE("An ambiguous pattern takes steps in proportion to its states and the words") {
  Trial trial("en", "p :> (('x' | 'x' 'x' | [])*)* 'never' -> found.");
  std::string text;
  for (int word = 0; word < 60; ++word) text += "x ";
  CHECK(trial(text).empty());
  CHECK(trial.steps() < 60 * 60 * 15);
}

TEST_CASE("Variables make words agree, and carry what is left to the output") {
  Trial trial("de", R"(np :> [determiner & cng:A & case:C & decl:D] [attributive_adjective & cng:A & decl:D]*
                             Noun=[common_noun & cng:A] -> phrase & case:C & head:lemma(Noun).)");
  CHECK(trial("mit dem alten Hund") == "phrase[dem alten Hund] case=dat head=Hund");
  CHECK(trial("die kleinen Häuser") == "phrase[die kleinen Häuser] case=acc,nom head=Haus");
  CHECK(trial("dem alte Hund").empty());
  CHECK(trial("die Hund").empty());
  CHECK(trial.sentence("die Häuser").matches->all[0].description.text() == "phrase & case:{acc,nom}");
}

TEST_CASE("A symbol holds by subsumption, and a value must be possible and stated") {
  CHECK(Trial("de", "p :> [pronoun] -> found.")("er sieht sich") == "found[er]; found[sich]");
  CHECK(Trial("de", "p :> [sort:animal] -> found.")("Der Frosch sieht das Haus") == "found[Frosch]");
  CHECK(Trial("de", "p :> [determiner & case:gen] -> found.")("die der dem") == "found[der]");
  CHECK(Trial("en", "p :> ![lemma:be] [] Match=[like('*ing')] $ -> found.")("I am singing").empty());
  CHECK(Trial("en", "p :> ![lemma:be] [] Match=[like('*ing')] $ -> found.")("I like singing") == "found[singing]");
}

TEST_CASE("Gazetteers give matches and clues, and stages see earlier matches") {
  Trial trial("de", R"(unit :< clue.
                       dose :> N=[between(0, 9999)] U=<unit> -> dose & grams:product(N, field(U, grams)).
                       stage.
                       order :> D=<dose> <drug> -> order & grams:field(D, grams).
                       vetoed :> 'Marke' Match=<drug> -> nothing.)",
              "mg|Milligramm\tunit & grams:0.001\nRoter Fingerhut|Apfel\tdrug\thttp://example.org/d\n*cillin\tdrug\n");
  CHECK(trial("fünfhundert mg Amoxicillin") ==
        "order[fünfhundert mg Amoxicillin] grams=0.5; dose[fünfhundert mg] grams=0.5; drug[Amoxicillin]");
  CHECK(trial("mg und Äpfel") == "drug[Äpfel]");
  CHECK(trial("die Marke Apfel").empty());
  CHECK(trial.sentence("Roter Fingerhut").matches->all.at(0).individual.text() == "http://example.org/d");
}

TEST_CASE("A match is one lexical item in the chart, and a phrase in the reading") {
  const Language& german = test::language("de");
  Parser parser(german.grammar, german.model);
  Trial trial("de", "title :> 'vom'? 'Wer' Head='einmal' 'lügt' -> film as [proper_noun & cng:{nom_n, acc_n}].");
  const std::string text = "Wir sehen heute Wer einmal lügt.";
  CHECK(parser.parse(test::words_of(german, text)).at(0).words.at(5).upos.text() == "VERB");
  const Reading reading = parser.parse(trial.sentence(text)).at(0);
  CHECK(reading.strict);
  std::string tree;
  for (const WordAnalysis& word : reading.words) tree += word.relation.text() + ':' + std::to_string(word.head) + ' ';
  CHECK(tree == "nsubj:2 root:0 advmod:2 compound:5 obj:2 flat:name:5 punct:2 ");
  CHECK(reading.words[5].upos.text() == "PROPN");
  Cost score = 0;
  for (const Exception& exception : reading.exceptions) score += exception.weight;
  CHECK(score == reading.score);
  CHECK(std::ranges::count(reading.exceptions, "learned: w5 as obj of w2", &Exception::text) == 1);
  for (std::size_t index = reading.words.size(); index < reading.signs.size(); ++index) {
    std::size_t position = reading.signs[index].start;
    for (const Link& daughter : reading.signs[index].daughters) {
      REQUIRE(daughter.sign < index);
      CHECK(std::exchange(position, reading.signs[daughter.sign].end) == reading.signs[daughter.sign].start);
    }
    CHECK(position == reading.signs[index].end);
  }
  CHECK(reading.root().end == reading.words.size());
}

TEST_CASE("A mistake is reported at its place") {
  const auto [text, message] = GENERATE(table<std::string, std::string>({
      {"p :> 'a'\n  [nuon] -> t.", "own.patterns:2:4: unknown concept 'nuon'"},
      {"p :> 'ä' [cardinal & ] -> t.", "own.patterns:1:22: expected a name"},
      {"p :> [cardinal -> t.", "own.patterns:1:6: no ']' closes this"},
      {"p :> <typo> -> t.", "own.patterns:1:7: unknown concept 'typo'"},
      {"p :> p -> t.", "own.patterns:1:6: no pattern above is named 'p'"},
      {"p :> 'a' -> t & v:X.", "own.patterns:1:19: the pattern has no variable X"},
      {"p :> X='a' -> t & v:sum(X).", "'sum' is no operator"},
      {"p :> 'a' -> person & place.", "own.patterns:1:13: nothing can meet this description"},
      {"p :> 'a' -> t as [cardinal & adverb].", "contradicts the grammar"},
      {"p :> 'a'{3,2} -> t.", "the second number is less"},
      {"p :> (('a'{64}){64}){64} -> t.", "more than 5000 states"},
      {"p :> " + std::string(60, '(') + "'a'", "nested deeper than the limit of 50"},
      {"\ninclude('none.patterns').", "own.patterns:2:9"},
      {"pattern(a).", "'pattern' is no statement of a pattern file"},
  }));
  CHECK_THROWS_WITH(Trial("en", text), Contains(message));
}

TEST_CASE("A mistake in a gazetteer is reported at its place") {
  CHECK_THROWS_WITH(Trial("en", "", "Rome\tplace\nOslo\tplace\tno iri\n"),
                    Contains("own.tsv:2:12: expected an absolute"));
  CHECK_THROWS_WITH(Trial("en", "", "Rome\tbig city\n"), Contains("own.tsv:1:10"));
}

TEST_CASE("Dates, times, amounts and percentages have typed values") {
  Trial german("de", "", "", true);
  CHECK(german.value("am 3. Mai 2031") == "2031-05-03 date");
  CHECK(german.value("am dritten Mai") == "--05-03 gMonthDay");
  CHECK(german.value("am 29.2.24") == "2024-02-29 date");
  CHECK(german.value("am 29.2.2023").empty());
  CHECK(german.value("seit Oktober 1990") == "1990-10 gYearMonth");
  CHECK(german.value("Er starb 1832.") == "1832 gYear");
  CHECK(german.value("Es sind 1500 Meter.").empty());
  CHECK(german.value("um acht Uhr abends") == "20:00:00 time");
  CHECK(german.value("für 1.299,50 €") == "1299.5 decimal");
  CHECK(german.value("zweitausenddreihunderteinundvierzig Euro") == "2341 decimal");
  CHECK(german("für 1,1 Mio. Franken") == "amount[1,1 Mio. Franken] value=1100000 currency=CHF");
  CHECK(german("Er zahlte 50 Mark.") == "amount[50 Mark] value=50 currency=DEM");
  CHECK(german("um 3,5 Prozent") == "percentage[3,5 Prozent] value=3.5");
  Trial english("en", "", "", true);
  CHECK(english.value("on May 3rd, 2031") == "2031-05-03 date");
  CHECK(english.value("on 5/3/2031") == "2031-05-03 date");
  CHECK(english.value("on 28/10/2031") == "2031-10-28 date");
  CHECK(english.value("at 12:30 am") == "00:30:00 time");
  CHECK(english.value("two hundred and fifty-one dollars") == "251 decimal");
  CHECK(english.value("He paid $5 and two friends came.") == "5 decimal");
  CHECK(english.value("between five and ten percent") == "10 decimal");
  CHECK(english("for £2.5bn") == "amount[£ 2.5 bn] value=2500000000 currency=GBP");
}

TEST_CASE("Short forms join the full name") {
  Trial german("de", "", "", true);
  CHECK(german("Gestern sprach Dr. Anna Keller in Bonn.") ==
        "person[Anna Keller] title=Dr. gender=female; place[Bonn]");
  CHECK(german.sentence("Das sagte Keller.").matches->all.at(0).full_name == "Anna Keller");
  CHECK(german.sentence("Wir lasen Kellers Buch.").matches->all.at(0).full_name == "Anna Keller");
  CHECK(german("Der Wein liegt im Keller.").empty());
  CHECK(german.sentence("Dann kam Herr Keller.").matches->all.at(0).full_name == "Herr Keller");
  Trial english("en", "", "", true);
  english("She works for the Northern Rail Users Association.");
  CHECK(english.sentence("The NRUA said so.").matches->all.at(0).full_name == "Northern Rail Users Association");
}

TEST_CASE("A user's gazetteer goes before the tagger") {
  CHECK(Trial("en", "", "", true)("We flew to Paris.") == "place[Paris]");
  CHECK(Trial("en", "", "Paris\tperson\n", true)("We flew to Paris.") == "person[Paris]");
}

TEST_CASE("Labelled text is read in its usual layouts") {
  const std::string text =
      GENERATE("# text = To New York.\n1\tTo\tO\t-\n2\tNew\tB-LOC\t-\n3\tYork\tI-LOC\t-\n4\t.\tO\t-\n",
               "-DOCSTART- -X- O\r\n\r\nTo TO O\r\nNew NNP I-LOC\r\nYork NNP I-LOC\r\n",
               "1\tTo\t_\t_\t_\t_\t_\t_\t_\t_\n2\tNewYork\t_\t_\t_\t_\t_\t_\t_\tNER=B-LOC|SpaceAfter=No\n");
  const auto sentences = read_labelled(std::make_shared<const Source>(Source{"labels", text}));
  REQUIRE(sentences.size() == 1);
  CHECK(sentences[0].names == std::vector<LabelledName>{{2, 9, Symbol("LOC")}});
}

TEST_CASE("A pipeline names a user's patterns, and they reach the RDF and CoNLL-U") {
  const test::Sandbox folder;
  folder.write("own/rivers.ttl",
               R"(@prefix : <http://example.org/> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
                                    :Brook rdfs:subClassOf :Water . :wye a :Brook ; rdfs:label "Little Wye"@en .)");
  folder.write("own/own.patterns", "Water :< place.\nlength :> N=[cardinal] 'miles' -> length & value:number(N).");
  folder.write("own/own.pipeline",
               R"(tokens + lexicon + (patterns(file = "own.patterns", gazetteer = "rivers.ttl") + names)*5 + parse)");
  folder.write("a.txt", "Dr. Ann Keller walked three miles along the Little Wye on 3 May 2031. Keller smiled.");
  const test::Outcome conllu =
      folder.run("situate annotate a.txt --lang en --pipeline own/own.pipeline --to conllu | cut -f 2,10");
  CHECK_THAT(conllu.out + conllu.err, Contains("Ann\tNER=B-PER\nKeller\tNER=I-PER\n") &&
                                          Contains("Little\tNER=B-LOC") &&
                                          Contains("three\tMatch=B-length|MatchValue=3\n"));
  const test::Outcome rdf = folder.run(R"(situate annotate a.txt --lang en --pipeline own/own.pipeline -o a.ttl &&
      situate query a.ttl --format tsv -e 'SELECT ?text ?what { ?m a sit:Match ; sit:string/nif:anchorOf ?text ;
                                           sit:value|sit:bearer ?what }')");
  CHECK_THAT(rdf.out + rdf.err, Contains("\"3 May 2031\"\t\"2031-05-03\"^^<http://www.w3.org/2001/XMLSchema#date>") &&
                                    Contains("\"Little Wye\"\t<http://example.org/wye>") &&
                                    Contains("\"Keller\"\t<https://w3id.org/situate/text/a.txt#name_PER_Ann_Keller>"));
}

TEST_CASE("The manual's example runs") {
  const test::Outcome outcome = test::Sandbox().run(
      "cd $SOURCE/data/pattern-example && situate annotate prescription.txt --pipeline drugs.pipeline --to conllu");
  CHECK_THAT(outcome.out + outcome.err, Contains("Match=B-dose|MatchValue=0.5") && Contains("Match=I-drug"));
}

TEST_CASE("The tagger learns a user's labels") {
  const test::Sandbox folder;
  const auto labelled = [](const std::vector<std::string>& ships) {
    std::string text;
    for (const std::string& ship : ships)
      text.append("We O\nboarded O\n").append(ship).append(" B-SHIP\n\nWe O\nmet O\n").append(ship).append(" O\n\n");
    return text;
  };
  folder.write("train", labelled({"Argo", "Nautilus", "Bounty", "Pequod", "Fram", "Beagle", "Vasa", "Hispaniola"}));
  folder.write("test", labelled({"Kontiki"}));
  folder.write("ships.patterns", "ship :< anything. label(ship, 'SHIP').");
  REQUIRE(folder.run("situate train-names train train train train --lang en -o ships.bin").status == 0);
  CHECK_THAT(folder.run("situate eval-names test --lang en --weights ships.bin --patterns ships.patterns").out,
             Contains("SHIP     F1 100.00"));
  CHECK_THAT(folder.run("situate eval-names test --lang en --weights ships.bin").err,
             Contains("no type has its label SHIP"));
  CHECK_THAT(folder.run("head -c 99 ships.bin >cut.bin; situate eval-names test --lang en --weights cut.bin").err,
             Contains("cut.bin: not weights for names"));
}

}  // namespace
}  // namespace situate::patterns
