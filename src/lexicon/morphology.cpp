#include "lexicon/morphology.hpp"

#include <algorithm>
#include <iterator>

#include "base/unicode.hpp"

namespace situate {
namespace {

// In code points. Shorter parts turn up in most words by chance.
constexpr std::size_t shortest_part = 3;
constexpr std::size_t shortest_guessed_head = 5;
constexpr std::size_t most_modifiers = 3;

/// The lemma with a start, and its capital moved to the front.
std::string with_start(std::string_view start, std::string_view lemma) {
  const std::string joined = std::string(start) + to_lower(lemma);
  return is_capitalized(lemma) ? capitalize(joined) : joined;
}

}  // namespace

Morphology::Morphology(const std::filesystem::path& words_folder, const std::filesystem::path& compiled_file)
    : settings_(words_folder), tables_(words_folder), stems_(compiled_file) {
  for (const std::string& particle : settings_.particles) particles_.insert(particle.begin(), particle.end());
}

std::vector<Analysis> Morphology::analyze_simple(std::string_view form, std::uint32_t flags) const {
  std::vector<Analysis> analyses;
  tables_.reversed().match(form.rbegin(), form.rend(), [&](std::size_t ending_length) {
    const std::size_t length = form.size() - ending_length;
    if (length == 0) return;
    const std::string_view rest = form.substr(length);
    for (const Stem& stem : stems_.find(form.substr(0, length))) {
      if ((stem.flags & flags) != flags) continue;
      for (const Ending& ending : tables_.endings(stem.table)) {
        if (ending.text.size() != ending_length || ending.text != rest) continue;
        Analysis& analysis = analyses.emplace_back(attach(stem.key, stem.lemma, stem.terms, ending));
        analysis.flags = stem.flags;
        if (analysis.converted && is_capitalized(analysis.lemma)) analysis.origin = Origin::derived;
      }
    }
  });
  return analyses;
}

std::optional<Analysis> Morphology::listed_with(std::string_view particle, const Analysis& verb) const {
  for (const Stem& stem : stems_.find(std::string(particle) + verb.lemma)) {
    if (!stem.table.empty()) continue;
    Analysis listed = verb;
    listed.description.remove_traits(verb.stem_terms);
    listed.description.add(stem.terms);
    return listed;
  }
  return std::nullopt;
}

std::vector<Analysis> Morphology::analyze_with_particle(std::string_view particle, std::string_view rest) const {
  std::vector<Analysis> analyses;
  for (Analysis& base : analyze_simple(rest, Stem::takes_particle)) {
    if (settings_.never_with_particle.selects(base.description)) continue;
    const auto listed = base.converted ? std::nullopt : listed_with(particle, base);
    Analysis& joined = analyses.emplace_back(listed.value_or(std::move(base)));
    joined.lemma = with_start(particle, joined.lemma);
    joined.has_particle = true;
    joined.flags = listed ? 0U : Stem::doubtful;
    if (!listed) joined.origin = Origin::derived;
  }
  // The participles of a listed verb are as sure as the verb.
  if (std::ranges::any_of(analyses, [](const Analysis& joined) { return !joined.has(Stem::doubtful); })) {
    std::erase_if(analyses, [](const Analysis& joined) { return joined.has(Stem::doubtful) && !joined.converted; });
    for (Analysis& joined : analyses) joined.flags = 0;
  }
  return analyses;
}

std::vector<Analysis> Morphology::analyze(std::string_view form) const {
  std::vector<Analysis> analyses = analyze_simple(form, 0);
  std::erase_if(analyses, [](const Analysis& analysis) { return analysis.has(Stem::bound); });
  const auto simple = static_cast<std::ptrdiff_t>(analyses.size());
  particles_.match(form.begin(), form.end(), [&](std::size_t length) {
    if (length == form.size()) return;
    // The longest particle comes first.
    std::vector<Analysis> joined = analyze_with_particle(form.substr(0, length), form.substr(length));
    analyses.insert(analyses.begin() + simple, std::move_iterator(joined.begin()), std::move_iterator(joined.end()));
  });
  return analyses;
}

bool Morphology::is_modifier(std::string_view text, std::size_t parts) const {
  if (settings_.compound_prefixes.contains(text) || settings_.particles.contains(text)) return true;
  if (text.find_first_not_of("0123456789") == std::string_view::npos) return true;
  for (const auto& [link, stem_end] : settings_.compound_links) {
    if (!text.ends_with(link)) continue;
    const std::string_view stem = text.substr(0, text.size() - link.size());
    if (count_code_points(stem) >= shortest_part && stems_.contains(std::string(stem) + stem_end)) return true;
  }
  for (std::size_t length = shortest_part; parts > 1 && length + shortest_part < text.size(); ++length) {
    if (is_modifier(text.substr(0, length), 1) && is_modifier(text.substr(length), parts - 1)) return true;
  }
  return false;
}

std::vector<Analysis> Morphology::analyze_compound(std::string_view form, bool capital) const {
  std::vector<Analysis> best;
  int best_rank = 0;
  for (std::size_t length = 1; length < form.size(); ++length) {
    const std::string_view modifier = form.substr(0, length);
    const std::size_t head_length = count_code_points(form.substr(length));
    if (head_length < shortest_part) break;
    std::vector<Analysis> heads = analyze(form.substr(length));
    std::erase_if(heads, [&](const Analysis& head) {
      return is_capitalized(head.lemma) != capital || !settings_.compound_heads.selects(head.description);
    });
    if (heads.empty()) continue;
    const auto is_converted = [](const Analysis& head) { return head.converted || head.has(Stem::doubtful); };
    const bool is_known = is_modifier(modifier, most_modifiers);
    if (!is_known && (head_length < shortest_guessed_head || length < shortest_part)) continue;
    // The longest head wins among equals; a known modifier counts most, then a head that is listed as it is.
    const bool is_listed = !capital || !std::ranges::all_of(heads, is_converted);
    const int rank = (is_known ? 3 : 1) + (is_listed && head_length > shortest_part ? 1 : 0);
    if (rank <= best_rank) continue;
    best_rank = rank;
    best = std::move(heads);
    for (Analysis& head : best) {
      // A compound on a participle is no form of the verb.
      const bool is_verbal = !head.converted && (head.has(Stem::takes_particle) || head.has_particle);
      head.lemma = is_verbal ? std::string(form) : with_start(modifier, head.lemma);
      head.origin = is_known ? Origin::compound : Origin::guess;
      head.flags = 0;
    }
    if (rank == 4) break;
  }
  return best;
}

std::vector<std::string> Morphology::spelling_variants(const std::string& form, std::size_t changes) const {
  constexpr std::size_t most_variants = 40;
  std::vector<std::string> variants{form};
  for (std::size_t round = 0, next = 0; round < changes; ++round) {
    for (const std::size_t end = variants.size(); next < end; ++next) {
      const std::string source = variants[next];
      for (const auto& [from, to] : settings_.spellings) {
        for (auto at = source.find(from); at != std::string::npos; at = source.find(from, at + 1)) {
          std::string variant = std::string(source).replace(at, from.size(), to);
          if (variants.size() <= most_variants && std::ranges::find(variants, variant) == variants.end()) {
            variants.push_back(std::move(variant));
          }
        }
      }
    }
  }
  variants.erase(variants.begin());
  return variants;
}

}  // namespace situate
