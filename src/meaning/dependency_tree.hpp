#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "document/document.hpp"
#include "meaning/cues.hpp"

namespace situate {

using Words = std::vector<std::size_t>;

/// A reading's analysis in Universal Dependencies. Meaning is read from that, so it is the same for every grammar, and
/// for other tools' analyses.
class DependencyTree {
 public:
  DependencyTree(const Sentence& sentence, const Reading& reading, const Cues& cues);

  [[nodiscard]] std::size_t size() const { return nodes_.size(); }
  /// Heads before their dependents. Words on a cycle, which only a faulty file can have, are left out.
  [[nodiscard]] const Words& top_down() const { return top_down_; }
  [[nodiscard]] std::optional<std::size_t> head(std::size_t word) const;
  [[nodiscard]] const Words& dependents(std::size_t word) const { return nodes_[word].dependents; }
  /// Here and below, a relation without a subtype stands for its subtypes too.
  [[nodiscard]] Words dependents(std::size_t word, std::string_view relation) const;
  [[nodiscard]] std::optional<std::size_t> first(std::size_t word, std::string_view relation) const;
  [[nodiscard]] bool is(std::size_t word, std::string_view relation) const;
  /// The words with their conjuncts.
  [[nodiscard]] Words with_conjuncts(const Words& words) const;

  [[nodiscard]] std::string_view upos(std::size_t word) const { return reading_->words[word].upos.text(); }
  /// Empty if the word lacks the feature.
  [[nodiscard]] std::string_view feature(std::size_t word, std::string_view name) const;
  /// The dictionary word, with a verb's particle.
  [[nodiscard]] const std::string& lexeme(std::size_t word) const;
  /// The same in lower case.
  [[nodiscard]] const std::string& key(std::size_t word) const { return nodes_[word].key; }
  [[nodiscard]] bool gives(std::size_t word, Cue cue) const { return (*cues_)[cue].contains(key(word)); }
  [[nodiscard]] bool is_nominal(std::size_t word) const;

  [[nodiscard]] const Sentence& sentence() const { return *sentence_; }
  [[nodiscard]] const Reading& reading() const { return *reading_; }
  [[nodiscard]] const Cues& cues() const { return *cues_; }

 private:
  struct Node {
    Words dependents;
    std::string key;
  };

  const Sentence* sentence_;
  const Reading* reading_;
  const Cues* cues_;
  std::vector<Node> nodes_;
  Words top_down_;
};

}  // namespace situate
