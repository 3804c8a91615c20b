// The cheapest strings of a forest. Each item keeps its cheapest, since word order and spelling are not local to an
// edge.

#include <algorithm>
#include <unordered_set>

#include "base/hash.hpp"
#include "generation/forest.hpp"

namespace situate::generation {
namespace {

/// For each two dependents of one head that stand against the usual order, or are of one kind and against the plan's.
constexpr Cost inversion = cost_unit / 2;
constexpr Cost reordering = cost_unit / 10;

struct Partial {
  WordString string;
  std::vector<const Forest::Edge*> attached;  ///< Those that gave its head word a dependent with a rank.
};

class StringFinder {
 public:
  StringFinder(const Forest& forest, const Usage& usage, std::size_t count)
      : forest_(forest), usage_(usage), count_(count), found_(forest.items.size()) {}

  const std::vector<Partial>& strings_of(std::int32_t item) {
    std::optional<std::vector<Partial>>& known = found_[item];
    return known ? *known : known.emplace(find(item));
  }

 private:
  struct Candidate {
    Cost cost = 0;
    const Forest::Edge* edge = nullptr;
    const Partial* head = nullptr;
    const Partial* dependent = nullptr;
  };

  static Cost order_cost(const Forest::Edge& edge, const Partial& head) {
    Cost cost = 0;
    for (const Forest::Edge* const other : head.attached) {
      const Forest::Edge& left = edge.dependent_first ? edge : *other;
      const Forest::Edge& right = edge.dependent_first ? *other : edge;
      if (left.rank > right.rank) cost += inversion;
      if (left.rank == right.rank && left.place > right.place) cost += reordering;
    }
    return cost;
  }

  void add_candidates(const Forest::Edge& edge, std::vector<Candidate>& candidates) {
    if (edge.word != nullptr) return candidates.push_back({edge.cost, &edge});
    const std::vector<Partial>& heads = strings_of(edge.head);
    for (std::size_t index = 0; index < heads.size(); ++index) {
      const Partial& head = heads[index];
      const Cost cost = edge.cost + head.string.cost + (edge.rank > 0 ? order_cost(edge, head) : 0);
      if (edge.dependent == Forest::none) {
        candidates.push_back({cost, &edge, &head});
        continue;
      }
      // A pair that is far down both lists has too many cheaper ones before it.
      const std::vector<Partial>& dependents = strings_of(edge.dependent);
      for (std::size_t other = 0; other < dependents.size() && (index + 1) * (other + 1) <= count_; ++other) {
        candidates.push_back({cost + dependents[other].string.cost, &edge, &head, &dependents[other]});
      }
    }
  }

  /// None if two words cannot stand side by side.
  [[nodiscard]] std::optional<Partial> make(const Candidate& candidate) const {
    const Forest::Edge& edge = *candidate.edge;
    Partial made = candidate.head != nullptr ? *candidate.head : Partial{{0, {edge.word}}, {}};
    made.string.cost = candidate.cost;
    if (candidate.dependent == nullptr) return made;
    std::vector<const WordChoice*>& words = made.string.words;
    std::vector<const WordChoice*> more = candidate.dependent->string.words;
    if (edge.closed) more.push_back(nullptr);
    const WordChoice* const left = edge.dependent_first ? more.back() : words.back();
    const WordChoice* const right = edge.dependent_first ? words.front() : more.front();
    if (!usage_.can_follow(left != nullptr ? left->form : usage_.comma, right->form)) return std::nullopt;
    words.insert(edge.dependent_first ? words.begin() : words.end(), more.begin(), more.end());
    if (edge.rank > 0) made.attached.push_back(&edge);
    return made;
  }

  static std::uint64_t key_of(const WordString& string) {
    std::uint64_t key = 0;
    for (const WordChoice* const word : string.words) {
      if (word != nullptr) key = key * 0x100000001B3ULL + hash_text(word->form);
    }
    return key;
  }

  std::vector<Partial> find(std::int32_t item) {
    std::vector<Candidate> candidates;
    for (const Forest::Edge& edge : forest_.items[item]) add_candidates(edge, candidates);
    std::ranges::stable_sort(candidates, {}, &Candidate::cost);
    std::vector<Partial> strings;
    std::unordered_set<std::uint64_t> seen;
    for (const Candidate& candidate : candidates) {
      if (strings.size() == count_ || (!strings.empty() && candidate.cost > strings[0].string.cost + max_markedness))
        break;
      std::optional<Partial> made = make(candidate);
      if (made && seen.insert(key_of(made->string)).second) strings.push_back(std::move(*made));
    }
    return strings;
  }

  const Forest& forest_;
  const Usage& usage_;
  std::size_t count_;
  std::vector<std::optional<std::vector<Partial>>> found_;  ///< By item.
};

}  // namespace

std::vector<WordString> cheapest_strings(const Forest& forest, const Usage& usage, std::size_t count) {
  std::vector<WordString> strings;
  if (forest.top == Forest::none) return strings;
  StringFinder finder(forest, usage, count);
  for (const Partial& partial : finder.strings_of(forest.top)) strings.push_back(partial.string);
  return strings;
}

}  // namespace situate::generation
