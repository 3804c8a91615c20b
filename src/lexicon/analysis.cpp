#include "lexicon/analysis.hpp"

#include <algorithm>
#include <array>
#include <iterator>

#include "base/unicode.hpp"

namespace situate {

Symbol origin_name(Origin origin) {
  static const std::array names{Symbol("closed"),   Symbol("dictionary"), Symbol("number"),
                                Symbol("compound"), Symbol("derived"),    Symbol("guess")};
  return names.at(static_cast<std::size_t>(origin));
}

LexicalEntry Analysis::entry() const { return {lemma, {}, description.symbol(), origin_name(origin)}; }

Analysis attach(std::string_view stem, std::string_view lemma, std::string_view terms, const Ending& ending) {
  Analysis analysis;
  if (!ending.conversion) {
    analysis.lemma = lemma;
    analysis.description = Description(ending.terms);
    analysis.description.add(terms);
    analysis.stem_terms = terms;
    return analysis;
  }
  analysis.lemma = to_lower(stem) + ending.conversion->lemma_ending;
  if (ending.conversion->capital) analysis.lemma = capitalize(analysis.lemma);
  analysis.description = Description(ending.terms);
  analysis.converted = true;
  return analysis;
}

void append(std::vector<Analysis>& analyses, std::vector<Analysis> more) {
  if (analyses.empty()) return analyses.swap(more);
  std::ranges::move(more, std::back_inserter(analyses));
}

void merge(std::vector<Analysis>& analyses) {
  if (analyses.size() < 2) return;
  // One merger can make another possible, so go on until there is none.
  for (std::size_t before = 0; before != analyses.size();) {
    before = analyses.size();
    auto kept_end = analyses.begin();
    for (Analysis& analysis : analyses) {
      const auto absorbs = [&](Analysis& kept) {
        if (kept.lemma != analysis.lemma || !kept.description.absorb(analysis.description)) return false;
        kept.origin = std::min(kept.origin, analysis.origin);
        return true;
      };
      if (std::any_of(analyses.begin(), kept_end, absorbs)) continue;
      if (&*kept_end != &analysis) *kept_end = std::move(analysis);
      ++kept_end;
    }
    analyses.erase(kept_end, analyses.end());
  }
}

}  // namespace situate
