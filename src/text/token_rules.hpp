#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "base/rows.hpp"

namespace situate {

/// What the tokenizer knows about a language. All words but abbreviations are in lower case.
struct TokenRules {
  explicit TokenRules(const std::filesystem::path& words_folder);

  StringSet abbreviations;        ///< Their full stop does not end a sentence.
  StringSet final_abbreviations;  ///< Their full stop ends the sentence too if a sentence opener follows.
  StringSet letter_words;         ///< Letters that are words, so a full stop after one is not that of an initial.
  StringSet sentence_openers;     ///< Words that have a capital only at the start of a sentence.
  StringSet before_ordinal;       ///< After one of these, a number's full stop marks an ordinal.
  StringSet after_ordinal;        ///< Likewise before one of these.
  StringSet after_truncation;     ///< Before one of these, a hyphen at a line's end is not hyphenation.
  StringSet hyphen_prefixes;      ///< A hyphen after one of these stays inside its word.
  StringSet before_hyphen;        ///< A hyphen after one of these is a real one, even at a line's end.
  StringSet extensions;           ///< A full stop before one of these stays inside a host or file name.
  StringSet units;                ///< One of these right after a number is a token of its own.
  StringSet number_shapes;        ///< Digits with hyphens or slashes are one token if they have one of these shapes.
  StringSet lone_marks;           ///< An apostrophe that is listed here is a token of its own after a word.
  StringSet small_openers;        ///< After a final mark, one of these starts a sentence even in lower case.
  std::vector<std::string> clitics;
  StringMap<std::vector<std::string>> contractions;
  std::size_t longest_contraction = 0;  ///< In bytes.
};

}  // namespace situate
