#pragma once

#include <cstddef>
#include <span>

#include "document/conllu_reader.hpp"
#include "document/document.hpp"
#include "syntax/grammar.hpp"
#include "syntax/model.hpp"
#include "training/phrase_learning.hpp"

namespace situate {

/// A model with the grammar's relations and no weights. It lets a parser follow a given analysis before any training.
Model untrained_model(const Grammar& grammar);

/// Learns the weights of the grammar's templates. `sentences` are the treebank's words with their lexical entries. The
/// same input gives the same model, whatever the number of threads.
Model train(const Grammar& grammar, std::span<const Sentence> sentences, std::span<const TreebankSentence> treebank,
            std::size_t threads, const Progress& progress);

/// Learns the weights for entries and their sequences alone.
Weights train_tagger(const Grammar& grammar, std::span<const Sentence> sentences,
                     std::span<const TreebankSentence> treebank, const Progress& progress);

}  // namespace situate
