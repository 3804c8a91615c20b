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
  Observations(std::span<const Word> words, RuleTable& table);

  /// From now on a word answers for the entries that have the tag of its chosen one.
  void choose(const std::vector<int>& entries);

  /// The hashes of the learned defaults that apply at the site, one for each template.
  void collect(Decision decision, const Site& site, Features& features) const;
  /// The same, from shares that `share` gave for sites with the same dependent, and with the same head.
  void collect(Decision decision, const Site& site, const Features& dependent, const Features& head,
               Features& features) const;
  [[nodiscard]] Features share(Decision decision, Side side, const Site& site) const;
  /// The same defaults' premises as text.
  [[nodiscard]] std::vector<std::string> describe(Decision decision, const Site& site, Legend legend) const;

  [[nodiscard]] int size() const { return static_cast<int>(words_.size()); }
  [[nodiscard]] int entries(int word) const { return static_cast<int>(entries_[word].size()); }
  [[nodiscard]] const LexicalType& type(int word, int entry) const { return *entries_[word][entry].type; }

 private:
  struct Entry {
    const LexicalType* type;
    std::vector<std::uint64_t> answers;  ///< By property.
  };

  void summarise(int word, const std::vector<int>& entries);
  void fill_columns();
  void add_share(const TemplateSet& set, Side side, const Site& site, Features& features) const;
  [[nodiscard]] int follow(int word, const Step& step) const;
  [[nodiscard]] std::uint64_t read(int column, int word, int entry) const;
  [[nodiscard]] std::uint64_t answer(const Probe& probe, const Site& site) const;
  [[nodiscard]] std::uint64_t count_between(const Site& site, int property, std::uint64_t value) const;
  [[nodiscard]] std::uint64_t value(int property, int word) const { return values_[property * words_.size() + word]; }

  std::span<const Word> words_;
  const Templates* templates_;
  std::vector<std::vector<Entry>> entries_;
  // By property or column, then by word.
  std::vector<std::uint64_t> values_;
  std::vector<std::uint64_t> value_bits_;
  std::vector<std::uint64_t> columns_;
  std::vector<std::uint16_t> counts_;  ///< How many words before this one have the answer 1.
};

/// The features of every attachment in a sentence.
class AttachmentFeatures {
 public:
  explicit AttachmentFeatures(const Observations& observations);
  /// The root is its own head.
  void collect(int word, int head, Features& features) const;

  static Site site(int word, int head) { return {.word = word, .head = head == word ? -1 : head}; }

 private:
  const Observations* observations_;
  std::vector<Features> dependents_;
  std::vector<Features> heads_;  ///< The root's is last.
};

}  // namespace situate
