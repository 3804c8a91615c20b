#pragma once

#include "fuzz/small_grammar.hpp"
#include "patterns/finder.hpp"
#include "text/tokenizer.hpp"

namespace situate::fuzz {

/// Loads the files, and runs them over a sentence whose words have entries of the small grammar.
inline void run_patterns(const patterns::PatternFiles& files) {
  static const Sentence words = [] {
    const Tokenizer tokenizer(SITUATE_SOURCE_DIR "/data/de/words");
    Sentence sentence = tokenizer.split("Am 3. Mai gab Anna Keller zum Glück 2,5 Mio. an Keller.", Layout::lines).at(0);
    const std::vector<Word> models = small_sentence().words;
    for (std::size_t word = 0; word < sentence.words.size(); ++word)
      sentence.words[word].entries = models[word % models.size()].entries;
    return sentence;
  }();
  const patterns::PatternSet set(files, small_grammar());
  Sentence sentence = words;
  patterns::ShortForms names;
  patterns::Finder(set).find(sentence, names);
}

}  // namespace situate::fuzz
