#pragma once

#include <vector>

#include "document/conllu_reader.hpp"
#include "document/document.hpp"

namespace situate {

/// Makes a document's text and sentences from a treebank's tokens, a sentence a line. Each keeps its given analysis.
void take_text_from(std::vector<TreebankSentence> treebank, Document& document);

}  // namespace situate
