#pragma once

#include <memory>
#include <string>
#include <vector>

#include "base/error.hpp"
#include "document/reading.hpp"

namespace situate {

/// A sentence of a CoNLL-U file with the analysis that the file gives it. Empty nodes are passed over.
struct TreebankSentence {
  struct Token {
    std::string form;
    std::size_t words = 1;
    bool space_after = true;
  };

  std::string text;  ///< From `# text`, or else from the tokens.
  bool opens_paragraph = false;
  std::vector<Token> tokens;
  std::vector<std::string> forms;  ///< Of the words.
  std::vector<WordAnalysis> words;
  std::vector<std::string> xpos;
  std::string lines;           ///< All of them, comments too, each with its line feed.
  std::vector<bool> has_head;  ///< False where the head is "_".
};

/// Throws an Error at the first line that is not CoNLL-U.
std::vector<TreebankSentence> read_conllu(const std::shared_ptr<const Source>& source);

}  // namespace situate
