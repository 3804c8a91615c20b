// The tokenizer and the lexicon, on any text and with any word files.

#include <cstdlib>
#include <fstream>

#include "base/encoding.hpp"
#include "base/unicode.hpp"
#include "lexicon/lexicon.hpp"
#include "target.hpp"
#include "text/tokenizer.hpp"

namespace situate::fuzz {
namespace {

struct Words {
  explicit Words(const std::string& code)
      : tokenizer(SITUATE_SOURCE_DIR "/data/" + code + "/words"),
        lexicon(SITUATE_SOURCE_DIR "/data/" + code + "/words", SITUATE_BINARY_DIR "/languages/" + code + ".lexicon") {}

  Tokenizer tokenizer;
  Lexicon lexicon;
};

/// Aborts unless the tokens are in order and are the text at their offsets.
void split_and_look_up(std::string_view text, Layout layout, const Tokenizer& tokenizer, const Lexicon& lexicon) {
  std::size_t passed = 0;
  for (Sentence& sentence : tokenizer.split(text, layout)) {
    for (const Token& token : sentence.tokens) {
      if (token.begin < passed || token.end <= token.begin) std::abort();
      text.remove_prefix(first_code_points(text, token.begin - passed).size());
      if (first_code_points(text, token.end - token.begin) != token.text) std::abort();
      passed = token.begin;
    }
    lexicon.look_up(sentence);
  }
}

/// The first byte chooses the language and the layout.
void parse_text(std::string_view bytes) {
  static const Words german("de");
  static const Words english("en");
  if (bytes.empty()) return;
  const auto choice = static_cast<unsigned char>(bytes[0]);
  const Words& words = choice % 2 == 0 ? german : english;
  split_and_look_up(to_utf8(bytes.substr(1), "text", [](const std::string&) {}), static_cast<Layout>(choice / 2 % 3),
                    words.tokenizer, words.lexicon);
}

/// The first byte chooses the file.
void parse_word_file(std::string_view bytes) {
  static const std::vector<std::string> names{"closed/a.tsv",       "endings/a.tsv",         "guesses.tsv",
                                              "word-formation.tsv", "tokens/boundaries.tsv", "tokens/contractions.tsv"};
  if (bytes.empty()) return;
  const std::filesystem::path folder = as_file("", "words").concat(".d");
  std::filesystem::remove_all(folder);
  const std::filesystem::path file = folder / names[static_cast<unsigned char>(bytes[0]) % names.size()];
  std::filesystem::create_directories(file.parent_path());
  std::ofstream(file, std::ios::binary) << bytes.substr(1);
  split_and_look_up("Am 3. Mai geht's im EU-Rat zurück. IM HAUS", Layout::text, Tokenizer(folder), Lexicon(folder, {}));
}

const bool has_text = add_target(
    "text", {parse_text,
             {"0" + project_file("data/examples/nachrichten.txt"), "1" + project_file("data/examples/news.txt"),
              "0# IM WALD\n1. Bro-\nt\n2. a) z.B. www.x.org :-) „Ja!“ 😀\u200D😀 u\u0308\u00AD 1.299,50 a@b.de",
              "3I can't pay $3.50 at 5pm, 555-0134.\r\nWE CANNOT", "4im Haus\rzum"}});

const bool has_word_files =
    add_target("word-files", {parse_word_file,
                              {"0im Am\t=\t\"n & c:{a,b}\"\n", "1t\t- e\tn & c:a\nu\ten\t-\tt\t^=s\n",
                               "2guess\tX* !x\t?*i\t^en\tn & c:{a,b}\nnumber\tx\t#\t_\tc\n",
                               "3" + project_file("data/de/words/word-formation.tsv"),
                               "4" + project_file("data/en/words/tokens/boundaries.tsv"), "5im\tin dem\nam\ta m\n"}});

}  // namespace
}  // namespace situate::fuzz
