#pragma once

#include <optional>
#include <vector>

#include "patterns/name_features.hpp"
#include "patterns/pattern_set.hpp"

namespace situate::patterns {

/// Runs gazetteers, patterns and the name tagger over sentences whose words are looked up. It remembers what it has
/// asked the logic, so use one for each thread; its results do not depend on that.
class Finder {
 public:
  explicit Finder(const PatternSet& set)
      : set_(&set), scanner_(set.vocabulary), matcher_(set.grammar()), features_(set.tagger_attributes) {}

  /// Adds to the sentence's matches. `names` has seen the sentences before it in its document. Unless
  /// `join_anew`, a match that has a full name keeps it.
  void find(Sentence& sentence, ShortForms& names, bool join_anew = true);

  /// What the tagger sees of a sentence. It is valid until the next call.
  const Lattice& lattice(const Sentence& sentence) { return features_.lattice(scanner_.scan(sentence)); }

  [[nodiscard]] std::size_t steps() const { return matcher_.steps(); }

 private:
  /// A match with its kind, which is null for a pattern that only keeps others off its words.
  struct Found {
    Match match;
    const Kind* kind = nullptr;
    const Rule* rule = nullptr;
    bool is_tagged = false;  ///< It is the tagger's guess, or a pattern has made one longer.
  };

  void find_listed();
  void run_patterns(const Stage& stage);
  void run_tagger(const ShortForms& names);
  const std::vector<std::uint32_t>& patterns_for(std::size_t word);
  const std::vector<std::uint32_t>& patterns_for(const Kind& kind);
  [[nodiscard]] std::optional<Found> output_of(const Rule& rule, const Run& run) const;
  /// Keeps the leftmost and longest of the rivals, and shows them to later stages.
  void settle(std::vector<Found> rivals);
  void add(Found found);
  void withdraw(const Found& veto);
  void show_matches();
  void make_item(Found& found);

  const PatternSet* set_;
  Scanner scanner_;
  Matcher matcher_;
  NameFeatures features_;
  std::vector<std::optional<std::vector<std::uint32_t>>> patterns_by_kind_;
  Scan* scan_ = nullptr;
  std::vector<Found> found_;
};

}  // namespace situate::patterns
