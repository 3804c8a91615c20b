#include "pipeline/merge.hpp"

#include <algorithm>
#include <tuple>

#include "document/matches.hpp"
#include "pipeline/module.hpp"

namespace situate {
namespace {

using Branches = std::span<const BranchResult>;

/// Any layer without a place of its own in the sentence is taken to be in the readings.
bool gives_readings(const BranchResult& branch) {
  return std::ranges::any_of(*branch.gives, [](const std::string& name) {
    return name != layer::tokens && name != layer::entries && name != layer::analysis && name != layer::matches &&
           name != layer::references;
  });
}

/// A reading without a tree has no score to speak of.
bool is_cheaper(const Reading& left, const Reading& right) {
  return std::tie(left.shallow, left.score) < std::tie(right.shallow, right.score);
}

bool is_same_reading(const Reading& left, const Reading& right) {
  const auto same_word = [](const WordAnalysis& one, const WordAnalysis& other) {
    return one.lemma == other.lemma && one.upos == other.upos && one.features == other.features &&
           one.head == other.head && one.relation == other.relation;
  };
  return left.score == right.score && left.signs.size() == right.signs.size() &&
         std::ranges::equal(left.words, right.words, same_word);
}

void merge_entries(Merge how, Branches branches, Sentence& sentence) {
  for (std::size_t word = 0; word < sentence.words.size(); ++word) {
    std::vector<LexicalEntry> merged;
    for (const BranchResult& branch : branches) {
      if (!branch.gives->contains(layer::entries) || (how != Merge::all && !merged.empty())) continue;
      for (LexicalEntry& entry : branch.sentence->words[word].entries) {
        const auto is_same = [&](const LexicalEntry& old) {
          return old.description == entry.description && old.lemma == entry.lemma && old.lexeme == entry.lexeme;
        };
        if (std::ranges::none_of(merged, is_same)) merged.push_back(std::move(entry));
      }
    }
    if (!merged.empty()) sentence.words[word].entries = std::move(merged);
  }
}

/// Names may not overlap, so there the earlier branch wins.
void merge_matches(Merge how, Branches branches, Sentence& sentence) {
  const Matches before = sentence.matches ? *sentence.matches : Matches();
  std::optional<Matches> merged;
  for (const BranchResult& branch : branches) {
    if (!branch.sentence->matches || *branch.sentence->matches == before) continue;
    if (!merged) {
      merged = *branch.sentence->matches;
      if (how != Merge::all) break;
      continue;
    }
    for (const Match& match : branch.sentence->matches->all) {
      const auto excludes = [&](const Match& old) {
        return old == match ||
               (!old.label.empty() && !match.label.empty() && old.start < match.end && match.start < old.end);
      };
      if (std::ranges::none_of(merged->all, excludes)) merged->all.push_back(match);
    }
  }
  if (!merged) return;
  std::ranges::stable_sort(merged->all, [](const Match& left, const Match& right) {
    return std::tie(left.start, right.end) < std::tie(right.start, left.end);
  });
  sentence.matches = std::make_shared<const Matches>(std::move(*merged));
}

/// Returns the sentence that the first reading comes from, or null.
const Sentence* merge_readings(Merge how, Branches branches, Sentence& sentence) {
  std::vector<Reading> merged;
  const Sentence* winner = nullptr;
  for (const BranchResult& branch : branches) {
    std::vector<Reading>& own = branch.sentence->readings;
    if (!gives_readings(branch) || own.empty()) continue;
    const bool wins = merged.empty() || (how != Merge::first && is_cheaper(own.front(), merged.front()));
    if (wins) winner = branch.sentence;
    if (how != Merge::all) {
      if (wins) merged = std::move(own);
      continue;
    }
    for (Reading& reading : own) {
      const auto is_same = [&](const Reading& old) { return is_same_reading(old, reading); };
      if (std::ranges::none_of(merged, is_same)) merged.push_back(std::move(reading));
    }
    std::ranges::stable_sort(merged, is_cheaper);
  }
  if (winner != nullptr) sentence.readings = std::move(merged);
  return winner;
}

/// For a layer that cannot be pooled: that of the branch whose reading won, or else of the first that has changed it.
template <class Layer>
void merge_whole(std::shared_ptr<const Layer> Sentence::*layer, const Sentence* winner, Branches branches,
                 Sentence& sentence) {
  const Sentence* from = winner;
  for (const BranchResult& branch : branches) {
    if (from == nullptr || from->*layer == sentence.*layer) from = branch.sentence;
  }
  if (from != nullptr) sentence.*layer = from->*layer;
}

}  // namespace

void merge_branches(Merge how, Branches branches, Sentence& sentence) {
  merge_entries(how, branches, sentence);
  merge_matches(how, branches, sentence);
  const Sentence* winner = merge_readings(how, branches, sentence);
  merge_whole(&Sentence::given, winner, branches, sentence);
  merge_whole(&Sentence::references, winner, branches, sentence);
}

}  // namespace situate
