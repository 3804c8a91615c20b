#pragma once

// The grammars that come with Situate, each loaded once for a test program.

#include <map>
#include <string>

#include "pipeline/language.hpp"

namespace situate::test {

inline LanguageFiles files_of(const std::string& name) {
  return find_language({SITUATE_SOURCE_DIR "/data", SITUATE_BINARY_DIR "/languages"}, name);
}

inline const Language& language(const std::string& name) {
  static std::map<std::string, Language> loaded;
  return loaded.try_emplace(name, files_of(name)).first->second;
}

/// One sentence, with its words looked up.
inline Sentence words_of(const Language& language, const std::string& text) {
  Sentence sentence = language.tokenizer.split(text, Layout::lines).at(0);
  language.lexicon.look_up(sentence);
  return sentence;
}

}  // namespace situate::test
