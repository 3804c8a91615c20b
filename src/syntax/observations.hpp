#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "document/document.hpp"
#include "syntax/rule_table.hpp"
#include "syntax/templates.hpp"

namespace situate {

/// What a template is asked about. Positions count words, and -1 is none: the head of the root.
struct Site {
  int word = -1;
  int entry = -1;  ///< Without one, the word answers for all entries that it is still taken to have.
  int head = -1;
  int head_entry = -1;
  // Only for phrases. The word is the dependent daughter's head word.
  int start = 0;
  int end = 0;
  int head_start = 0;
  int head_end = 0;
  const Answers* sign = nullptr;
  const Answers* head_sign = nullptr;
  std::uint64_t schema = 0;
  std::uint64_t relation = 0;
  std::uint32_t violated = 0;  ///< The key of the written defaults that the phrase violates.
};

using Features = std::vector<std::uint64_t>;

/// A stretch of words as the templates see it.
class Observations {
 public:
  /// Until `choose`, they answer for the tagger's decisions alone.
  Observations(std::span<const Word> words, RuleTable& table);

  /// From now on a word answers for the entries that have the tag of its chosen one.
  void choose(const std::vector<int>& entries);

  /// The hashes of the learned defaults that apply at the site, one for each template.
  void collect(Decision decision, const Site& site, Features& features) const;
  /// Those hashes are the sum of the three sides' shares. The head's holds the templates' seeds.
  void add_share(Decision decision, Side side, const Site& site, std::uint64_t* features) const;
  /// The parts of a word's share that do not depend on its entry, and below, that do. The side is the word's.
  void add_context_share(Decision decision, Side side, int word, std::uint64_t* features) const;
  void add_entry_share(Decision decision, Side side, int word, int entry, std::uint64_t* features) const;
  /// The same defaults' premises as text.
  [[nodiscard]] std::vector<std::string> describe(Decision decision, const Site& site, Legend legend) const;

  [[nodiscard]] std::uint64_t answer(const Probe& probe, const Site& site) const;
  [[nodiscard]] std::uint64_t value(int property, int word) const { return values_[word * width_ + property]; }
  [[nodiscard]] const TemplateSet& templates(Decision decision) const { return (*templates_)[decision]; }
  [[nodiscard]] std::span<const Word> words() const { return words_; }
  [[nodiscard]] int size() const { return static_cast<int>(words_.size()); }
  [[nodiscard]] int entries(int word) const { return first_entries_[word + 1] - first_entries_[word]; }
  /// The entry's place among all the words' entries.
  [[nodiscard]] int number(int word, int entry) const { return first_entries_[word] + entry; }
  [[nodiscard]] const LexicalType& type(int word, int entry) const { return *types_[number(word, entry)]; }

 private:
  void add_spelling(int position);
  void summarise(int word, std::span<const int> entries);
  void fill_columns(bool all);
  [[nodiscard]] const std::uint64_t* columns_of(int word) const {
    return word < 0 ? outside_.data() : columns_.data() + word * templates_->columns().size();
  }
  [[nodiscard]] const std::uint64_t* answers_of(int word, int entry) const {
    if (word < 0) return outside_.data();
    return entry < 0 ? values_.data() + word * width_ : answers_.data() + number(word, entry) * width_;
  }
  [[nodiscard]] std::uint64_t read(int column, int word, int entry) const;
  [[nodiscard]] std::uint64_t count_between(const Site& site, int property, std::uint64_t value) const;

  std::span<const Word> words_;
  const Templates* templates_;
  std::size_t width_;  ///< The number of properties.
  std::vector<int> first_entries_;
  // By the entry's number.
  std::vector<const LexicalType*> types_;
  std::vector<std::uint64_t> answers_;  ///< Then by property.
  // By word, then by property or column.
  std::vector<std::uint64_t> values_;  ///< With a last row for no word.
  std::vector<std::uint64_t> value_bits_;
  std::vector<std::uint64_t> columns_;
  std::vector<std::uint16_t> counts_;   ///< How many words before this one have the answer 1.
  std::vector<std::uint64_t> outside_;  ///< A row of any of these tables for no word.
};

}  // namespace situate
