#pragma once

#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "base/rows.hpp"
#include "lexicon/lexicon.hpp"
#include "syntax/grammar.hpp"
#include "text/tokenizer.hpp"

namespace situate {

/// What a language has for reading labels. Without it, a label is only its spelling.
struct LabelLanguage {
  const Tokenizer* tokenizer;
  const Lexicon* lexicon;
  const Grammar* grammar;
};

/// A word of a label, with what the lexicon makes of it. Lemmas are in lower case, and empty where it has none.
struct LabelWord {
  std::string form;
  std::string noun;
  std::string adjective;
  std::string verb;
  std::string guessed_verb;
  bool is_noun_lemma = false;  ///< As it is written.
  bool is_participle = false;
  bool is_finite = false;
  bool is_preposition = false;
  bool is_particle = false;
  bool is_helper = false;  ///< An auxiliary or pronoun, which adds nothing to a verb's frame.
};

/// Reads labels, each distinct word once.
class LabelReader {
 public:
  explicit LabelReader(const LabelLanguage* language) : language_(language) {}

  /// The pointers hold as long as the reader does.
  std::vector<const LabelWord*> read(std::string_view label);

 private:
  const LabelWord& word(const std::string& form);

  const LabelLanguage* language_;
  StringMap<LabelWord> words_;
  std::unordered_map<Symbol, WordAnalysis> classes_;  ///< By description.
};

/// The entries of a word that stands alone in the middle of a sentence.
std::vector<LexicalEntry> entries_of(const Lexicon& lexicon, const std::string& form);
bool is_guess(const LexicalEntry& entry);

}  // namespace situate
