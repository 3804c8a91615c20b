#include "lexicon/lexicon.hpp"

#include <algorithm>
#include <catch2/catch.hpp>
#include <set>
#include <thread>

#include "lexicon/compiler.hpp"
#include "lexicon/description.hpp"
#include "lexicon/pattern.hpp"
#include "shell.hpp"
#include "text/tokenizer.hpp"

namespace situate {
namespace {

using Catch::Contains;
using Strings = std::set<std::string>;

constexpr const char* german_words = SITUATE_SOURCE_DIR "/data/de/words";
constexpr const char* german_file = SITUATE_BINARY_DIR "/languages/de.lexicon";

const Lexicon& german() {
  static const Lexicon lexicon(german_words, german_file);
  return lexicon;
}

Sentence look_up(std::string_view text, const Lexicon& lexicon = german()) {
  static const Tokenizer tokenizer(german_words);
  Sentence sentence = tokenizer.split(text, Layout::tokens).at(0);
  lexicon.look_up(sentence);
  return sentence;
}

/// The lemmas that a word has with a description that meets the condition. A lexeme follows after "/".
Strings lemmas(const Word& word, std::string_view condition) {
  Strings found;
  for (const LexicalEntry& entry : word.entries) {
    if (Description(entry.description.text()).meets(Description(condition))) {
      found.insert(entry.lexeme.empty() ? entry.lemma : entry.lemma + "/" + entry.lexeme);
    }
  }
  return found;
}

/// For a form inside a sentence.
Strings lemmas(const std::string& form, std::string_view condition) {
  return lemmas(look_up("Haus und " + form + " , Hof").words.at(2), condition);
}

using Case = std::tuple<std::string, std::string, std::string>;

void check_all(const std::vector<Case>& cases, bool expected) {
  for (const auto& [form, lemma, condition] : cases) {
    CAPTURE(form, condition, lemmas(form, condition));
    CHECK(lemmas(form, condition).contains(lemma) == expected);
  }
}

TEST_CASE("Nouns have their cases and no others") {
  check_all({{"Häusern", "Haus", "common_noun & gender:n & cng:dat_pl"},
             {"Walde", "Wald", "common_noun & cng:dat_m"},
             {"Studenten", "Student", "common_noun & cng:acc_m"},
             {"Namens", "Name", "common_noun & cng:gen_m"},
             {"Museen", "Museum", "common_noun & cng:nom_pl"},
             {"Arbeiter", "Arbeiter", "common_noun & cng:nom_pl"},
             {"Angestellter", "Angestellte", "common_noun & cng:nom_m & decl:strong"},
             {"Schwimmens", "Schwimmen", "common_noun & cng:gen_n"},
             {"Annas", "Anna", "proper_noun & cng:gen_f"}},
            true);
  check_all({{"Häuser", "Haus", "cng:{dat_pl,nom_n}"},
             {"Student", "Student", "common_noun & cng:{acc_m,dat_m,nom_pl}"},
             {"Staaten", "Staat", "cng:{acc_m,dat_m}"},
             {"Tagen", "Tag", "cng:nom_pl"},
             {"Mutter", "Mutter", "common_noun & cng:nom_pl"}},
            false);
}

TEST_CASE("Verbs have their persons, tenses and moods") {
  check_all({{"hältst", "halten", "pn:sg2 & tense:pres"},
             {"rechnet", "rechnen", "pn:sg3"},
             {"sammle", "sammeln", "pn:sg1"},
             {"verstünde", "verstehen", "tense:past & mood:sub"},
             {"nimm", "nehmen", "vform:imp"},
             {"studiert", "studieren", "vform:part"},
             {"aufgestanden", "aufstehen", "vform:part & perfect_with_be"},
             {"ausgesetzt", "aussetzen", "predicative_adjective & participial"},
             {"anzufangen", "anfangen", "vform:zu_inf"},
             {"hineinrollte", "hineinrollen", "tense:past"},
             {"seid", "sein", "copula & pn:pl2"},
             {"würde", "werden", "future_auxiliary"},
             {"muss", "müssen", "modal_verb & pn:sg3"}},
            true);
  check_all({{"fahrt", "fahren", "pn:sg3"},
             {"gebe", "geben", "vform:imp"},
             {"gehte", "gehen", "tense:past & intransitive"},
             {"zufangen", "fangen", "vform:zu_inf"},
             {"wurde", "werden", "future_auxiliary"}},
            false);
}

TEST_CASE("Adjectives and participles decline and compare") {
  check_all({{"dunklem", "dunkel", "attributive_adjective & cng:dat_n & decl:strong"},
             {"höhere", "hoch", "degree:cmp & cng:nom_m & decl:weak"},
             {"besten", "gut", "predicative_adjective & degree:sup"},
             {"lachende", "lachend", "attributive_adjective & participial"},
             {"abgerissenen", "abgerissen", "attributive_adjective & participial"}},
            true);
  check_all({{"dunklem", "dunkel", "decl:weak"}, {"schönes", "schön", "cng:gen_n"}}, false);
}

TEST_CASE("A verb has an entry for a particle that follows") {
  const std::string_view with_particle = "full_verb & particle:{an,ein,hinaus}";
  CHECK(lemmas(look_up("Sie fing an zu lachen").words[1], with_particle) == Strings{"fangen/anfangen"});
  CHECK(lemmas(look_up("Er bürgert sie ein .").words[1], with_particle) == Strings{"bürgern/einbürgern"});
  CHECK(lemmas(look_up("Er watschelte hinaus .").words[1], with_particle) == Strings{"watscheln/hinauswatscheln"});
  CHECK(lemmas(look_up("Er watschelte an den See").words[1], with_particle).empty());
  CHECK(lemmas(look_up("An Land fing er Fische").words[2], with_particle).empty());
}

TEST_CASE("Other spellings, compounds, derived words and numbers are read") {
  check_all({{"giebt", "geben", "pn:sg3"},
             {"mußte", "müssen", "modal_verb"},
             {"Thüren", "Tür", "cng:nom_pl"},
             {"schoene", "schön", "attributive_adjective"},
             {"fuer", "für", "preposition"},
             {"STRASSE", "Straße", "common_noun"},
             {"hunger", "Hunger", "common_noun"},
             {"Mondfroschhäusern", "Mondfroschhaus", "gender:n & cng:dat_pl"},
             {"US-Firmen", "US-Firma", "cng:nom_pl"},
             {"Verwurgelungen", "Verwurgelung", "gender:f & cng:nom_pl"},
             {"dreihundertzwölf", "dreihundertzwölf", "cardinal"},
             {"1984", "1984", "cardinal & year_number"},
             {"3.", "3.", "attributive_adjective & ordinal"},
             {"?!", "?!", "final_mark"}},
            true);
}

TEST_CASE("Every German token has an entry, and a plain noun has one") {
  for (const Word& word : look_up("xq Zxq ж 漢 😀 ## a1 _ Ein- x@y.de " + std::string(3000, 'a')).words) {
    CAPTURE(word.form);
    CHECK_FALSE(word.entries.empty());
  }
  CHECK(look_up("Ich sehe den Lehrer").words[3].entries.size() == 1);
}

TEST_CASE("Nouns have the sorts of their equivalents, and compounds that of their head") {
  check_all({{"Königin", "Königin", "sort:person"},
             {"Fröschen", "Frosch", "sort:animal"},
             {"Mondfrosch", "Mondfrosch", "sort:animal"},
             {"Hammer", "Hammer", "sort:artifact"}},
            true);
  check_all({{"Hammer", "Hammer", "sort:{animal,person}"}}, false);
}

TEST_CASE("English words come from WordNet, with their forms, frames and sorts") {
  const Lexicon english(SITUATE_SOURCE_DIR "/data/en/words", SITUATE_BINARY_DIR "/languages/en.lexicon");
  const auto found = [&](const std::string& form, std::string_view condition) {
    return lemmas(look_up("so " + form, english).words.at(1), condition);
  };
  CHECK(found("wolves", "common_noun & pn:pl3 & sort:animal") == Strings{"wolf"});
  CHECK(found("stopped", "full_verb & vform:part") == Strings{"stop"});
  CHECK(found("undertook", "full_verb & tense:past") == Strings{"undertake"});
  CHECK(found("happiest", "adjective & degree:sup") == Strings{"happy"});
  CHECK(found("devours", "comp:object") == Strings{"devour"});
  CHECK(found("arrives", "comp:object").empty());
  CHECK(found("Table", "proper_noun") == Strings{"Table"});
  CHECK(found("frobnicated", "full_verb") == Strings{"frobnicate"});
}

TEST_CASE("Threads that share a lexicon get the same entries") {
  const Lexicon lexicon(german_words, german_file);
  const std::string_view text = "Der alte Froschkönig fing wieder an .";
  const Sentence expected = look_up(text);
  std::vector<Sentence> results(4);
  {
    std::vector<std::jthread> threads;
    threads.reserve(results.size());
    for (Sentence& result : results) threads.emplace_back([&] { result = look_up(text, lexicon); });
  }
  const auto same = [](const Word& a, const Word& b) {
    return std::ranges::equal(a.entries, b.entries, {}, &LexicalEntry::description, &LexicalEntry::description);
  };
  for (const Sentence& result : results) CHECK(std::ranges::equal(result.words, expected.words, same));
}

TEST_CASE("Descriptions merge only where that is exact") {
  Description description("v & p:a & t:x");
  CHECK_FALSE(description.absorb(Description("v & p:b & t:y")));
  CHECK(description.absorb(Description("v & p:b & t:x & trait")));
  CHECK(description.text() == "v & p:{a,b} & t:x & trait");
}

TEST_CASE("Patterns match characters, capitals and exceptions") {
  CHECK(Pattern("B?r").matches("Bär"));
  CHECK_FALSE(Pattern("*er !*ier").matches("Tier"));
  CHECK_FALSE(Pattern("^*er").matches("aber"));
  CHECK_FALSE(Pattern("\\?*").matches("a"));
}

TEST_CASE("A sentence in capitals gets the case of ordinary text") {
  const Sentence sentence = look_up("DIE SCHÖNE FRAU SIEHT DIE STRASSE DER USA .");
  std::string normal;
  for (const Word& word : sentence.words) normal += word.normal + ' ';
  CHECK(normal == "Die schöne Frau sieht die Strasse der USA . ");
  CHECK(sentence.words[2].form == "FRAU");
  CHECK(lemmas(sentence.words[5], "common_noun") == Strings{"Straße"});
  CHECK(look_up("Die NEUE WELT").words[1].normal == "NEUE");
}

TEST_CASE("A particle without its umlaut still finds its verb") {
  CHECK(lemmas(look_up("Sie kehrt zurueck .").words[1], "vform:fin").contains("kehren/zurückkehren"));
}

TEST_CASE("A table is read as a spreadsheet saves it") {
  const test::Sandbox sandbox;
  sandbox.write(
      "closed/words.tsv",
      "\uFEFF\"# Words, all of them.\"\t\t\r\t\t\r Ku\u0308he\u00A0\tKuh\t\"n & c:{a,b}\"\t\r\"\"\"\"\t=\tmark");
  const Lexicon lexicon(sandbox.path(""), {});
  CHECK(lexicon.closed_forms() == std::vector<std::string>{"\"", "Kühe"});
  CHECK(look_up("Kühe", lexicon).words[0].entries.at(0).description.text() == "n & c:{a,b}");
}

TEST_CASE("A list of closed words is a whole lexicon") {
  const test::Sandbox sandbox;
  sandbox.write("closed/words.tsv", "# Words.\nthe\tthe\tdet & the(x, y)\ncat\tcat\tnoun\n");
  const Lexicon lexicon(sandbox.path(""), {});
  const Sentence sentence = look_up("The Cat dog", lexicon);
  CHECK(sentence.words[0].entries.at(0).description.text() == "det & the(x, y)");
  CHECK(sentence.words[1].entries.empty());
  CHECK(sentence.words[2].entries.empty());
  CHECK(lexicon.closed_forms() == std::vector<std::string>{"cat", "the"});
  CHECK(lexicon.descriptions().at(1).position.line() == 3);
}

TEST_CASE("Another language is data only") {
  const test::Sandbox sandbox;
  sandbox.write("endings/all.tsv", "one\t-\tnoun & num:sg\nmany\t-\tnoun & num:pl\n");
  sandbox.write("inflection/all.tsv", "noun\tsg\t*\t*\tone\nnoun\tpl\t*y\ty>*ies\tmany\nnoun\tpl\t*\t*s\tmany\n");
  sandbox.write("irregular/all.tsv", "@\tnoun\tone many\nsheep sheep\n");
  sandbox.write("open/all.tsv", "city cat\tnoun\n");
  const auto file = sandbox.path("en.lexicon");
  compile_lexicon(sandbox.path(""), file);
  const Sentence sentence = look_up("cities sheep citys", Lexicon(sandbox.path(""), file));
  CHECK(lemmas(sentence.words[0], "num:pl") == Strings{"city"});
  CHECK(sentence.words[1].entries.at(0).description.text() == "noun & num:{pl,sg}");
  CHECK(sentence.words[2].entries.empty());

  std::filesystem::resize_file(file, std::filesystem::file_size(file) - 1);
  CHECK_THROWS_WITH(Lexicon(sandbox.path(""), file), Contains("en.lexicon: the compiled lexicon is cut short"));
  CHECK_THROWS_WITH(Lexicon(sandbox.path(""), sandbox.path("open/all.tsv")), Contains("not a compiled lexicon"));
}

TEST_CASE("A broken data file is named with its line and the cause") {
  const std::vector<Case> cases{
      {"closed/a.tsv", "a\ta\n", "a.tsv:1:1: expected at least 3"},
      {"endings/a.tsv", "\nt\t-\tnoun & num:{sg\n", "a.tsv:2:5: expected name"},
      {"endings/a.tsv", "t\t-\tnoun\tu\n", "a.tsv:1:10: no table of endings 'u'"},
      {"inflection/a.tsv", "c\ts\t*\t*\tc\n", "a.tsv:1:1: 'c' is a table, or a class that is already in use"},
      {"open/a.tsv", "cat\tnoun\n", "a.tsv:1:5: no inflection class"},
      {"word-formation.tsv", "prefixes\tun\n", "unknown setting 'prefixes'"},
      {"sources.tsv", "thesaurus\t.\t.\tsome-package\n", "expected 'ding', 'hunspell', 'wordnet' or 'sorts'"},
      {"sources.tsv", "ding\tmissing\trules\tsome-package\n", "install the package some-package"}};
  for (const auto& [name, text, message] : cases) {
    const test::Sandbox sandbox;
    sandbox.write(name, text);
    const auto load = [&] {
      compile_lexicon(sandbox.path(""), sandbox.path("out"));
      return Lexicon(sandbox.path(""), sandbox.path("out"));
    };
    CHECK_THROWS_WITH(load(), Contains(message));
  }
}

}  // namespace
}  // namespace situate
