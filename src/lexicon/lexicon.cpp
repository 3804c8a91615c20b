#include "lexicon/lexicon.hpp"

#include <algorithm>
#include <set>

#include "base/unicode.hpp"
#include "document/capitals.hpp"
#include "lexicon/form_cache.hpp"
#include "lexicon/true_case.hpp"

namespace situate {
namespace {

/// How many words after its verb a particle is looked for, which keeps the work linear.
constexpr std::size_t particle_reach = 60;

const std::string& spelling(const Word& word) { return word.normal.empty() ? word.form : word.normal; }

bool is_mark(const Word& word) {
  std::size_t offset = 0;
  return !spelling(word).empty() && is_punctuation(next_code_point(spelling(word), offset));
}

void add_entries(Word& word, const std::vector<LexicalEntry>& entries) {
  word.entries.insert(word.entries.end(), entries.begin(), entries.end());
}

void add_missing_entries(Word& word, const std::vector<LexicalEntry>& entries) {
  for (const LexicalEntry& entry : entries) {
    const auto is_same = [&](const LexicalEntry& other) {
      return other.description == entry.description && other.lemma == entry.lemma;
    };
    if (std::ranges::none_of(word.entries, is_same)) word.entries.push_back(entry);
  }
}

struct SeparableVerb {
  std::size_t word = 0;
  Casing casing = Casing::meaningful;
  bool with_initial = false;  ///< Whether its readings that need the start of a clause count.
};

/// For each word after the first verb, the particle that it is, or null.
std::vector<const std::string*> find_particles(const std::vector<Word>& words, std::size_t verb,
                                               const Settings& settings) {
  std::vector<const std::string*> particles(words.size());
  for (std::size_t index = verb + 1; index < words.size(); ++index) {
    const std::string& written = spelling(words[index]);
    const auto found =
        is_all_capitals(written) ? settings.particles.find(to_lower(written)) : settings.particles.find(written);
    if (found != settings.particles.end()) particles[index] = &*found;
  }
  return particles;
}

/// Gives a verb an entry for each particle that may be its own.
void add_particle_verbs(std::vector<Word>& words, const SeparableVerb& verb, const std::vector<Analysis>& analyses,
                        const std::vector<const std::string*>& particles, const Morphology& morphology) {
  const Settings& settings = morphology.settings();
  std::vector<LexicalEntry>& entries = words[verb.word].entries;
  std::vector<std::string_view> taken;
  for (std::size_t index = verb.word + 1; index < std::min(words.size(), verb.word + particle_reach); ++index) {
    if (particles[index] == nullptr || std::ranges::count(taken, *particles[index]) > 0) continue;
    const std::string& particle = *particles[index];
    const bool ends_clause = index + 1 == words.size() || is_mark(words[index + 1]) ||
                             settings.after_particle.contains(spelling(words[index + 1]));
    for (const Analysis& base : analyses) {
      if (!verb.with_initial && settings.clause_initial.selects(base.description)) continue;
      const auto listed = morphology.listed_with(particle, base);
      if (!listed && (!ends_clause || base.has(Stem::bound))) continue;
      Analysis analysis = listed.value_or(base);
      analysis.description.add(settings.particle_attribute + ":" + particle);
      analysis.origin = listed ? Origin::dictionary : Origin::derived;
      entries.push_back(analysis.entry());
      entries.back().lexeme = particle + base.lemma;
      taken.emplace_back(particle);
    }
  }
}

}  // namespace

struct Lexicon::Parts {
  Parts(const std::filesystem::path& words_folder, const std::filesystem::path& compiled_file)
      : reader(words_folder, compiled_file) {}

  FormReader reader;
  mutable FormCache cache{reader};
};

Lexicon::Lexicon(const std::filesystem::path& words_folder, const std::filesystem::path& compiled_file)
    : parts_(std::make_shared<const Parts>(words_folder, compiled_file)) {}

void Lexicon::look_up(Sentence& sentence) const {
  std::vector<Word>& words = sentence.words;
  const Morphology& morphology = parts_->reader.morphology();
  std::vector<std::vector<LexicalEntry>> in_other_case;
  if (is_in_capitals(words)) in_other_case = restore_case(words, parts_->cache, morphology.settings());

  const auto has_capital = [](const Word& word) { return is_capitalized(spelling(word)); };
  const bool lacks_capitals = !words.empty() && std::none_of(words.begin() + 1, words.end(), has_capital);
  // What the word before allows.
  bool at_start = true;
  bool capital_before = false;
  bool stands_bare = true;
  bool opens_sentence = false;
  bool opens_clause = false;
  std::vector<SeparableVerb> verbs;
  for (std::size_t index = 0; index < words.size(); ++index) {
    Word& word = words[index];
    const bool capital = has_capital(word);
    Casing casing = Casing::meaningful;
    if (index > 0 && lacks_capitals && (!has_capital(words.front()) || !stands_bare)) casing = Casing::careless;
    if (index == 0 || (capital && (at_start || opens_sentence))) casing = Casing::opening;
    const FormReadings& readings = parts_->cache.get(spelling(word), casing);
    word.entries = readings.entries;
    if (!readings.usual_spelling.empty()) word.normal = readings.usual_spelling;

    const bool capital_after = index + 1 < words.size() && has_capital(words[index + 1]);
    const bool starts_clause = at_start || opens_clause || opens_sentence;
    if (starts_clause) add_entries(word, readings.clause_initial);
    if (capital_before || capital_after || (stands_bare && readings.name_on_its_own))
      add_entries(word, readings.as_name);
    if (capital_after) add_entries(word, readings.as_modifier);
    if (!in_other_case.empty()) add_missing_entries(word, in_other_case[index]);
    if (!readings.separable.empty()) verbs.push_back({index, casing, starts_clause || readings.clause_initial.empty()});

    capital_before = capital && casing != Casing::opening;
    at_start = at_start && is_mark(word);
    stands_bare = !readings.no_name_after;
    opens_sentence = readings.opens_sentence;
    opens_clause = readings.opens_clause;
  }
  if (verbs.empty()) return;
  const std::vector<const std::string*> particles = find_particles(words, verbs.front().word, morphology.settings());
  for (const SeparableVerb& verb : verbs) {
    add_particle_verbs(words, verb, parts_->cache.get(spelling(words[verb.word]), verb.casing).separable, particles,
                       morphology);
  }
}

std::vector<LexicalDescription> Lexicon::descriptions() const {
  std::vector<LexicalDescription> all = parts_->reader.closed().descriptions();
  parts_->reader.guesser().list_descriptions(all);
  const Morphology& morphology = parts_->reader.morphology();
  std::set<std::pair<std::string, std::string>> kinds;
  for (std::size_t index = 0; index < morphology.stems().size(); ++index) {
    const Stem stem = morphology.stems().at(index);
    if (!kinds.emplace(stem.table, stem.terms).second) continue;
    for (const Ending& ending : morphology.tables().endings(stem.table)) {
      all.push_back({attach("", "", stem.terms, ending).entry().description, ending.position});
    }
  }
  std::set<Symbol> seen;
  std::erase_if(all, [&](const LexicalDescription& one) { return !seen.insert(one.description).second; });
  return all;
}

std::vector<std::string> Lexicon::closed_forms() const { return parts_->reader.closed().forms(); }

}  // namespace situate
