#include <catch2/catch.hpp>
#include <random>
#include <string>
#include <vector>

#include "base/unicode.hpp"
#include "shell.hpp"
#include "text/language_detector.hpp"
#include "text/sentence_ends.hpp"
#include "text/tokenizer.hpp"

namespace situate {
namespace {

using Catch::Contains;

const Tokenizer& german() {
  static const Tokenizer tokenizer(SITUATE_SOURCE_DIR "/data/de/words");
  return tokenizer;
}

/// The words with "|" between them, and " // " between sentences.
std::string split(std::string_view text, Layout layout = Layout::text, const Tokenizer& tokenizer = german()) {
  std::string result;
  for (const Sentence& sentence : tokenizer.split(text, layout)) {
    if (!result.empty()) result += " // ";
    for (const Word& word : sentence.words) result += (&word == sentence.words.data() ? "" : "|") + word.form;
  }
  return result;
}

std::string_view between(std::string_view text, std::size_t begin, std::size_t end) {
  return last_code_points(first_code_points(text, end), end - begin);
}

TEST_CASE("English tokens are those of its treebank") {
  const Tokenizer english(SITUATE_SOURCE_DIR "/data/en/words");
  const auto words = [&](std::string_view text) { return split(text, Layout::text, english); };
  CHECK(words("I can’t see the boys' e-mail.") == "I|ca|n’t|see|the|boys|'|e-mail|.");
  CHECK(words("WE CANNOT, DONT ASK") == "WE|CAN|NOT|,|DO|NT|ASK");
  CHECK(words("Call 555-0134 by 5pm on 3/14/2031, or 2-3 days on") ==
        "Call|555-0134|by|5|pm|on|3/14/2031|,|or|2|-|3|days|on");
  CHECK(words("So am I. Mr. J. Doe left! he said") == "So|am|I|. // Mr.|J.|Doe|left|! // he|said");
}

TEST_CASE("A word or a letter gives a language away") {
  const std::vector<std::filesystem::path> folders{
      SITUATE_SOURCE_DIR "/data/de/words", SITUATE_SOURCE_DIR "/data/paper/words", SITUATE_SOURCE_DIR "/data/en/words"};
  const LanguageDetector detector(folders);
  for (const char* text : {"Die Katze frisst.", "Maria schläft.", "WAS WILL ER?", "Hunde bellen."}) {
    CHECK(detector.detect(text) == 0);
  }
  for (const char* text : {"The cat eats.", "He will not die.", "Müller was there.", "Dogs bark."}) {
    CHECK(detector.detect(text) == 2);
  }
  for (const char* text : {"", "12 + 3", "in", "\xFF"}) CHECK_FALSE(detector.detect(text));
}

TEST_CASE("Unicode helpers count and change characters, not bytes") {
  CHECK(to_lower("ÄRGER Straße") == "ärger straße");
  CHECK(capitalize("über") == "Über");
  CHECK(is_all_capitals("STRAßE"));
  CHECK_FALSE(is_all_capitals("A"));
  CHECK(count_code_points("a😀ö") == 3);
  CHECK(last_code_points("schön", 2) == "ön");
  CHECK(word_shape("Äpfel-12.") == "Xx-d.");
  CHECK(valid_utf8_length("a\xED\xA0\x80") == 1);
  CHECK(valid_utf8_length("ö\xC0\xAF") == 2);
}

TEST_CASE("A full stop inside an abbreviation, a number or an address ends no sentence") {
  CHECK(split("Am 3. Oktober 1990 kam Prof. Dr. Weber z. B. nach St. Gallen.") ==
        "An|dem|3.|Oktober|1990|kam|Prof.|Dr.|Weber|z.|B.|nach|St.|Gallen|.");
  CHECK(split("Es kostet 1.299,50 € bzw. ca. 3,5 % mehr.") == "Es|kostet|1.299,50|€|bzw.|ca.|3,5|%|mehr|.");
  CHECK(split("Mr. Lee paid $3.50 in the U.S. on Jan. 5.") == "Mr.|Lee|paid|$|3.50|in|the|U.S.|on|Jan.|5|.");
  CHECK(split("Sieh https://example.org/a?b=1, oder frag a.b@example.org.") ==
        "Sieh|https://example.org/a?b=1|,|oder|frag|a.b@example.org|.");
}

TEST_CASE("A full stop after a number or an abbreviation can end a sentence") {
  CHECK(split("Sie wurde 30. Dann zog sie um.") == "Sie|wurde|30|. // Dann|zog|sie|um|.");
  CHECK(split("Es gab Obst usw. Das reichte.") == "Es|gab|Obst|usw. // Das|reichte|.");
}

TEST_CASE("Direct speech stays with its frame and keeps its closing mark") {
  CHECK(split("»Komm!« rief sie. »Gleich.« Er blieb.") == "»|Komm|!|«|rief|sie|. // »|Gleich|.|« // Er|blieb|.");
  CHECK(split("„Wo?“, fragte er. \"Hier.\" Gut.") == "„|Wo|?|“|,|fragte|er|. // \"|Hier|.|\" // Gut|.");
}

TEST_CASE("A line break ends a heading or a list item, but not a wrapped line") {
  CHECK(split("Der Wald\nEs war einmal ein sehr alter\nBaum am Weg.") ==
        "Der|Wald // Es|war|einmal|ein|sehr|alter|Baum|an|dem|Weg|.");
  CHECK(split("Kauf:\r\n- Brot\r\n- Milch") == "Kauf|: // -|Brot // -|Milch");
  const auto sentences = german().split("Eins. Zwei\r\n\r\ndrei", Layout::text);
  REQUIRE(sentences.size() == 3);
  CHECK_FALSE(sentences[1].opens_paragraph);
  CHECK(sentences[2].opens_paragraph);
}

TEST_CASE("The user's boundaries hold") {
  CHECK(split("Eins. Zwei.\n\ndrei-\nvier", Layout::lines) == "Eins|.|Zwei|. // drei|- // vier");
  CHECK(split("US-Chef im Amt. !\nja", Layout::tokens) == "US-Chef|in|dem|Amt.|! // ja");
  const std::vector<std::string> forms{"im", "Öl"};
  const Sentence sentence = german().sentence_of(forms);
  CHECK(sentence.words.size() == 2);
  CHECK(sentence.tokens[1].begin == 3);
  CHECK(sentence.end == 5);
}

TEST_CASE("Hyphens and clitics are tokens, and a contraction's words share one") {
  CHECK(split("Wie geht’s dem EU-Rat?") == "Wie|geht|’s|dem|EU|-|Rat|?");
  const Sentence sentence = german().split("zum Tor", Layout::text).at(0);
  CHECK(sentence.tokens.size() == 2);
  CHECK(sentence.words.at(1).token == 0);
}

TEST_CASE("A word is looked up in its plain spelling") {
  const auto text =
      GENERATE("Flu\u0308gel", "Flü\u00ADgel", "\uFB02ügel", "Flü-\r\n  gel", "Flü\u200Bgel", "Flü¬\ngel");
  const Sentence sentence = german().split(text, Layout::text).at(0);
  REQUIRE(sentence.words.size() == 1);
  CHECK(to_lower(sentence.words[0].normal) == "flügel");
  CHECK(sentence.tokens[0].text == text);
  CHECK(sentence.words[0].form.find('\n') == std::string::npos);
}

TEST_CASE("Tokens lose nothing and their offsets are true, whatever the text") {
  const std::vector<std::string> pieces{"a", "Ö",  "im",   "3", ".", " ", "\n",     "\r\n",
                                        "-", "'s", "'",    "»", "«", "😀", "\u0308", "\u00A0",
                                        "!", ",",  "www.", "@", ":", ")", "z.B.",   "://"};
  std::mt19937 random(1);
  for (int round = 0; round < 600; ++round) {
    std::string text;
    for (int count = 0; count < 25; ++count) text += pieces[random() % pieces.size()];
    CAPTURE(text);
    std::size_t covered = 0;
    const auto skips_only_space = [&](std::size_t next) {
      return next >= covered && between(text, covered, next).find_first_not_of(" \r\n\u00A0") == std::string::npos;
    };
    bool sound = true;
    for (const Sentence& sentence : german().split(text, static_cast<Layout>(round % 3))) {
      sound = sound && between(text, sentence.begin, sentence.end) == sentence.text;
      for (const Token& token : sentence.tokens) {
        sound = sound && skips_only_space(token.begin) && between(text, token.begin, token.end) == token.text;
        covered = token.end;
      }
    }
    REQUIRE((sound && skips_only_space(count_code_points(text))));
  }
}

TEST_CASE("Overlong sentences and tokens are cut") {
  std::string text;
  for (int count = 1; count <= 1000; ++count) text += count % 100 == 0 ? "Wort; " : "Wort ";
  for (const Sentence& sentence : german().split(text, Layout::text)) {
    CHECK(sentence.tokens.size() <= max_sentence_tokens);
    CHECK(sentence.tokens.back().text == ";");
  }
  const auto marks = german().split(std::string(10000, '!'), Layout::text);
  CHECK(marks.back().end == 10000);
  CHECK(marks.front().tokens.front().text.size() <= max_token_bytes);
}

TEST_CASE("Rule files are optional, and a broken one is named with its line") {
  const test::Sandbox sandbox;
  CHECK(Tokenizer(sandbox.path("")).split("im Haus.", Layout::text).at(0).words.size() == 3);
  sandbox.write("tokens/contractions.tsv", "# A comment.\nim in dem\n");
  CHECK_THROWS_WITH(Tokenizer(sandbox.path("")), Contains("contractions.tsv:2:1: expected at least 2"));
}

TEST_CASE("Capitals do not change the boundaries") {
  const Tokenizer english(SITUATE_SOURCE_DIR "/data/en/words");
  CHECK(split("AM 3. OKTOBER KAM PROF. DR. WEBER Z. B. NACH ST. GAL-\nLEN. ER BLIEB.") ==
        "An|dem|3.|OKTOBER|KAM|PROF.|DR.|WEBER|Z.|B.|NACH|ST.|GAL-LEN|. // ER|BLIEB|.");
  CHECK(split("MR. LEE PAID IN THE U.S. ON JAN. 5.", Layout::text, english) == "MR.|LEE|PAID|IN|THE|U.S.|ON|JAN.|5|.");
  CHECK(split("Mr. Lee paid $3.50 in the U.S. on Jan. 5.", Layout::text, english) ==
        "Mr.|Lee|paid|$|3.50|in|the|U.S.|on|Jan.|5|.");
  CHECK(split("a well-\nknown farm-\nhouse", Layout::text, english) == "a|well|-|known|farm-house");
}

TEST_CASE("Each item of a list is a sentence, but a wrapped line may start like one") {
  CHECK(split("Wir brauchen\n1. Brot\n2. Milch\n3. Käse") == "Wir|brauchen // 1.|Brot // 2.|Milch // 3.|Käse");
  CHECK(split("Also:\na) rot\nb) blau") == "Also|: // a|)|rot // b|)|blau");
  const std::string line = "Die Gäste blieben wegen des schlechten Wetters viel länger, bis zum\n";
  for (const char* rest : {"1. Mai nämlich.", "– wie es heißt – Morgen."}) {
    CHECK(german().split(line + rest, Layout::text).size() == 1);
  }
}

TEST_CASE("A short line above a text is a heading") {
  std::string headings;
  for (const Sentence& sentence :
       german().split("Der Wald\n\nEs war kalt.\n2. Die Hütte\nDort brannte ein Feuer im Herd.\n"
                      "## Im Haus\nhier ist es warm.\n\n- Brot\n- Milch\n\nEr sagte:\n\nEnde",
                      Layout::text)) {
    if (sentence.is_heading) headings += sentence.text + '|';
  }
  CHECK(headings == "Der Wald|2. Die Hütte|## Im Haus|");
  CHECK(german().split("Gut.\n32. Der kluge Hans\n»Wohin?«", Layout::text).at(1).is_heading);
  CHECK(german().split("Gut. (Aus Hessen.)\nDer kluge Hans\nEr ging fort.", Layout::text).at(2).is_heading);
  CHECK(german().split("Der Wald (1812)\nEs war einmal ein Kind.", Layout::text).at(0).is_heading);
}

TEST_CASE("Only a line end parts the user's lines") {
  CHECK(split("eins\u2028zwei\fdrei\rPlatz 3.\r\nund", Layout::lines) == "eins|zwei|drei // Platz|3|. // und");
}

}  // namespace
}  // namespace situate
