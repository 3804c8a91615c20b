#pragma once

#include <span>
#include <string>
#include <vector>

#include "meaning/clauses.hpp"
#include "meaning/label_words.hpp"
#include "meaning/ontology.hpp"

namespace situate {

/// One way in which a clause says a property.
struct Statable {
  Symbol property;
  Words subjects;  ///< Of the property, like the next.
  Words objects;
};

/// The verbs that say an ontology's properties.
class VerbFrames {
 public:
  /// Adds a frame if the label is a verb, alone or with a preposition or particle.
  void add_label(Symbol property, const Label& label, std::span<const LabelWord* const> words, const Cues& cues);
  /// `words` are those of the frame's verb.
  void add_frame(const Frame& frame, std::span<const LabelWord* const> words);

  [[nodiscard]] std::vector<Statable> find(const DependencyTree& tree, const Clause& clause) const;

 private:
  struct Entry {
    Symbol property;
    Frame::Argument subject;
    Frame::Argument object;
    std::string particle;  ///< Where the language writes it apart from the verb's lemma.
  };

  StringMap<std::vector<Entry>> entries_;  ///< By the verb's lemma.
};

}  // namespace situate
