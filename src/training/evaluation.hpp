#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "document/conllu_reader.hpp"
#include "document/document.hpp"

namespace situate {

struct Figure {
  std::string name;
  double value = 0;  ///< F1, in per cent.
};

struct Confusion {
  std::string kind;  ///< Such as "obl as nmod".
  std::size_t count = 0;
  std::vector<std::string> examples;
};

struct Evaluation {
  std::vector<Figure> figures;  ///< Sentences, Words, UPOS, Feats, Lemma, UAS and LAS.
  std::vector<Confusion> tags;  ///< The commonest first, like the next two.
  std::vector<Confusion> lemmas;
  std::vector<Confusion> attachments;
};

/// The text that a treebank was made from.
std::string raw_text(std::span<const TreebankSentence> treebank);

/// A sentence's first reading as a treebank would hold it.
TreebankSentence as_treebank_sentence(const Sentence& sentence);

/// Compares two analyses of one text as the CoNLL 2018 shared task did: words are aligned by their characters, and
/// relations count without subtypes. Throws an Error if the texts differ.
Evaluation evaluate(std::span<const TreebankSentence> gold, std::span<const TreebankSentence> found);

}  // namespace situate
