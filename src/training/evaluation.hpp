#pragma once

#include <cstddef>
#include <map>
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
  std::string kind;                   ///< Such as "obl as nmod".
  std::vector<std::string> examples;  ///< All of them.
};

class Confusions {
 public:
  void add(const std::string& kind, std::string example) { examples_[kind].push_back(std::move(example)); }
  [[nodiscard]] std::size_t size() const;
  [[nodiscard]] std::vector<Confusion> commonest() const;

 private:
  std::map<std::string, std::vector<std::string>> examples_;
};

struct Evaluation {
  std::vector<Figure> figures;  ///< Sentences, Words, UPOS, Feats, Lemma, UAS and LAS.
  Confusions tags;
  Confusions lemmas;
  Confusions attachments;
};

/// Notes the robust phrases of a sentence's first reading that have none below them, and so start the trouble.
void note_robust_phrases(const Sentence& sentence, Confusions& robust);

/// The text that a treebank was made from.
std::string raw_text(std::span<const TreebankSentence> treebank);

/// A sentence's first reading as a treebank would hold it.
TreebankSentence as_treebank_sentence(const Sentence& sentence);

/// Compares two analyses of one text as the CoNLL 2018 shared task did: words are aligned by their characters, and
/// relations count without subtypes. Throws an Error if the texts differ.
Evaluation evaluate(std::span<const TreebankSentence> gold, std::span<const TreebankSentence> found);

}  // namespace situate
