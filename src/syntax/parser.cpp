#include "syntax/parser.hpp"

#include <algorithm>
#include <cctype>

#include "syntax/lexical_items.hpp"
#include "syntax/sign_layout.hpp"
#include "syntax/unpacking.hpp"

namespace situate {
namespace {

constexpr Cost no_threshold = 100'000 * cost_unit;
constexpr std::size_t no_beam = 10'000;
constexpr std::size_t wide_work = 1'500'000;
/// Tagging alone makes few categories, so its table is begun anew at so many lexical types.
constexpr std::size_t max_types = 8'000;
/// So long a stretch is no sentence. It is parsed in short parts, since a part's time grows with the cube of its
/// length.
constexpr std::size_t run_on_words = 400;
constexpr std::size_t run_on_part = 30;

/// Where to end a part that starts at `start`: in the second half of what it may take, by preference after a mark.
std::size_t end_of_part(const Sentence& sentence, std::size_t start, std::size_t longest) {
  if (sentence.words.size() - start <= longest) return sentence.words.size();
  for (std::size_t end = start + longest; end > start + longest / 2; --end) {
    const std::string& form = sentence.words[end - 1].normal;
    if (form.size() == 1 && std::ispunct(static_cast<unsigned char>(form[0])) != 0) return end;
  }
  return start + longest;
}

/// A balanced tree, so that no recursion over it is deep.
Derivation glued(const Schema& glue, std::span<Derivation> parts) {
  if (parts.size() == 1) return std::move(parts.front());
  Derivation result;
  result.schema = &glue;
  result.daughters.push_back(glued(glue, parts.first(parts.size() / 2)));
  result.daughters.push_back(glued(glue, parts.subspan(parts.size() / 2)));
  return result;
}

}  // namespace

bool has_entries(const Sentence& sentence) {
  return !sentence.words.empty() &&
         std::ranges::none_of(sentence.words, [](const Word& word) { return word.entries.empty(); });
}

Beam Parser::usual_beam(std::size_t words) {
  // In a few words a wider search costs little, and the guide has little context to go by.
  return {.threshold = words <= 5 ? 11 * cost_unit : 9 * cost_unit / 2, .items = 5, .work = 100'000 + 10'000 * words};
}

std::vector<Parser::Candidate> Parser::derive_part(std::span<const Word> words, int offset,
                                                   const ParseOptions& options) {
  Guide guide(words, *table_, *model_);
  Preference given;
  if (options.given != nullptr) {
    given = options.given->part(offset, static_cast<int>(words.size()));
    guide.prefer(&given);
  }
  std::vector<Candidate> candidates;
  const auto search = [&](Beam beam) {
    beam.keep_all_ways = options.readings > 1;
    if (options.robust_only) beam.schemata = Beam::Schemata::robust;
    return fill_chart(*table_, schemata_, guide, model_->phrases, beam);
  };
  const auto take = [&](const Forest& forest, const Choice& choice) {
    candidates.push_back({unpack(forest, choice, *table_, guide, offset, options.reasons),
                          choice.top.root != nullptr ? *choice.top.root : Concept()});
  };
  // Without learned weights, nothing says which signs are worth keeping.
  const bool exhaustive = model_->empty() && !table_->grammar().robust_root;
  const Beam usual = usual_beam(words.size());
  Forest forest = search(exhaustive ? Beam{no_threshold, no_beam, 10 * wide_work} : usual);
  // A wider search is ten times slower, so it is made only on request, or for want of readings.
  const auto too_few = [&] {
    return options.readings > 1 && cheapest(forest, options.readings).size() < options.readings;
  };
  if (!exhaustive && forest.complete && (options.threshold > usual.threshold || too_few())) {
    Forest wider = search({std::max(options.threshold, 2 * usual.threshold), 4 * usual.items, wide_work});
    if (wider.complete) forest = std::move(wider);
  }
  if (!forest.complete) forest = search({.threshold = 0, .items = 3, .work = wide_work});
  if (!options.seek_strict || exhaustive) {
    for (const Choice& choice : cheapest(forest, options.readings)) take(forest, choice);
    return candidates;
  }

  std::vector<Choice> strict = cheapest(forest, 1);
  if (!strict.empty() && !forest.items[strict.front().top.item].strict) {
    take(forest, strict.front());
    strict.clear();
  }
  for (const Beam& wider : {Beam{usual.threshold + cost_unit, 2 * usual.items, wide_work, Beam::Schemata::strict},
                            Beam{14 * cost_unit, 30, wide_work, Beam::Schemata::strict},
                            Beam{no_threshold, 100, wide_work, Beam::Schemata::strict}}) {
    if (strict.size() == options.readings) break;
    Forest other = search(wider);
    if (!other.complete) break;
    std::vector<Choice> more = cheapest(other, options.readings);
    if (more.size() <= strict.size()) continue;
    strict = std::move(more);
    forest = std::move(other);
  }
  for (const Choice& choice : strict) take(forest, choice);
  return candidates;
}

std::vector<Parser::Candidate> Parser::derive_in_parts(const Sentence& sentence, std::size_t longest,
                                                       const ParseOptions& options) {
  const std::optional<Schema>& glue = table_->grammar().glue;
  if (!glue) return {};
  std::vector<Derivation> parts;
  for (std::size_t start = 0, end = 0; start < sentence.words.size(); start = end) {
    std::vector<Candidate> found;
    for (std::size_t length = longest; found.empty(); length = (end - start) / 2) {
      if (length == 0) return {};
      end = end_of_part(sentence, start, length);
      found = derive_part(std::span(sentence.words).subspan(start, end - start), static_cast<int>(start),
                          {.reasons = options.reasons, .given = options.given, .robust_only = options.robust_only});
    }
    parts.push_back(std::move(found.front().derivation));
  }
  std::vector<Candidate> result;
  result.push_back({glued(*glue, parts), {}});
  return result;
}

std::vector<Parser::Candidate> Parser::derive(const Sentence& sentence, const ParseOptions& options) {
  if (!has_entries(sentence)) return {};
  if (table_->is_full()) *this = Parser(table_->grammar(), *model_);
  if (sentence.words.size() > run_on_words) return derive_in_parts(sentence, run_on_part, options);
  if (sentence.words.size() > max_words) return derive_in_parts(sentence, max_words, options);
  std::vector<Candidate> candidates = derive_part(sentence.words, 0, options);
  if (candidates.empty()) return derive_in_parts(sentence, sentence.words.size() / 2, options);
  return candidates;
}

Reading Parser::tag(const Sentence& sentence) {
  if (words_alone_.size() > max_types) *this = Parser(table_->grammar(), *model_);
  Reading reading;
  reading.shallow = true;
  reading.strict = false;
  reading.signs.reserve(sentence.words.size());
  reading.words.reserve(sentence.words.size());
  const Observations observations(sentence.words, *table_);
  const Tags tags = situate::tag(observations, entry_weights(*model_, observations));
  for (int word = 0; word < observations.size(); ++word) {
    const int entry = tags.chosen[word];
    const LexicalType& type = observations.type(word, entry);
    if (words_alone_.size() <= type.number) words_alone_.resize(type.number + 1);
    Reading& alone = words_alone_[type.number];
    if (alone.signs.empty()) {
      Sentence one;
      one.words.emplace_back().entries.emplace_back();
      Derivation leaf;
      leaf.description = type.description;
      leaf.word = leaf.entry = 0;
      alone = table_->replay(one, leaf, {}).value_or(Reading{});
    }
    Sign& sign = reading.signs.emplace_back(alone.signs.front());
    sign.name = sign_name(Sign::Kind::word, word);
    sign.head_word = sign.start = word;
    sign.end = sign.start + 1;
    const LexicalEntry& chosen = sentence.words[word].entries[entry];
    reading.words.push_back(
        {chosen.lemma, chosen.lexeme, alone.words.front().upos, alone.words.front().features, 0, {}});
  }
  return reading;
}

std::vector<Reading> Parser::parse(const Sentence& sentence, const ParseOptions& options) {
  // A given analysis speaks of the sentence's own words.
  if (options.given == nullptr) {
    const LexicalItems items(sentence, table_->grammar());
    if (!items.empty()) return items.unfolded(parse(items.folded(), options));
  }
  std::vector<Reading> readings;
  const auto add = [&](const std::vector<Candidate>& candidates) {
    for (const Candidate& candidate : candidates) {
      if (auto reading = table_->replay(sentence, candidate.derivation, candidate.root)) {
        readings.push_back(std::move(*reading));
      }
    }
    return candidates.size();
  };
  // Where the restrictor drops something that matters, replay refuses derivations, and others must take their place.
  ParseOptions wider = options;
  for (int attempt = 0; attempt < 3; ++attempt, wider.readings *= 8) {
    readings.clear();
    const std::size_t tried = add(derive(sentence, wider));
    if (readings.size() == tried || readings.size() > options.readings || tried < wider.readings) break;
  }
  // Robust schemata check nothing, so replay has no reason to refuse them.
  if (readings.empty() && table_->grammar().robust_root) {
    add(derive(sentence, {.reasons = options.reasons, .given = options.given, .robust_only = true}));
  }
  std::ranges::stable_sort(readings, {}, &Reading::score);
  if (options.seek_strict && readings.size() > 1 && readings.front().strict) {
    std::erase_if(readings, [](const Reading& reading) { return !reading.strict; });
  }
  const bool extra = options.seek_strict && !readings.empty() && !readings.front().strict;
  readings.resize(std::min(readings.size(), options.readings + (extra ? 1 : 0)));
  return readings;
}

}  // namespace situate
