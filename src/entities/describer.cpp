#include "entities/describer.hpp"

#include <algorithm>

#include "base/hash.hpp"
#include "base/unicode.hpp"
#include "meaning/clauses.hpp"

namespace situate::entities {
namespace {

struct KnownSort {
  std::string_view name;  ///< In the lexicon, or as the type of a match.
  Trait trait;
  std::string_view type;
};

/// Of a noun's several sorts, the first in this order counts.
constexpr auto known_sorts = std::to_array<KnownSort>({
    {"person", "sort:person", "person"},
    {"animal", "sort:animal", "animal"},
    {"location", "sort:place", "place"},
    {"place", "sort:place", "place"},
    {"organisation", "sort:group", "organization"},
    {"group", "sort:group", "other"},
    {"artifact", "sort:thing", "object"},
    {"object", "sort:thing", "object"},
    {"body", "sort:thing", "object"},
    {"plant", "sort:thing", "plant"},
    {"food", "sort:thing", "substance"},
    {"substance", "sort:thing", "substance"},
    {"time", "sort:abstract", "time"},
    {"date", "sort:abstract", "time"},
    {"event", "sort:abstract", "event"},
    {"act", "sort:abstract", "event"},
    {"quantity", "sort:abstract", "number"},
    {"amount", "sort:abstract", "number"},
    {"percentage", "sort:abstract", "number"},
});

void set_sort(Description& description, std::string_view name) {
  static const auto types = [] {
    std::array<Symbol, known_sorts.size()> symbols;
    std::ranges::transform(known_sorts, symbols.begin(), [](const KnownSort& sort) { return Symbol(sort.type); });
    return symbols;
  }();
  const auto* const known = std::ranges::find(known_sorts, name, &KnownSort::name);
  if (known == known_sorts.end()) return;
  description.sort = known->trait;
  description.type = types[known - known_sorts.begin()];
}

Genders gender_of(const DependencyTree& tree, std::size_t word) {
  if (tree.feature(word, "Number") == "Plur") return plural;
  const std::string_view gender = tree.feature(word, "Gender");
  const auto bit = [&](std::string_view name, Genders value) {
    return gender.find(name) == std::string::npos ? 0 : value;
  };
  return bit("Masc", masculine) | bit("Fem", feminine) | bit("Neut", neuter);
}

Genders sex_of(ListSet word) {
  if (word.is(List::male)) return masculine;
  return word.is(List::female) ? feminine : 0;
}

bool is_lower_case(std::string_view form) {
  std::size_t at = 0;
  return !form.empty() && is_lower(next_code_point(form, at));
}

Age age_of(ListSet word) {
  if (word.is(List::young)) return Age::young;
  return word.is(List::adult) ? Age::adult : Age::unknown;
}

/// For a language without a list of pronouns.
std::optional<Pronoun> pronoun_by_features(const DependencyTree& tree, std::size_t word) {
  if (tree.feature(word, "PronType") != "Prs" || tree.feature(word, "Reflex") == "Yes") return std::nullopt;
  Pronoun pronoun;
  const std::string_view person = tree.feature(word, "Person");
  if (person == "1" || person == "2") pronoun.person = either(person == "1", "person:first", "person:second");
  if (tree.feature(word, "Poss") == "Yes") {
    pronoun.kind = "pronoun:possessive";  // Its gender and number may be those of its noun.
  } else if (const Genders gender = gender_of(tree, word); gender != 0) {
    pronoun.genders = gender;
  } else if (tree.feature(word, "Number") == "Sing") {
    pronoun.genders = singular;
  }
  return pronoun;
}

}  // namespace

const Match* match_at(const Sentence& sentence, std::size_t word) {
  if (!sentence.matches) return nullptr;
  for (const Match& match : sentence.matches->all) {
    if (match.start <= word && word < match.end) return &match;
    if (match.start == word + 1 && match.field("title") != nullptr) return &match;
  }
  return nullptr;
}

std::optional<Pronoun> Describer::pronoun_at(const ClauseView& view, std::size_t word) const {
  const DependencyTree& tree = view.tree();
  if (!lists_->has_pronouns()) return pronoun_by_features(tree, word);
  const std::string& form = tree.sentence().words[word].normal;
  const bool initial = word == 0 || view.tag(word - 1) == Tag::punctuation;
  const ListedWord* listed = &(*lists_)[form];
  if (is_capitalized(form) && (initial || listed->pronouns.empty())) listed = &(*lists_)[to_lower(form)];
  if (listed->pronouns.empty()) listed = &view.listed(word);
  if (listed->pronouns.empty()) return std::nullopt;

  const bool possessive = tree.feature(word, "Poss") == "Yes" || view.relation(word) == Dependency::possessor;
  const bool second = tree.feature(word, "Person") == "2";
  Pronoun pronoun = std::ranges::max(listed->pronouns, {}, [&](const Pronoun& one) {
    return ((one.kind == "pronoun:possessive") == possessive ? 2 : 0) +
           ((one.person == "person:second") == second ? 1 : 0);
  });
  if (pronoun.kind == "pronoun:demonstrative" &&
      (view.tag(word) != Tag::pronoun || tree.feature(word, "PronType") == "Rel" ||
       referred_word(tree, word) != word)) {
    return std::nullopt;
  }
  // Only the verb shows the number of an ambiguous form.
  const Dependency relation = view.relation(word);
  if (relation == Dependency::subject || relation == Dependency::passive_subject) {
    const std::string_view number = tree.feature(word, "Number");
    const Genders narrowed = pronoun.genders & (number == "Plur" ? plural : singular);
    if (!number.empty() && narrowed != 0 && pronoun.person == "person:third") pronoun.genders = narrowed;
  }
  return pronoun;
}

ListSet Describer::lists_of(const ClauseView& view, std::size_t noun) const {
  return lists_->noun(view.listed(noun), lists_->stem(view.tree().key(noun)));
}

std::size_t Describer::core_of(const ClauseView& view, std::size_t word) const {
  const std::size_t next = word + 1;
  if (!view.is(word, List::title) || next == view.size() || view.tree().head(next) != word ||
      view.tag(next) > Tag::name || !lists_of(view, next).is_animate()) {
    return word;
  }
  // "Mr Fox" is a name.
  const bool common = view.tag(next) == Tag::noun && match_at(view.tree().sentence(), next) == nullptr;
  return common || view.is(next, List::title) || view.first(word, Dependency::determiner) ? next : word;
}

void Describer::read_modifiers(const ClauseView& view, Phrase& phrase) const {
  const DependencyTree& tree = view.tree();
  Description& description = phrase.description;
  const auto add_contrasts = [&](std::size_t word) {
    const Contrasts& own = view.listed(word).contrasts;
    const Contrasts& inflected = (*lists_)[tree.sentence().words[word].normal].contrasts;
    // A superlative is listed by its form, and contrasts with others than its lemma does.
    const Contrasts& contrasts = inflected == Contrasts{} ? own : inflected;
    for (std::size_t row = 0; row < contrasts.size(); ++row) {
      description.contrasts[row] = std::max(description.contrasts[row], contrasts[row]);
    }
  };
  if (view.tag(phrase.word) == Tag::adjective) add_contrasts(phrase.word);
  for (const std::size_t word : tree.dependents(phrase.word)) {
    using enum Dependency;
    const Dependency relation = view.relation(word);
    if (relation != determiner && relation != adjective && relation != number && relation != compound) continue;
    add_contrasts(word);
    const std::string_view definiteness = relation == determiner ? tree.feature(word, "Definite") : "";
    if (view.is(word, List::quantifier)) {
      phrase.form = "form:quantified";
    } else if (view.is(word, List::definite) || definiteness == "Def") {
      if (phrase.form != "form:quantified") phrase.form = "form:definite";
    } else if (view.is(word, List::indefinite) || definiteness == "Ind" || relation == number) {
      if (phrase.form == "form:bare") phrase.form = "form:indefinite";
      if (relation == number) description.modifiers.push_back(hash_text(tree.key(word)));
    } else if (view.tag(word) != Tag::name && relation != determiner) {
      description.modifiers.push_back(hash_text(tree.key(word)));
    }
  }
  const bool open = phrase.form == "form:bare" || phrase.form == "form:definite";
  if (open && phrase.owner) phrase.form = "form:possessed";
}

void Describer::read_names(const ClauseView& view, Phrase& phrase) const {
  const DependencyTree& tree = view.tree();
  Description& description = phrase.description;
  const Match* const match = match_at(tree.sentence(), phrase.word);
  const bool named = view.tag(phrase.word) == Tag::name || (match != nullptr && !match->label.empty());
  // Taggers take "the Miller" and "the Wolf" for surnames.
  const bool alone = !view.first(phrase.word, Dependency::flat) && !view.first(phrase.word, Dependency::compound) &&
                     (phrase.word + 1 == view.size() || view.tag(phrase.word + 1) != Tag::name);
  const std::size_t core = core_of(view, phrase.word);
  if (core != phrase.word ||
      (named && alone && view.first(phrase.word, Dependency::determiner) && lists_of(view, core).has_sort())) {
    description.nouns = {lists_->stem(tree.key(core))};
    description.sex = sex_of(view.listed(phrase.word));
    phrase.label = tree.lexeme(core);
    return;
  }
  std::string spelling;
  const auto add = [&](std::size_t word) {
    const std::string& form = tree.sentence().words[word].normal;
    const bool is_name = (view.tag(word) == Tag::name || named) && !is_lower_case(form);
    if (!is_name && word != phrase.word) return;
    if (description.sex == 0) description.sex = sex_of(view.listed(word));
    if (is_name && !view.is(word, List::title)) {
      description.names.push_back(lists_->stem(tree.key(word)));
      spelling += (spelling.empty() ? "" : " ") + tree.lexeme(word);
    } else if (word == phrase.word && view.tag(word) != Tag::adjective) {
      description.nouns.push_back(lists_->stem(tree.key(word)));
    }
  };
  bool passed = false;
  for (const std::size_t word : tree.dependents(phrase.word)) {
    if (word > phrase.word && !std::exchange(passed, true)) add(phrase.word);
    const Dependency relation = view.relation(word);
    const bool close_apposition = relation == Dependency::apposition && word == phrase.word + 1;
    if (relation == Dependency::flat || close_apposition || (relation == Dependency::compound && named)) add(word);
  }
  if (!passed) add(phrase.word);

  if (description.names.empty()) {
    phrase.label = description.gender == plural || description.nouns.empty() ? tree.sentence().words[phrase.word].normal
                                                                             : tree.lexeme(phrase.word);
    return;
  }
  phrase.label = std::move(spelling);
  if (phrase.form != "form:indefinite" && phrase.form != "form:quantified") phrase.form = "form:name";
  if (match == nullptr || match->full_name.empty()) return;
  // The pattern's short forms, such as initials, find their full name through it.
  phrase.label = match->full_name;
  description.names.clear();
  for (const std::string_view part : split_at(match->full_name, " "))
    description.names.push_back(lists_->stem(to_lower(part)));
  const Match::Field* const gender = match->field("gender");
  if (gender != nullptr && description.sex == 0) description.sex = gender->text == "male" ? masculine : feminine;
}

Describer::Sort Describer::sort_of(Symbol description) {
  const auto [place, added] = sorts_.try_emplace(description);
  if (!added) return place->second;
  const std::string_view text = description.text();
  const std::size_t at = text.find("sort:");
  if (at == std::string_view::npos) return place->second;
  const std::string_view values = text.substr(at, text.find('&', at) - at);
  const auto* const known = std::ranges::find_if(
      known_sorts, [&](const KnownSort& sort) { return values.find(sort.name) != std::string_view::npos; });
  return place->second = known == known_sorts.end() ? Sort{"sort:abstract", Symbol("abstract")}
                                                    : Sort{known->trait, Symbol(known->type)};
}

void Describer::read_sort(const ClauseView& view, Phrase& phrase, ListSet listed) {
  static constexpr auto lists = std::to_array<std::pair<List, std::string_view>>({
      {List::animal, "animal"},
      {List::person, "person"},
      {List::male, "person"},
      {List::female, "person"},
      {List::kin, "person"},
      {List::place, "place"},
      {List::group, "group"},
      {List::thing, "object"},
  });
  const DependencyTree& tree = view.tree();
  Description& description = phrase.description;
  for (const auto& [list, name] : lists) {
    if (!listed.is(list)) continue;
    description.is_listed = true;
    return set_sort(description, name);
  }
  if (const Match* const match = match_at(tree.sentence(), phrase.word)) set_sort(description, match->type.text());
  if (description.sort == "sort:unknown" && description.sex != 0) set_sort(description, "person");
  if (description.sort == "sort:unknown" && view.tag(phrase.word) == Tag::name && description.names.empty()) {
    description.sort = "sort:abstract";  // A word that the tagger has guessed at, in lower case.
  }
  if (description.sort != "sort:unknown" || view.tag(phrase.word) != Tag::noun) return;
  for (const LexicalEntry& entry : tree.sentence().words[phrase.word].entries) {
    const Sort sort = sort_of(entry.description);
    if (sort.trait != "sort:unknown" && (description.type.empty() || entry.lemma == tree.lexeme(phrase.word))) {
      description.sort = sort.trait;
      description.type = sort.type;
    }
  }
}

void Describer::read_term(const ClauseView& view, Phrase& phrase, std::size_t core) {
  Description& description = phrase.description;
  for (const Mention& mention : view.tree().reading().meaning.mentions) {
    const bool names_head = view.tree().head(mention.word) == phrase.word && mention.word == phrase.word + 1;
    if (mention.candidates.size() == 1 && !mention.candidates[0].is_class &&
        (mention.word == phrase.word || names_head)) {
      description.individual = mention.candidates[0].iri;
      phrase.form = "form:name";
    } else if (mention.word == core && mention.candidates[0].is_class) {
      // Where one word is both, "his woman" is a wife and "the woman" is not.
      std::vector<Mention::Candidate> candidates = mention.candidates;
      if (candidates.size() > 1) {
        std::erase_if(candidates, [&](const Mention::Candidate& one) {
          return !one.is_class || taxonomy_->owner_property(one.iri).empty() == phrase.owner.has_value();
        });
      }
      if (candidates.size() == 1) description.classes = {candidates[0].iri};
      phrase.term_by_head = mention.by_head;
    }
  }
}

void Describer::describe(const ClauseView& view, Phrase& phrase) {
  Description& description = phrase.description;
  description.gender = gender_of(view.tree(), phrase.word);
  read_modifiers(view, phrase);
  read_names(view, phrase);
  const std::size_t core = core_of(view, phrase.word);
  const ListSet listed = description.nouns.empty() ? ListSet(view.listed(core))
                                                   : lists_->noun(view.listed(core), description.nouns.front());
  if (description.sex == 0) description.sex = sex_of(listed);
  read_sort(view, phrase, listed);
  if (taxonomy_ != nullptr) read_term(view, phrase, core);
  if (description.nouns.empty() && description.names.empty() && phrase.form == "form:definite") {
    phrase.form = "form:elliptic";
    // "The eldest" is found again by its place in the first row of contrasts, and "the rich" by its adjective.
    if (const std::uint8_t place = description.contrasts.front(); place != 0) {
      phrase.noun = "noun:member";
      description.nouns.push_back(std::to_string(place));
    } else if (view.tag(phrase.word) == Tag::adjective) {
      description.nouns.push_back(lists_->stem(view.tree().key(phrase.word)));
    }
  }
  if (view.tag(phrase.word) == Tag::pronoun && description.individual.empty()) phrase.form = "form:quantified";
  const bool gendered = description.gender == masculine || description.gender == feminine;
  if (description.sex == 0 && (description.sort == "sort:person" || description.sort == "sort:unknown") && gendered &&
      description.names.empty()) {
    description.sex = description.gender;
  }
  description.age = age_of(listed);
  for (const std::size_t word : view.tree().dependents(phrase.word)) {
    // A young king may be the prince.
    const Age age = view.relation(word) == Dependency::adjective ? age_of(view.listed(word)) : Age::unknown;
    if (age == Age::young && description.age == Age::adult) description.age = Age::unknown;
  }
  if (listed.is(List::member)) phrase.noun = "noun:member";
  if (listed.is(List::general)) phrase.noun = "noun:general";
  if (listed.is(List::kin) && (!listed.is(List::general) || phrase.owner)) phrase.noun = "noun:kin";
}

}  // namespace situate::entities
