#pragma once

#include <cstdint>
#include <deque>
#include <memory>
#include <optional>
#include <unordered_map>
#include <vector>

#include "logic/situation.hpp"
#include "syntax/sign_reasoner.hpp"

namespace situate {

/// The grammar as a table over numbers. Each entry is one tell in the logic, made when it is first needed.
/// It only ever drops information, so it allows all that the grammar does.
class RuleTable {
 public:
  using Result = SignReasoner::Result;

  explicit RuleTable(const Grammar& grammar) : RuleTable(grammar, grammar.restrictor) {}
  /// Uses the compiled logic if the grammar allows.
  RuleTable(const Grammar& grammar, const Restrictor& restrictor);
  RuleTable(const Grammar& grammar, std::unique_ptr<SignReasoner> reasoner)
      : grammar_(&grammar), reasoner_(std::move(reasoner)), entries_(1U << 12U) {}

  const LexicalType& lexical_type(Symbol description) {
    const LexicalType* const known =
        description.id() < types_by_symbol_.size() ? types_by_symbol_[description.id()] : nullptr;
    return known != nullptr ? *known : add_type(description);
  }
  /// The category of a sign with no daughters.
  Result leaf(const Concept& description) { return reasoner_->leaf(description); }
  /// The daughters are then filled in the order of Schema::daughter_after.
  Stage start(const Schema& schema);
  Result fill(Stage stage, Category daughter) {
    if (!may_fill(stage, daughter)) return {};
    const std::uint64_t key =
        (std::uint64_t{static_cast<std::uint32_t>(stage)} << 32U | static_cast<std::uint32_t>(daughter)) + 1;
    const Entry& entry = slot(key);
    return entry.key == key ? entry.result : add_entry(key, stage, daughter);
  }
  /// For those who remember the result themselves.
  Result fill_once(Stage stage, Category daughter) {
    return may_fill(stage, daughter) ? reasoner_->fill(stage, daughter) : Result{};
  }
  /// The first of the grammar's roots that the category can be, or none.
  const Concept* root(Category category);
  /// Tells the logic a whole derivation, and reads off what follows, as `replay` does.
  std::optional<Reading> replay(const Sentence& sentence, const Derivation& derivation, const Concept& root) {
    return reasoner_->replay(sentence, derivation, root);
  }

  [[nodiscard]] const Schema& schema(Stage stage) const { return *reasoner_->stages[stage].schema; }
  [[nodiscard]] std::size_t filled(Stage stage) const { return reasoner_->stages[stage].filled; }
  [[nodiscard]] const Concept& description(Category category) const { return reasoner_->description(category); }
  [[nodiscard]] const Answers& answers(Category category) const { return reasoner_->answers[category]; }
  [[nodiscard]] std::size_t categories() const { return reasoner_->masks.size(); }
  [[nodiscard]] std::size_t entries() const { return entry_count_; }
  /// Its owner then begins a new one, so that memory does not grow with the corpus.
  [[nodiscard]] bool is_full() const { return categories() > max_categories || entries() > max_entries; }
  /// Whether every sign of the second category is one of the first.
  [[nodiscard]] bool subsumes(Category general, Category specific) const;
  [[nodiscard]] const Grammar& grammar() const { return *grammar_; }
  Legend& legend() { return reasoner_->legend; }

 private:
  static constexpr std::size_t max_categories = 15'000;
  static constexpr std::size_t max_entries = 130'000;

  struct Entry {
    std::uint64_t key = 0;
    Result result;
  };

  [[nodiscard]] bool may_fill(Stage stage, Category daughter) const {
    return reasoner_->quick_check.compatible(reasoner_->stages[stage].next_daughter, reasoner_->masks[daughter]);
  }
  Entry& slot(std::uint64_t key) {
    const std::size_t mask = entries_.size() - 1;
    std::size_t index = (key * 0x9E3779B97F4A7C15ULL) >> 32U & mask;
    while (entries_[index].key != key && entries_[index].key != 0) index = (index + 1) & mask;
    return entries_[index];
  }
  const LexicalType& add_type(Symbol description);
  Result add_entry(std::uint64_t key, Stage stage, Category daughter);

  const Grammar* grammar_;
  std::unique_ptr<SignReasoner> reasoner_;
  std::vector<Entry> entries_;  ///< Open addressing.
  std::size_t entry_count_ = 0;
  std::unordered_map<const Schema*, Stage> starts_;
  std::deque<LexicalType> types_;
  std::vector<const LexicalType*> types_by_symbol_;
  std::unordered_map<Category, const Concept*> roots_;
};

}  // namespace situate
