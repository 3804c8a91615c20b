#pragma once

#include <cstddef>
#include <vector>

#include "document/document.hpp"
#include "syntax/grammar.hpp"

namespace situate {

/// A sentence as the chart sees it: each match that is a lexical item is one word, with the item's entries.
///
/// In a reading, an item of several words is a phrase again. Its head takes the words after it by the grammar's
/// `head_first_item`, and those before it by `head_last_item`. A grammar without them has items of one word only.
class LexicalItems {
 public:
  /// Both must outlive it.
  LexicalItems(const Sentence& sentence, const Grammar& grammar);

  [[nodiscard]] bool empty() const { return items_.empty(); }
  /// It has words only, and no matches.
  [[nodiscard]] const Sentence& folded() const { return folded_; }
  /// Turns readings of the folded sentence into those of the sentence.
  [[nodiscard]] std::vector<Reading> unfolded(std::vector<Reading> readings) const;

 private:
  struct Item {
    std::size_t start = 0;
    std::size_t end = 0;
    std::size_t head = 0;
  };
  struct Joint {
    Symbol schema;
    Symbol relation;
  };

  [[nodiscard]] Joint joint(std::string_view name) const;
  [[nodiscard]] Reading unfolded(Reading folded) const;
  std::size_t unfold_item(const Item& item, Reading& reading) const;
  [[nodiscard]] std::string renumbered(std::string_view text) const;

  const Sentence* sentence_;
  const Grammar* grammar_;
  Joint head_first_;
  Joint head_last_;
  Sentence folded_;
  std::vector<Item> items_;  ///< One for each folded word, unless no match is an item.
};

}  // namespace situate
