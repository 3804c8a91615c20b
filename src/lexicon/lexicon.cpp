#include "lexicon/lexicon.hpp"

#include <algorithm>
#include <array>
#include <mutex>
#include <set>

#include "base/unicode.hpp"
#include "lexicon/form_reader.hpp"

namespace situate {
namespace {

using Readings = std::shared_ptr<const FormReadings>;

/// How many words after its verb a particle is looked for, which keeps the work linear.
constexpr std::size_t particle_reach = 60;

/// The readings of recent forms. A part starts afresh when it is full, so memory does not grow with the corpus.
class FormCache {
 public:
  Readings get(const FormReader& reader, const std::string& form, Casing casing) {
    const std::string key = form + static_cast<char>(casing);
    Part& part = parts_.at(StringHash()(key) % parts_.size());
    {
      const std::scoped_lock lock(part.mutex);
      if (const auto found = part.readings.find(key); found != part.readings.end()) return found->second;
    }
    auto readings = std::make_shared<const FormReadings>(reader.read(form, casing));
    const std::scoped_lock lock(part.mutex);
    if (part.readings.size() >= part_capacity) part.readings.clear();
    part.readings.emplace(key, readings);
    return readings;
  }

 private:
  static constexpr std::size_t part_capacity = 4096;

  struct Part {
    std::mutex mutex;
    StringMap<Readings> readings;
  };

  std::array<Part, 16> parts_;
};

const std::string& spelling(const Word& word) { return word.normal.empty() ? word.form : word.normal; }

bool is_mark(const Word& word) {
  std::size_t offset = 0;
  return !spelling(word).empty() && is_punctuation(next_code_point(spelling(word), offset));
}

void add_entries(Word& word, const std::vector<LexicalEntry>& entries) {
  word.entries.insert(word.entries.end(), entries.begin(), entries.end());
}

/// Gives a verb an entry for each particle that may be its own.
void add_particle_verbs(std::vector<Word>& words, std::size_t verb, const std::vector<Analysis>& analyses,
                        bool with_initial, const Morphology& morphology) {
  const Settings& settings = morphology.settings();
  std::vector<std::string_view> taken;
  for (std::size_t index = verb + 1; index < std::min(words.size(), verb + particle_reach); ++index) {
    const std::string& written = spelling(words[index]);
    const auto found =
        is_all_capitals(written) ? settings.particles.find(to_lower(written)) : settings.particles.find(written);
    if (found == settings.particles.end() || std::ranges::count(taken, *found) > 0) continue;
    const std::string& particle = *found;
    const bool ends_clause = index + 1 == words.size() || is_mark(words[index + 1]) ||
                             settings.after_particle.contains(spelling(words[index + 1]));
    for (const Analysis& base : analyses) {
      if (!with_initial && settings.clause_initial.selects(base.description)) continue;
      const auto listed = morphology.listed_with(particle, base);
      if (!listed && (!ends_clause || base.has(Stem::bound))) continue;
      Analysis analysis = listed.value_or(base);
      analysis.description.add(settings.particle_attribute + ":" + particle);
      analysis.origin = listed ? Origin::dictionary : Origin::derived;
      words[verb].entries.push_back(analysis.entry());
      words[verb].entries.back().lexeme = particle + base.lemma;
      taken.emplace_back(particle);
    }
  }
}

}  // namespace

struct Lexicon::Parts {
  Parts(const std::filesystem::path& words_folder, const std::filesystem::path& compiled_file)
      : reader(words_folder, compiled_file) {}

  FormReader reader;
  mutable FormCache cache;
};

Lexicon::Lexicon(const std::filesystem::path& words_folder, const std::filesystem::path& compiled_file)
    : parts_(std::make_shared<const Parts>(words_folder, compiled_file)) {}

void Lexicon::look_up(Sentence& sentence) const {
  std::vector<Word>& words = sentence.words;
  const auto has_capital = [](const Word& word) { return is_capitalized(spelling(word)); };
  const bool lacks_capitals = !words.empty() && std::none_of(words.begin() + 1, words.end(), has_capital);
  Readings previous;
  bool at_start = true;
  bool capital_before = false;
  for (std::size_t index = 0; index < words.size(); ++index) {
    Word& word = words[index];
    const bool capital = has_capital(word);
    Casing casing = Casing::meaningful;
    if (index > 0 && lacks_capitals && (!has_capital(words.front()) || previous->no_name_after))
      casing = Casing::careless;
    if (index == 0 || (capital && (at_start || previous->opens_sentence))) casing = Casing::opening;
    Readings readings = parts_->cache.get(parts_->reader, spelling(word), casing);
    word.entries = readings->entries;

    const bool capital_after = index + 1 < words.size() && has_capital(words[index + 1]);
    const bool stands_bare = index == 0 || !previous->no_name_after;
    const bool starts_clause = at_start || previous->opens_clause || previous->opens_sentence;
    if (starts_clause) add_entries(word, readings->clause_initial);
    if (capital_before || capital_after || (stands_bare && readings->name_on_its_own))
      add_entries(word, readings->as_name);
    if (capital_after) add_entries(word, readings->as_modifier);
    if (!readings->separable.empty()) {
      add_particle_verbs(words, index, readings->separable, starts_clause || readings->clause_initial.empty(),
                         parts_->reader.morphology());
    }

    capital_before = capital && casing != Casing::opening;
    at_start = at_start && is_mark(word);
    previous = std::move(readings);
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
