#include "lexicon/word_forms.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "base/unicode.hpp"
#include "lexicon/form_reader.hpp"

namespace situate {
namespace {

/// In bytes. A longer lemma is only tried as it stands.
constexpr std::size_t longest_inflected = 100;
constexpr std::size_t shortest_base_word = 3;
/// How much of a guessed lemma can be an ending.
constexpr std::size_t longest_lemma_ending = 2;

/// Stems are in lower case. A form is written as its lemma is, as far as the two agree.
std::string spelled_like(const std::string& lemma, const std::string& form) {
  const std::string lower = to_lower(lemma);
  if (form.starts_with(lower)) return lemma + form.substr(lower.size());
  return is_capitalized(lemma) ? capitalize(form) : form;
}

}  // namespace

WordForms::WordForms(const std::filesystem::path& words_folder, const std::filesystem::path& compiled_file,
                     const Lexicon& lexicon)
    : reader_(std::make_shared<const FormReader>(words_folder, compiled_file)), lexicon_(&lexicon) {
  for (const std::string& form : reader_->closed().forms()) {
    for (const LexicalEntry& entry : reader_->closed().find(form, false)) closed_forms_[entry.lemma].push_back(form);
  }
  for (const Row& row : read_rows(words_folder / "guesses.tsv", 1, 6)) {
    for (const Ending& ending : reader_->morphology().tables().endings(row.cell(5))) {
      (row.cell(0) == "name" ? name_endings_ : guessed_endings_).insert(ending.text);
    }
  }
  const StemFile& stems = reader_->morphology().stems();
  first_stems_.resize(stems.size() / 2 + 1);
  next_stems_.resize(stems.size());
  for (auto index = static_cast<std::uint32_t>(stems.size()); index > 0; --index) {
    std::uint32_t& first = first_stems_[StringHash()(stems.lemma_at(index - 1)) % first_stems_.size()];
    next_stems_[index - 1] = std::exchange(first, index);
  }
}

/// Adds the forms of a listed word, each after `start`.
void WordForms::add_listed(const std::string& start, const std::string& lemma, std::vector<Proposal>& proposals) const {
  const Morphology& morphology = reader_->morphology();
  const StemFile& stems = morphology.stems();
  const bool after_particle = morphology.settings().particles.contains(start);
  for (std::uint32_t index = first_stems_[StringHash()(lemma) % first_stems_.size()]; index > 0;
       index = next_stems_[index - 1]) {
    if (stems.lemma_at(index - 1) != lemma) continue;
    const Stem stem = stems.at(index - 1);
    if (stem.has(Stem::bound) && !after_particle) continue;
    for (const Ending& ending : morphology.tables().endings(stem.table)) {
      if (ending.conversion) continue;
      const bool separable = after_particle && stem.has(Stem::takes_particle);
      proposals.push_back({start + stem.key + ending.text, stem.has(Stem::doubtful), {}, separable});
      if (separable) proposals.push_back({stem.key + ending.text, false, start});
    }
  }
  // A participle or a nominalisation is made by an ending, from the stem of another word.
  const std::string lower = to_lower(lemma);
  for (std::size_t length = lower.size(); length >= shortest_base_word; --length) {
    for (const Stem& stem : stems.find(std::string_view(lower).substr(0, length))) {
      for (const Ending& ending : morphology.tables().endings(stem.table)) {
        if (ending.conversion && ending.conversion->capital == is_capitalized(lemma) &&
            ending.conversion->lemma_ending == std::string_view(lower).substr(length)) {
          proposals.push_back({start + stem.key + ending.text});
        }
      }
    }
  }
}

std::vector<WordForms::Proposal> WordForms::propose(const std::string& lemma, bool as_name) const {
  std::vector<Proposal> proposals;
  if (lemma.size() > longest_inflected) return {{lemma}};
  const std::string lower = to_lower(lemma);
  add_listed({}, lemma, proposals);
  const bool is_listed = !proposals.empty() || closed_forms_.contains(lemma);
  for (std::size_t split = 1; split + shortest_base_word <= lower.size(); ++split) {
    const std::string start = lower.substr(0, split);
    if (!starts_code_point(lower[split]) ||
        (is_listed && !reader_->morphology().settings().particles.contains(start))) {
      continue;
    }
    const std::string head = lower.substr(split);
    add_listed(start, is_capitalized(lemma) ? capitalize(head) : head, proposals);
  }
  for (Proposal& proposal : proposals) {
    if (proposal.particle.empty()) proposal.text = spelled_like(lemma, proposal.text);
  }
  const auto add_endings = [&](const std::string& stem, const StringSet& endings) {
    for (const std::string& ending : std::set(endings.begin(), endings.end())) proposals.push_back({stem + ending});
  };
  for (std::size_t cut = 0; !is_listed && !as_name && cut <= longest_lemma_ending && cut < lemma.size(); ++cut) {
    const std::size_t end = lemma.size() - cut;
    if (cut == 0 || starts_code_point(lemma[end])) add_endings(lemma.substr(0, end), guessed_endings_);
  }
  if (as_name) add_endings(lemma, name_endings_);
  if (const auto closed = closed_forms_.find(lemma); closed != closed_forms_.end()) {
    for (const std::string& form : closed->second) proposals.push_back({form});
  }

  proposals.push_back({lemma});
  std::stable_partition(proposals.begin(), proposals.end(), [&](const Proposal& one) { return !one.doubtful; });
  return proposals;
}

std::vector<LexicalEntry> WordForms::entries_of(const std::string& form) const {
  FormReadings readings = reader_->read(form, Casing::meaningful);
  for (const auto* const more : {&readings.as_name, &readings.as_modifier, &readings.clause_initial}) {
    readings.entries.insert(readings.entries.end(), more->begin(), more->end());
  }
  return std::move(readings.entries);
}

std::vector<LexicalEntry> WordForms::with_particle(const std::string& form, const std::string& particle) const {
  Sentence sentence;
  for (const std::string& text : {form, particle}) {
    sentence.words.push_back({sentence.tokens.size(), text, text, {}});
    sentence.tokens.push_back({0, 0, text, true});
  }
  lexicon_->look_up(sentence);
  return std::move(sentence.words.front().entries);
}

std::vector<WordForm> WordForms::forms_of(const std::string& lemma, bool as_name) const {
  std::vector<WordForm> forms;
  std::set<std::pair<std::string, std::string>> tried;
  const std::vector<Proposal> proposals = propose(lemma, as_name);
  // A verb with stems of its own has a prefix, which stands apart only if the dictionary says so too.
  const bool has_prefix = !proposals.front().has_particle && proposals.front().particle.empty();
  for (const auto& [text, doubtful, particle, has_particle] : proposals) {
    if (text.empty() || !tried.emplace(text, particle).second) continue;
    for (LexicalEntry& entry : particle.empty() ? entries_of(text) : with_particle(text, particle)) {
      if (!particle.empty() && has_prefix && entry.origin != origin_name(Origin::dictionary)) continue;
      if ((particle.empty() ? entry.lemma : entry.lexeme) == lemma) {
        forms.push_back({text, std::move(entry), particle, doubtful, has_particle});
      }
    }
  }
  return forms;
}

}  // namespace situate
