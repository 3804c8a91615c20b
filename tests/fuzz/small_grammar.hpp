#pragma once

// A grammar that loads in no time, for the trials that need one.

#include "syntax/parser.hpp"

namespace situate::fuzz {

inline const Grammar& small_grammar() {
  static const Grammar grammar(SITUATE_SOURCE_DIR "/tests/fuzz/seeds/small.dl", {});
  return grammar;
}

/// Its words have entries of that grammar.
inline Sentence small_sentence() {
  Sentence sentence;
  for (const char* const description : {"phon:a & cat:d", "phon:b & cat:n", "phon:c & cat:v", "phon:b & cat:n"}) {
    Word& word = sentence.words.emplace_back();
    word.form = word.normal = "a";
    word.entries.emplace_back().description = Symbol(description);
  }
  return sentence;
}

}  // namespace situate::fuzz
