#pragma once

#include <memory>
#include <string>
#include <vector>

#include "base/error.hpp"
#include "document/document.hpp"
#include "text/tokenizer.hpp"

namespace situate::patterns {

/// A name by its place among the characters of a sentence that are not white space, so that tokens need not agree.
struct LabelledName {
  std::size_t begin = 0;
  std::size_t end = 0;
  Symbol label;
  bool operator==(const LabelledName&) const = default;
};

struct LabelledSentence {
  std::string text;
  bool opens_document = false;
  std::vector<LabelledName> names;
};

/// Reads one token a line, with an empty line after each sentence. The token comes first or after its number, and its
/// tag (O, B-PER, I-PER) in a later column or as `NER=` in CoNLL-U. `# text =` gives the sentence with its spaces, and
/// `# newdoc` or `-DOCSTART-` begins a document.
std::vector<LabelledSentence> read_labelled(const std::shared_ptr<const Source>& source);

/// The text as one sentence.
Sentence sentence_of(const LabelledSentence& labelled, const Tokenizer& tokenizer);

/// For each position between the words, how many characters that are not white space the tokens before it have.
std::vector<std::size_t> character_positions(const Sentence& sentence);

}  // namespace situate::patterns
