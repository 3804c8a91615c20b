// The tokenizer and the lexicon: on any text, with any word files, and compiled from any dictionaries.

#include "base/encoding.hpp"
#include "base/unicode.hpp"
#include "fuzz/target.hpp"
#include "lexicon/compiler.hpp"
#include "lexicon/lexicon.hpp"
#include "patterns/name_sources.hpp"
#include "text/language_detector.hpp"
#include "text/tokenizer.hpp"

namespace situate::fuzz {
namespace {

namespace fs = std::filesystem;

struct Words {
  Words(const fs::path& folder, const fs::path& compiled)
      : detector({&folder, 1}), tokenizer(folder), lexicon(folder, compiled) {}
  explicit Words(const std::string& code)
      : Words(SITUATE_SOURCE_DIR "/data/" + code + "/words", SITUATE_BINARY_DIR "/languages/" + code + ".lexicon") {}

  void look_up(std::string_view text, Layout layout) const {
    std::ignore = detector.detect(text);
    std::size_t passed = 0;
    for (Sentence& sentence : tokenizer.split(text, layout)) {
      for (const Token& token : sentence.tokens) {
        require(token.begin >= passed && token.end > token.begin, "tokens are in order");
        text.remove_prefix(first_code_points(text, token.begin - passed).size());
        require(first_code_points(text, token.end - token.begin) == token.text, "a token is the text at its offsets");
        passed = token.begin;
      }
      lexicon.look_up(sentence);
    }
  }

  LanguageDetector detector;
  Tokenizer tokenizer;
  Lexicon lexicon;
};

auto read_text_as(const std::string& code, Layout layout) {
  return [code, layout](std::string_view bytes) {
    static std::map<std::string, Words> loaded;
    loaded.try_emplace(code, code).first->second.look_up(to_utf8(bytes, "text", [](const std::string&) {}), layout);
  };
}

constexpr std::string_view sample = "Am 3. Mai geht's im EU-Rat z. B. zurück. IM HAUS sahen Häuser das Haustor an.";

void read_word_files(std::string_view bytes) {
  Words(as_folder(bytes,
                  {"closed/a.tsv", "endings/a.tsv", "guesses.tsv", "word-formation.tsv", "auxiliaries.tsv",
                   "tokens/boundaries.tsv", "tokens/abbreviations.tsv", "tokens/contractions.tsv", "tokens/clues.tsv"}),
        {})
      .look_up(sample, Layout::text);
}

void compile_dictionaries(std::string_view bytes) {
  refuse_devices(bytes);
  const fs::path folder =
      as_folder(bytes, {"sources.tsv",        "rules.tsv",  "dictionary",      "endings/a.tsv",
                        "inflection/a.tsv",   "open/a.tsv", "irregular/a.tsv", "sources/ignored.tsv",
                        "word-formation.tsv", "sorts.tsv",  "cntlist.rev",     "index.noun",
                        "data.noun",          "noun.exc",   "index.verb",      "data.verb",
                        "verb.exc",           "index.adj",  "data.adj",        "adj.exc",
                        "index.adv",          "data.adv",   "adv.exc"});
  compile_lexicon(folder, folder / "compiled");
  Words(folder, folder / "compiled").look_up(sample, Layout::text);
}

void compile_names(std::string_view bytes) {
  refuse_devices(bytes);
  const patterns::Gazetteer names(patterns::read_name_sources(as_folder(bytes, {"names.tsv", "list"}) / "names.tsv"));
}

std::string word_file(const std::string& code, const std::string& name) {
  return "==> " + name + " <==\n" + project_lines("data/" + code + "/words/" + name);
}

const std::string inflection_files =
    "==> endings/a.tsv <==\nsg\t- es\tn & c:a\npl\ter en\tn & c:{a,b}\nv\ten t\tv\n"
    "==> inflection/a.tsv <==\nnoun\tone\t*\t*\tsg\nnoun\tmany\t*s "
    "!*is\ts>*s\tpl\tattested\nverb\tstem\t*en\ten>*\tv\n";

// NOLINTBEGIN(bugprone-suspicious-missing-comma)
const bool has_text = add_target(
    "text", {{},
             {{read_text_as("de", Layout::text),
               {"Am 3. Oktober kam Prof. Dr. Weber z. B. nach St. Gallen. Er fing »das Donaudampfschiff-Lied« an.",
                "# IM WALD\n1. Bro-\nt\n2. a) z.B. www.x.org :-) „Ja!“ 😀\u200D😀 u\u0308\u00AD 1.299,50 € a@b.de"}},
              {read_text_as("en", Layout::text),
               {"Mr. Lee's dogs paid $3.50 in the U.S. on Jan. 5 (see \"it\")...\n\n* Well-made"}},
              {read_text_as("en", Layout::lines), {"I can't pay $3.50 at 5pm, 555-0134.\r\nWE CANNOT"}},
              {read_text_as("de", Layout::tokens), {"im Haus\rzum"}}}});

const bool has_words = add_target(
    "words",
    {{"lexicon", "text"},
     {{read_word_files,
       {"im Am\t=\t\"n & c:{a,b}\"\n==> endings/a.tsv <==\nt\t- e\tn & c:a\nu\ten\t-\tt\t^=s\n"
        "==> guesses.tsv <==\nguess\tX* !x\t?*i\t^en\tn & c:{a,b}\nnumber\tx\t#\t_\tc\n",
        word_file("de", "word-formation.tsv") + word_file("de", "auxiliaries.tsv"),
        word_file("en", "guesses.tsv") + "==> endings/a.tsv <==\n" + project_lines("data/en/words/endings/all.tsv"),
        word_file("de", "tokens/contractions.tsv"),
        word_file("en", "tokens/boundaries.tsv") + word_file("de", "tokens/abbreviations.tsv"),
        word_file("de", "tokens/clues.tsv")}}}});

const bool has_dictionaries = add_target(
    "dictionaries",
    {{"lexicon", "patterns/name_sources.cpp"},
     {{compile_dictionaries,
       {"ding\tdictionary\trules.tsv\tp\n==> rules.tsv "
        "<==\nframe\tetw.\ttransitive\npreposition\tan\nshared_tag\t{vt}\n"
        "form_tag\t{pl}\nword\t{n} !phrase\t^*\tnoun\nword\t{vt}\t_*en\tverb?\tt\n==> dictionary <==\n"
        "Haus {n}; Haustor {n} [geogr.] | Häuser {pl} (alt) :: house; gate | houses\n"
        "etw. ansehen; sehen {vt} | sieht <siht> /a./ :: to see\n" +
            inflection_files,
        "hunspell\tdictionary\trules.tsv\tp\n==> rules.tsv <==\n*R* !*o*\tXx\t*\tnoun\t-\ter\n==> dictionary <==\n"
        "2\nHaus/R\nTor\n==> open/a.tsv <==\nansehen gehen\tverb\tt\n*or\t-\tu\n==> irregular/a.tsv <==\n"
        "@\tverb\tv v\nsehen (ge)sah/sieh\n==> sources/ignored.tsv <==\nTor\tnoun\n==> word-formation.tsv <==\n"
        "particle\tan zurück\nparticle_class\tverb\nparticle_infix\tge\nprefix\tbe\n" +
            inflection_files,
        "wordnet\t.\trules.tsv\tp\nsorts\t.\tsorts.tsv\tp\n==> rules.tsv <==\nnoun\t*\t*\tnoun\nverb\t29\t*\tverb\n"
        "mark\t8 counted\tt\n==> sorts.tsv <==\nthing\t6\ttor\n==> cntlist.rev <==\nhaus%1:06:00:: 1 9\n"
        "==> index.noun <==\nhaus n 1 1 @ 1 0 0\n==> data.noun <==\n0 06 n 01 haus 0 000 | a\n==> noun.exc <==\n"
        "hauser haus\n==> index.verb <==\nsehen v 1 0 1 0 0\n==> data.verb <==\n0 29 v 01 sehen 0 000 01 + 08 00 | a\n"
        "==> word-formation.tsv <==\nsorted_class\tnoun\n" +
            inflection_files}},
      {compile_names,
       {"wordnet\tlist\tp\tinstances 18\tlast\tperson\n==> list <==\n00000001 18 n 01 Anna_Keller 0 001 @i 1 n 0 | a\n",
        "ding\tlist\tp\t1 [geogr.]\twhole\tplace\n==> list <==\nWien {n}; Bonn [geogr.] | Köln :: Vienna | Cologne\n",
        "columns\tlist\tp\t2 3 20\tfirst\ttown\nhunspell\tlist\tp\t/S\twhole\tword\n==> list <==\nUlm/S\n1\tBad "
        "Ems\t30\n"}}}});
// NOLINTEND(bugprone-suspicious-missing-comma)

}  // namespace
}  // namespace situate::fuzz
