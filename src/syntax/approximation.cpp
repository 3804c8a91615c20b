#include "syntax/approximation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <ostream>

#include "syntax/rule_table.hpp"

namespace situate {
namespace {

class Fixpoint {
 public:
  Fixpoint(const Grammar& grammar, Approximation::Mode mode, std::size_t max_categories)
      : table_(grammar, grammar.approximation_restrictor ? *grammar.approximation_restrictor : grammar.restrictor),
        mode_(mode),
        max_categories_(max_categories) {
    for (const Schema& schema : grammar.schemata) {
      if (!schema.robust) add_stage(table_.start(schema));
    }
  }

  Approximation compute(std::span<const Symbol> entries) && {
    std::vector<Category> words;
    for (const Symbol entry : entries) add_category(words.emplace_back(table_.lexical_type(entry).category));
    std::vector<Category> empties;
    for (const EmptySign& empty : table_.grammar().empty_signs)
      add_category(empties.emplace_back(table_.leaf(empty.description).value));
    iterate();

    result_.symbols.emplace_back("a reading");
    for (const Category category : categories_) {
      if (representative(category) != category) continue;
      symbol_of_[category] = result_.symbols.size();
      if (table_.root(category) != nullptr) result_.productions.push_back({0, {result_.symbols.size()}});
      result_.symbols.push_back(to_string(table_.description(category)));
    }
    result_.categories = result_.symbols.size() - 1;
    for (const Category word : words) result_.lexical_symbols.push_back(symbol(word));
    for (const Category empty : empties) result_.productions.push_back({symbol(empty), {}});
    for (const Schema& schema : table_.grammar().schemata) {
      if (!schema.robust) add_productions(table_.start(schema));
    }
    return std::move(result_);
  }

 private:
  /// Fills each stage with each category, until neither is new.
  void iterate() {
    for (bool grew = true; grew;) {
      grew = false;
      // NOLINTNEXTLINE(modernize-loop-convert): both lists grow meanwhile.
      for (std::size_t index = 0; index < stages_.size(); ++index) {
        for (; stages_[index].second < categories_.size(); grew = true) {
          const Stage stage = stages_[index].first;
          const Category daughter = categories_[stages_[index].second++];
          const auto result = representative(daughter) == daughter ? table_.fill(stage, daughter) : RuleTable::Result{};
          if (result) is_last(stage) ? add_category(result.value) : add_stage(result.value);
        }
      }
    }
  }

  [[nodiscard]] bool is_last(Stage stage) const {
    return table_.filled(stage) + 1 == table_.schema(stage).daughters.size();
  }

  void add_stage(Stage stage) {
    if (helper_of_.try_emplace(stage, 0).second) stages_.emplace_back(stage, 0);
  }

  void add_category(Category category) {
    const auto [place, added] = replaced_by_.try_emplace(category, category);
    if (!added) return;
    if (mode_ == Approximation::Mode::subsumption) {
      for (const Category other : categories_) {
        if (representative(other) != other) continue;
        if (table_.subsumes(other, category)) {
          place->second = other;
          return;
        }
        if (table_.subsumes(category, other)) replaced_by_[other] = category;
      }
    }
    categories_.push_back(category);
    if (categories_.size() > max_categories_) {
      throw Error(
          fmt::format("the approximation has more than {} categories; give the grammar a coarser "
                      "approximation_restrictor",
                      max_categories_));
    }
  }

  [[nodiscard]] Category representative(Category category) const {
    while (replaced_by_.at(category) != category) category = replaced_by_.at(category);
    return category;
  }

  [[nodiscard]] std::size_t symbol(Category category) const { return symbol_of_.at(representative(category)); }

  void add_productions(Stage stage) {
    const Schema& schema = table_.schema(stage);
    const bool head_first = schema.takes_head_last() && schema.head == 0;
    for (const Category daughter : categories_) {
      const auto result = representative(daughter) == daughter ? table_.fill(stage, daughter) : RuleTable::Result{};
      if (!result) continue;
      std::vector<std::size_t> daughters{symbol(daughter)};
      if (table_.filled(stage) > 0)
        daughters.insert(head_first ? daughters.end() : daughters.begin(), helper_of_.at(stage));
      if (is_last(stage)) {
        result_.productions.push_back({symbol(result.value), std::move(daughters)});
        continue;
      }
      std::size_t& helper = helper_of_.at(result.value);
      if (helper == 0) {
        helper = result_.symbols.size();
        result_.symbols.push_back("part of " + schema.text);
        add_productions(result.value);
      }
      result_.productions.push_back({helper, std::move(daughters)});
    }
  }

  RuleTable table_;
  Approximation::Mode mode_;
  std::size_t max_categories_;
  std::vector<Category> categories_;
  std::vector<std::pair<Stage, std::size_t>> stages_;  ///< Each with how many of the categories it has met.
  std::unordered_map<Category, Category> replaced_by_;
  std::map<Category, std::size_t> symbol_of_;
  std::map<Stage, std::size_t> helper_of_;
  Approximation result_;
};

}  // namespace

Approximation approximate(const Grammar& grammar, std::span<const Symbol> entries, Approximation::Mode mode,
                          std::size_t max_categories) {
  return Fixpoint(grammar, mode, max_categories).compute(entries);
}

void write_approximation(const Approximation& approximation, std::span<const Symbol> entries, std::ostream& out) {
  const auto name = [&](std::size_t symbol) {
    return symbol == 0 ? "S" : fmt::format("{}{}", symbol <= approximation.categories ? 'C' : 'H', symbol);
  };
  out << "%start S\n";
  for (std::size_t symbol = 1; symbol < approximation.symbols.size(); ++symbol) {
    out << fmt::format("# {}: {}\n", name(symbol), approximation.symbols[symbol]);
  }
  for (const Approximation::Production& production : approximation.productions) {
    out << name(production.mother) << " ->";
    for (const std::size_t daughter : production.daughters) out << ' ' << name(daughter);
    out << '\n';
  }
  for (std::size_t index = 0; index < entries.size(); ++index) {
    out << fmt::format("{} -> \"{}\"\n", name(approximation.lexical_symbols[index]), entries[index].text());
  }
}

}  // namespace situate
