#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "base/symbol.hpp"
#include "document/reading.hpp"

namespace situate {

// Layers that few modules read. Each has its own header in this folder.
struct Matches;
struct Provenance;
struct References;
struct TreebankSentence;

/// One lexical reading of a word.
struct LexicalEntry {
  std::string lemma;
  /// The dictionary word where it is not the lemma, as for a verb whose particle stands apart. Else empty.
  std::string lexeme;
  /// A concept in the logic's syntax. It never holds the word's own spelling, so there are few distinct ones.
  Symbol description;
  /// How the entry was found: closed, dictionary, compound, derived, number or guess.
  Symbol origin;
};

/// A stretch of the text. Offsets count code points from the start of the document's text.
struct Token {
  std::size_t begin = 0;
  std::size_t end = 0;
  std::string text;  ///< Exactly as in the document.
  bool space_after = true;
};

/// A syntactic word. A contraction is one token and several words.
struct Word {
  std::size_t token = 0;  ///< Index into the sentence's tokens.
  std::string form;       ///< The token's spelling less line breaks, or the word's part of a contraction.
  std::string normal;     ///< The form as it is looked up: composed, without invisible characters, in its own case.
  std::vector<LexicalEntry> entries;
};

struct Sentence {
  std::size_t begin = 0;
  std::size_t end = 0;
  std::string text;  ///< Exactly as in the document.
  bool opens_paragraph = false;
  bool is_heading = false;
  std::vector<Token> tokens;
  std::vector<Word> words;
  std::vector<Reading> readings;                       ///< Cheapest first.
  std::shared_ptr<const TreebankSentence> given = {};  ///< The analysis that the input came with.
  std::shared_ptr<const Matches> matches = {};         ///< Names, and what else patterns have found.
  std::shared_ptr<const References> references = {};   ///< The entities that it speaks of.
};

/// A text with its stand-off layers, or one chunk of a text that is too large to hold at once.
struct Document {
  std::string name;       ///< The path as given, or "-" for standard input.
  std::size_t chunk = 0;  ///< Counts from 0.
  bool last_chunk = true;
  std::size_t source_offset = 0;  ///< Code points of the source before this chunk.
  std::string text;               ///< UTF-8, never normalised.
  std::vector<Sentence> sentences;
  std::shared_ptr<const Provenance> provenance = {};  ///< What the source says beside its text.
};

}  // namespace situate
