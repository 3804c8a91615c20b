#include "generation/vocabulary.hpp"

#include <algorithm>

#include "base/unicode.hpp"
#include "logic/recognition.hpp"
#include "meaning/label_words.hpp"

namespace situate::generation {
namespace {

constexpr Cost doubtful_form = 3 * cost_unit;
/// For the plural or the past, where a partial meaning does not ask for it.
constexpr Cost unasked_feature = cost_unit;
constexpr Cost unasked_class = 5 * cost_unit;
constexpr std::size_t most_remembered = 20'000;

Symbol the_word() {
  static const Symbol name("word");
  return name;
}

bool holds(const Situation& situation, const Concept& description) {
  return meets(situation.graph(), situation.node(the_word()), *description);
}

std::string_view value_in(const Properties& properties, std::string_view name) {
  const auto found = properties.find(name);
  return found == properties.end() ? std::string_view() : found->second;
}

/// What an entry costs for the features that no context can change. None if they are the wrong ones.
std::optional<Cost> cost_of_features(const Properties& own, const WordRequest& request) {
  const auto wanted = [&](std::string_view name) { return value_in(request.properties, name); };
  for (const std::string_view name : {"PronType", "Poss", "Reflex"}) {
    // A word can have several values, as in PronType=Dem,Rel.
    const std::string_view value = value_in(own, name);
    if (request.complete ? value != wanted(name) : value.find(wanted(name)) == std::string_view::npos) return {};
  }
  const auto differs = [&](std::string_view name, std::string_view unmarked) {
    const std::string_view value = value_in(own, name);
    return (value == unmarked ? "" : value) != wanted(name);
  };
  if (differs("Degree", "Pos")) return std::nullopt;
  // An article and a possessive can have one lemma.
  const auto is_unasked = [&](std::string_view name) { return own.contains(name) && wanted(name).empty(); };
  if (is_unasked("Poss") || is_unasked("Reflex")) return unasked_class;
  if (value_in(own, "VerbForm") != "Fin") return 0;
  if (differs("Mood", "Ind")) return std::nullopt;
  const std::string_view tense = value_in(own, "Tense");
  if (!wanted("Tense").empty()) return tense == wanted("Tense") ? std::optional(0) : std::nullopt;
  return tense.empty() || tense == "Pres" ? 0 : unasked_feature;
}

}  // namespace

bool FormAnalysis::is(std::string_view name, std::string_view value) const { return value_in(features, name) == value; }

Vocabulary::Vocabulary(const LanguageFiles& files, const Language& language, const Usage& usage)
    : grammar_(&language.grammar),
      usage_(&usage),
      forms_(files.folder / "words", files.compiled_lexicon, language.lexicon) {}

const Vocabulary::Entry& Vocabulary::entry_of(Symbol description) {
  if (const auto found = entries_.find(description); found != entries_.end()) return found->second;
  Entry entry{grammar_->lexical_description(description), Situation(grammar_->terminology), {}, {}};
  std::ignore = entry.situation.tell(the_word(), entry.description);
  entry.upos = first_term(grammar_->mapping.upos, entry.situation, the_word());
  for (const Symbol feature : all_terms(grammar_->mapping.features, entry.situation, the_word())) {
    const std::size_t equals = feature.text().find('=');
    entry.features.emplace(feature.text().substr(0, equals), feature.text().substr(equals + 1));
  }
  return entries_.emplace(description, std::move(entry)).first->second;
}

/// The mapping's descriptions of a feature that speak of the entry's class. If the class has no such feature at all,
/// anything will do.
std::vector<Concept> Vocabulary::narrowings(const Entry& entry, const std::string& name,
                                            const std::string& value) const {
  if (const auto known = entry.features.find(name); known != entry.features.end()) {
    return std::vector<Concept>(known->second == value ? 1 : 0);
  }
  std::vector<Concept> found;
  const std::string feature = name + '=' + value;
  for (const auto& [description, term] : grammar_->mapping.features) {
    if (term.text() != feature) continue;
    const std::vector<Concept> parts = conjuncts(description);
    const auto is_class = [](const Concept& part) { return part->kind == Term::Kind::name; };
    const auto fits = [&](const Concept& part) { return !is_class(part) || holds(entry.situation, part); };
    if (std::ranges::any_of(parts, is_class) && std::ranges::all_of(parts, fits)) found.push_back(description);
  }
  if (found.empty()) found.emplace_back();
  return found;
}

void Vocabulary::add_choices(const WordForm& form, const WordRequest& request, std::vector<WordChoice>& choices) {
  const Entry& entry = entry_of(form.entry.description);
  if (!request.upos.empty() && std::ranges::count(request.upos, entry.upos.text()) == 0) return;
  if (is_guess(form.entry) && entry.upos.text() != "PROPN" && !request.properties.contains("Guessed")) return;
  const std::optional<Cost> of_form = usage_->cost_of(form.text);
  const std::optional<Cost> of_features = cost_of_features(entry.features, request);
  if (!of_form || !of_features) return;

  WordChoice choice{request.properties.contains("Capital") ? capitalize(form.text) : form.text,
                    entry.description,
                    *of_form + *of_features + (form.doubtful ? doubtful_form : 0),
                    entry.upos,
                    value_in(entry.features, "VerbForm") == "Fin",
                    form.particle};
  Situation situation = entry.situation;
  const bool is_verb = entry.features.contains("VerbForm");
  const auto narrow = [&](const std::string& name) {
    const auto wanted = request.properties.find(name);
    if (wanted == request.properties.end() || (is_verb && !choice.finite)) return true;
    const std::vector<Concept> ways = narrowings(entry, name, wanted->second);
    const auto way = std::ranges::find_if(ways, [&](const Concept& one) { return situation.tell(the_word(), one); });
    if (way != ways.end()) choice.description = choice.description & *way;
    return way != ways.end();
  };
  if (!narrow("Number") || !narrow("Person") || !narrow("Gender")) return;
  // The defaults judge the form, and so all the cases that it can have.
  for (const Usage::WrittenDefault& written : usage_->defaults) {
    if (holds(situation, written.premise) && !holds(situation, written.conclusion)) choice.cost += written.weight;
  }
  if (!narrow("Case")) return;
  if (entry.upos.text() == "NOUN" && !request.properties.contains("Number") &&
      value_in(entry.features, "Number") == "Plur") {
    choice.cost += unasked_feature;
  }
  if (form.has_particle && choice.finite) choice.description = choice.description & usage_->with_particle;
  // Of two forms that say the same, the lexicon lists the usual one first.
  const auto is_same = [&](const WordChoice& other) { return other.description == choice.description; };
  choice.cost += static_cast<Cost>(std::ranges::count_if(choices, is_same));
  choices.push_back(std::move(choice));
}

const std::vector<WordChoice>& Vocabulary::words(const WordRequest& request) {
  if (const auto found = choices_.find(request); found != choices_.end()) return found->second;
  std::vector<WordChoice> choices;
  const bool as_name = request.upos == std::vector<std::string>{"PROPN"};
  if (!request.properties.contains("Verbatim")) {
    const std::pair key(request.lemma, as_name);
    if (!paradigms_.contains(key)) paradigms_.emplace(key, forms_.forms_of(request.lemma, as_name));
    for (const WordForm& form : paradigms_.at(key)) add_choices(form, request, choices);
  }
  if (choices.empty() && as_name && !usage_->name_description.empty()) {
    add_choices({request.lemma, {request.lemma, {}, usage_->name_description, {}}}, request, choices);
  }
  return choices_.emplace(request, std::move(choices)).first->second;
}

std::vector<FormAnalysis> Vocabulary::analyses(const std::string& form) {
  std::vector<FormAnalysis> found;
  for (const LexicalEntry& lexical : forms_.entries_of(form)) {
    const Entry& entry = entry_of(lexical.description);
    const auto is_mass = [&](const Concept& description) { return holds(entry.situation, description); };
    found.push_back({lexical.lemma, entry.upos, entry.features, is_guess(lexical),
                     std::ranges::any_of(usage_->mass_nouns, is_mass)});
  }
  return found;
}

bool Vocabulary::can_state(const LexicalEntry& entry) {
  const Properties& features = entry_of(entry.description).features;
  return value_in(features, "VerbForm") == "Fin" && value_in(features, "Mood") != "Imp" && !is_guess(entry);
}

void Vocabulary::trim() {
  if (choices_.size() < most_remembered) return;
  choices_.clear();
  paradigms_.clear();
}

}  // namespace situate::generation
