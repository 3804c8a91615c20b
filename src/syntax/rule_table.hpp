#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "base/hash.hpp"
#include "logic/situation.hpp"
#include "syntax/grammar.hpp"
#include "syntax/quick_check.hpp"

namespace situate {

/// A sign's description under the restrictor, as a number. The numbers depend on the order in which a parser met the
/// categories, so nothing may be ordered by them.
using Category = std::int32_t;
/// A schema with some of its daughters filled, reduced to what the mother and the other daughters can notice.
using Stage = std::int32_t;

/// The answers of a sign to the templates' properties, and the values of those that are attributes.
struct Answers {
  std::vector<std::uint64_t> hashes;
  std::vector<std::uint64_t> value_bits;  ///< One bit for each value of the attribute's range.
  std::uint64_t symbol = 0;               ///< Its symbol in the context-free approximation.
};

/// Exceptions to written defaults.
struct Violations {
  Cost cost = 0;
  std::uint32_t key = 0;  ///< The sum of the defaults' keys, by which a learned weight can correct their written ones.

  static std::uint32_t key_of(const Default& preference) {
    return static_cast<std::uint32_t>(hash_text(preference.axiom->text));
  }
  Violations operator+(Violations other) const { return {cost + other.cost, key + other.key}; }
  Violations operator-(Violations other) const { return {cost - other.cost, key - other.key}; }
};

/// What the parser keeps of a lexical entry's description.
struct LexicalType {
  Concept description;
  Category category = 0;
  Cost cost = 0;  ///< Of its exceptions.
  std::uint64_t tag = 0;
  Answers answers;
};

/// The texts behind hashes, for explanations.
class Legend {
 public:
  std::uint64_t add(const std::string& text);
  void add(std::uint64_t key, const std::string& text) { texts_.try_emplace(key, text); }
  /// Small numbers stand for themselves.
  [[nodiscard]] std::string text(std::uint64_t hash) const;

 private:
  std::unordered_map<std::uint64_t, std::string> texts_;
};

/// The grammar as a table over numbers. Each entry is one tell in the logic, made when it is first needed.
/// It only ever drops information, so it allows all that the grammar does.
class RuleTable {
 public:
  /// The next stage, or after the last daughter the mother's category, with the exceptions that the step brings, less
  /// those that it removes.
  struct Result {
    std::int32_t value = -1;
    Violations violations;
    explicit operator bool() const { return value >= 0; }
  };

  explicit RuleTable(const Grammar& grammar) : RuleTable(grammar, grammar.restrictor) {}
  RuleTable(const Grammar& grammar, const Restrictor& restrictor)
      : grammar_(&grammar),
        restrictor_(&restrictor),
        quick_check_(grammar.terminology, restrictor.attributes),
        entries_(1U << 12U) {}

  const LexicalType& lexical_type(Symbol description);
  /// The category of a sign with no daughters.
  Result leaf(const Concept& description);
  /// Daughters are filled from left to right, except that a binary schema takes its head last: most dependents leave
  /// no mark on the mother, so they lead to the same stage, and the table stays small.
  Stage start(const Schema& schema);
  Result fill(Stage stage, Category daughter) {
    if (!quick_check_.compatible(stage_masks_[stage], category_masks_[daughter])) return {};
    const std::uint64_t key =
        (std::uint64_t{static_cast<std::uint32_t>(stage)} << 32U | static_cast<std::uint32_t>(daughter)) + 1;
    const Entry& entry = slot(key);
    return entry.key == key ? entry.result : add_entry(key, stage, daughter);
  }
  /// The first of the grammar's roots that the category can be, or none.
  const Concept* root(Category category);

  [[nodiscard]] const Schema& schema(Stage stage) const { return *stages_[stage].schema; }
  [[nodiscard]] std::size_t filled(Stage stage) const { return stages_[stage].filled; }
  [[nodiscard]] const Concept& description(Category category) const { return categories_[category].description; }
  [[nodiscard]] const Answers& answers(Category category) const { return categories_[category].answers; }
  [[nodiscard]] std::size_t categories() const { return categories_.size(); }
  /// Whether every sign of the second category is one of the first.
  [[nodiscard]] bool subsumes(Category general, Category specific) const;
  [[nodiscard]] const Grammar& grammar() const { return *grammar_; }
  Legend& legend() { return legend_; }

  static bool takes_head_last(const Schema& schema) { return schema.daughters.size() == 2 && schema.head; }

 private:
  struct Entry {
    std::uint64_t key = 0;
    Result result;
  };
  struct CategoryRecord {
    Concept description;
    Violations violations;
    Answers answers;
    std::optional<const Concept*> root;
  };
  struct StageRecord {
    const Schema* schema;
    std::size_t filled;
    Situation situation;
    Violations violations;
    Concept link;  ///< From the mother to its next daughter.
    std::unordered_map<Fingerprint, Stage> successors;
  };

  Entry& slot(std::uint64_t key) {
    const std::size_t mask = entries_.size() - 1;
    std::size_t index = (key * 0x9E3779B97F4A7C15ULL) >> 32U & mask;
    while (entries_[index].key != key && entries_[index].key != 0) index = (index + 1) & mask;
    return entries_[index];
  }
  Result add_entry(std::uint64_t key, Stage stage, Category daughter);
  Result derive(Stage stage, Category category);
  Category intern(const Situation& situation);
  Concept shared(const Concept& description);
  Stage add_stage(const Schema& schema, std::size_t filled, const Concept& known);
  Answers answers_of(const Situation& situation);

  const Grammar* grammar_;
  const Restrictor* restrictor_;
  QuickCheck quick_check_;
  std::vector<QuickCheck::Mask> stage_masks_;  ///< Of the next daughter.
  std::vector<QuickCheck::Mask> category_masks_;
  std::vector<Entry> entries_;  ///< Open addressing.
  std::size_t entry_count_ = 0;
  std::deque<CategoryRecord> categories_;
  std::deque<StageRecord> stages_;
  std::unordered_map<Fingerprint, Category> category_numbers_;
  std::unordered_set<Concept> conjuncts_;  ///< Categories have most of theirs in common.
  std::unordered_map<const Schema*, Stage> starts_;
  std::unordered_map<Symbol, LexicalType> lexical_types_;
  Legend legend_;
};

}  // namespace situate
