#include "generation/verbaliser.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "base/unicode.hpp"
#include "generation/usage.hpp"
#include "logic/restrictor.hpp"
#include "meaning/selection.hpp"
#include "owl/iris.hpp"
#include "owl/terms.hpp"

namespace situate::generation {
namespace {

/// How many combinations of a verb and two references are parsed for one fact.
constexpr std::size_t most_attempts = 12;

std::size_t add_clause(Semantics& semantics, std::string predicate, std::string upos,
                       std::vector<Node::Argument> arguments) {
  return semantics.add(
      {Node::Kind::event, std::move(predicate), std::move(upos), {{"Tense", "Pres"}}, std::move(arguments)});
}

std::size_t add_noun(Semantics& semantics, const NounPhrase& phrase, const std::string& article) {
  const std::size_t entity = semantics.add_entity({}, article.empty() ? bare_quantifier : article);
  graft(semantics, entity, phrase);
  return entity;
}

/// For what `annotate` reads no fact from.
bool any_reading(const Sentence& /*sentence*/, const Reading& /*reading*/) { return true; }

std::vector<std::string> texts_of(const Outcome& outcome) {
  std::vector<std::string> texts;
  texts.reserve(outcome.results.size());
  for (const Realisation& result : outcome.results) texts.push_back(result.text);
  return texts;
}

std::string no_word(std::string_view kind, const OntologyTerm& term, const std::string& language) {
  const std::vector<Label> labels = labels_in(term, language);
  const std::string start =
      fmt::format("no word for the {} <{}>", kind, term.name.text().substr(0, term.name.text().find(' ')));
  if (labels.empty() || labels.front().source == Label::Source::local_name) {
    return fmt::format("{}: it has no label in '{}'", start, language);
  }
  return fmt::format("{}: the lexicon makes nothing of its label \"{}\"", start, labels.front().text);
}

}  // namespace

const OntologyTerm* Verbaliser::individual_of(const Thing& thing) const {
  return thing.iri.empty() ? nullptr : terms_->find(Symbol(thing.iri), OntologyTerm::Kind::individual);
}

/// The most specific first.
std::vector<const OntologyTerm*> Verbaliser::classes_of(const Thing& thing) const {
  std::vector<const OntologyTerm*> classes = thing.classes;
  const Situation& individuals = terms_->ontology().individuals;
  if (const OntologyTerm* const own = individual_of(thing); own != nullptr && individuals.node(own->name) != no_id) {
    for (const Symbol name : most_specific_concepts(individuals, own->name)) {
      const OntologyTerm* const type = terms_->find(name, OntologyTerm::Kind::owl_class);
      if (type != nullptr && std::ranges::count(classes, type) == 0) classes.push_back(type);
    }
  }
  if (classes.size() < 2) return classes;
  std::map<const OntologyTerm*, std::ptrdiff_t> depths;
  for (const OntologyTerm* const type : classes) {
    Situation instance(individuals.terminology());
    if (!instance.tell(type->name, Concept::named(type->name))) continue;
    depths[type] = std::ssize(instance.graph()[instance.node(type->name)].concepts);
  }
  std::ranges::stable_sort(classes, {}, [&](const OntologyTerm* type) { return -depths[type]; });
  return classes;
}

std::vector<NounPhrase> Verbaliser::names_of(const Thing& thing) {
  if (thing.is_literal && thing.labels[0].text.empty()) return {};
  if (thing.is_literal) return {Wording::verbatim(thing.labels[0].text)};
  const OntologyTerm* const own = individual_of(thing);
  const auto is_given = [](const Label& label) { return label.source != Label::Source::local_name; };
  if (own != nullptr && std::ranges::any_of(own->labels, is_given)) return wording_.noun_phrases(*own, true);
  const std::vector<Label> labels = labels_in({OntologyTerm::Kind::individual, {}, thing.labels}, generator_->code());
  if (!labels.empty() && !labels.front().text.empty()) return wording_.names(labels.front().text);
  // A local name such as "cow1" is no name, but is better than nothing.
  const std::string local = split_local_name(percent_decode(local_name(thing.iri)));
  const bool is_name =
      own != nullptr || (is_capitalized(local) && local.find_first_of("0123456789") == std::string::npos);
  if (local.empty() || (!is_name && !thing.classes.empty())) return {};
  return wording_.names(capitalize(local));
}

std::vector<Verbaliser::Reference> Verbaliser::references_to(std::size_t number) {
  const Thing& thing = base_->things[number];
  const Usage& usage = generator_->usage();
  const std::vector<NounPhrase> names = names_of(thing);
  std::vector<Reference> references;
  references.reserve(names.size() + 1);
  for (const NounPhrase& name : names) references.push_back({name, name.is_name ? "" : usage.definite_article});
  for (const OntologyTerm* const type : classes_of(thing)) {
    const std::vector<NounPhrase>& nouns = wording_.noun_phrases(*type, true);
    if (nouns.empty()) continue;
    if (!names.empty()) {
      references.push_back({names.back(), usage.definite_article, nullptr, nouns.front()});
      break;
    }
    // "The cow" is the one that was spoken of last.
    const auto [last, is_first] = last_of_class_.try_emplace(type, number);
    const bool is_known = std::exchange(last->second, number) == number;
    for (const NounPhrase& noun : nouns) {
      const bool is_bare = noun.is_mass || noun.semantics.nodes[noun.head].property("Number") == "Plur";
      references.push_back({noun, is_known ? usage.definite_article : is_bare ? "" : usage.indefinite_article, type});
    }
    break;
  }
  return references;
}

std::size_t Verbaliser::add_reference(Semantics& semantics, const Reference& reference) {
  const std::size_t entity = add_noun(semantics, reference.title.value_or(reference.phrase), reference.article);
  if (reference.title) semantics.add_modifier("appos", entity, add_noun(semantics, reference.phrase, {}));
  return entity;
}

bool Verbaliser::is_referent(const Referent& referent, const Reading& reading, const Thing& thing,
                             const Reference& reference) const {
  const OntologyTerm* const own = individual_of(thing);
  if (!referent.individual.empty()) return own != nullptr && referent.individual == own->name;
  if (reference.type == nullptr && (own == nullptr || own->kind == OntologyTerm::Kind::individual)) {
    return own == nullptr && to_lower(referent.name) == to_lower(reference.phrase.label);
  }
  const Mention* const mention = mention_at(reading.meaning.mentions, referent.word);
  return mention != nullptr && mention->candidates.size() == 1 &&
         mention->candidates.front().iri == (reference.type != nullptr ? reference.type : own)->name;
}

Verbaliser::Predicate Verbaliser::copula_predicate(const CopulaWording& wording, const std::string& genitive,
                                                   const std::string& article, bool noun_first) const {
  const Usage* const usage = &generator_->usage();
  return [=](Semantics& semantics, std::size_t subject, std::size_t object) {
    using enum Predication::Role;
    const std::string copula = usage->plain_marker("cop")->lemma;
    if (!wording.adjective.empty()) {
      semantics.add_modifier(wording.preposition, add_clause(semantics, wording.adjective, "ADJ", {{arg1, subject}}),
                             object);
    } else if (!wording.noun) {
      add_clause(semantics, wording.preposition, "ADP", {{arg1, subject}, {arg2, object}});
    } else if (wording.preposition.empty()) {
      const std::size_t noun = add_noun(semantics, *wording.noun, article);
      // A name need not show its case.
      const bool needs_preposition = genitive == "nmod" && semantics.nodes[subject].upos == "PROPN";
      semantics.add_modifier(needs_preposition ? usage->genitives.back() : genitive, noun, subject);
      add_clause(semantics, copula, {}, {{arg1, noun_first ? noun : object}, {arg2, noun_first ? object : noun}});
    } else {
      const std::size_t noun = add_noun(semantics, *wording.noun, usage->indefinite_article);
      semantics.add_modifier(wording.preposition, noun, object);
      add_clause(semantics, copula, {}, {{arg1, subject}, {arg2, noun}});
    }
  };
}

/// The property's own verbs, then those of its inverses, then the copula. A verb from a local name comes after all
/// labels.
std::vector<Verbaliser::Predicate> Verbaliser::predicates_for(const OntologyTerm& property, bool has_literal) {
  std::vector<Predicate> predicates;
  std::vector<const OntologyTerm*> properties{&property};
  for (const OntologyTerm* const inverse : has_literal ? decltype(properties)() : terms_->inverses_of(property)) {
    properties.push_back(inverse);
  }
  std::vector<Predicate> unlabelled;
  for (const OntologyTerm* const term : properties) {
    const std::size_t labelled = wording_.verbs(*term, false).size();
    std::vector<VerbWording> verbs = wording_.verbs(*term, true);
    for (std::size_t index = 0; index < verbs.size(); ++index) {
      // A fact is a state, which a participle says better as an adjective than as a passive.
      const bool is_passive = verbs[index].side.properties.contains("Voice");
      if (is_passive && index + 1 < verbs.size() && verbs[index + 1].side.upos == "ADJ")
        std::swap(verbs[index], verbs[index + 1]);
      const VerbWording& verb = verbs[index];
      (index < labelled ? predicates : unlabelled)
          .emplace_back([verb, inverse = term != &property](Semantics& semantics, std::size_t subject,
                                                            std::size_t object) {
            Node clause{Node::Kind::event, verb.side.predicate, verb.side.upos, verb.usual};
            clause.properties.insert(verb.side.properties.begin(), verb.side.properties.end());
            add_arguments(semantics, semantics.add(std::move(clause)), verb.side, [&](const std::string& variable) {
              return std::vector<Node::Argument>{{ArgumentRole::arg1, (variable == "A") != inverse ? subject : object}};
            });
          });
    }
  }
  const auto is_given = [](const Label& label) { return label.source != Label::Source::local_name; };
  const auto add_unlabelled = [&] { std::ranges::move(std::exchange(unlabelled, {}), std::back_inserter(predicates)); };
  if (std::ranges::none_of(labels_in(property, generator_->code()), is_given)) add_unlabelled();
  const bool has_copula = generator_->usage().plain_marker("cop") != nullptr;
  for (const CopulaWording& wording : has_copula ? wording_.copulas(property) : std::vector<CopulaWording>()) {
    for (const std::string& genitive : generator_->usage().genitives) {
      const std::string& definite = generator_->usage().definite_article;
      predicates.push_back(copula_predicate(wording, genitive, definite, true));
      if (!wording.preposition.empty()) break;
      if (has_literal) continue;
      predicates.push_back(copula_predicate(wording, genitive, definite, false));
      // A possessor can take the place of the article.
      for (const bool noun_first : {true, false})
        predicates.push_back(copula_predicate(wording, genitive, {}, noun_first));
    }
  }
  add_unlabelled();
  return predicates;
}

std::string Verbaliser::describe(const Thing& thing) const {
  const std::vector<const OntologyTerm*> classes = classes_of(thing);
  if (!classes.empty()) return no_word("class", *classes.front(), generator_->code());
  if (thing.is_literal) return "no word for an empty literal";
  return fmt::format("no word for {}: it has neither a label nor a class",
                     thing.iri.empty() ? "a blank node" : '<' + thing.iri + '>');
}

Verbalisation Verbaliser::say_type(const FactBase::Entry& fact, bool all) {
  const Usage& usage = generator_->usage();
  const std::vector<NounPhrase> names = names_of(base_->things[fact.subject]);
  const std::vector<NounPhrase>& nouns = wording_.noun_phrases(*fact.type, true);
  // The noun of a thing without a name says its class.
  if (names.empty() || usage.plain_marker("cop") == nullptr) return {};
  if (nouns.empty()) return {{}, false, no_word("class", *fact.type, generator_->code())};
  Semantics semantics;
  const NounPhrase& name = names.front();
  const std::size_t subject = add_noun(semantics, name, name.is_name ? "" : usage.definite_article);
  const std::size_t noun = add_noun(semantics, nouns.front(), nouns.front().is_mass ? "" : usage.indefinite_article);
  add_clause(semantics, usage.plain_marker("cop")->lemma, {},
             {{ArgumentRole::arg1, subject}, {ArgumentRole::arg2, noun}});
  const Outcome outcome = generator_->generate(semantics, {all, any_reading, true, false});
  return {texts_of(outcome), false, outcome.results.empty() ? outcome.problems.front() : ""};
}

Verbalisation Verbaliser::say_property(const FactBase::Entry& fact, const OntologyTerm& property, bool all) {
  const Thing& from = base_->things[fact.subject];
  const Thing& to = base_->things[fact.object];
  const std::pair key(&property, to.is_literal);
  if (!predicates_.contains(key)) predicates_.emplace(key, predicates_for(property, to.is_literal));
  const std::vector<Predicate>& predicates = predicates_.at(key);
  if (predicates.empty()) return {{}, false, no_word("property", property, generator_->code())};
  const std::vector<Reference> subjects = references_to(fact.subject);
  const std::vector<Reference> objects = references_to(fact.object);
  if (subjects.empty() || objects.empty()) return {{}, false, describe(subjects.empty() ? from : to)};

  std::vector<std::array<std::size_t, 3>> attempts;
  for (std::size_t sum = 0; sum < most_attempts; ++sum) {
    for (std::size_t verb = 0; verb <= sum && verb < predicates.size(); ++verb) {
      for (std::size_t first = 0; verb + first <= sum && first < subjects.size(); ++first) {
        if (sum - verb - first < objects.size()) attempts.push_back({verb, first, sum - verb - first});
      }
    }
  }
  std::size_t built = 0;
  Verbalisation fallback;
  for (const auto& [verb, first, second] : attempts) {
    const Reference& subject = subjects[first];
    const Reference& object = objects[second];
    Semantics semantics;
    const std::size_t entity = add_reference(semantics, subject);
    predicates[verb](semantics, entity, add_reference(semantics, object));
    const auto states_it = [&](const Sentence&, const Reading& reading) {
      return to.is_literal || std::ranges::any_of(reading.meaning.facts, [&](const Fact& found) {
               return found.property == property.name && is_referent(found.subject, reading, from, subject) &&
                      is_referent(found.object, reading, to, object);
             });
    };
    const Outcome outcome = generator_->generate(semantics, {all, states_it, true, false});
    if (!outcome.results.empty()) return {texts_of(outcome)};
    if (fallback.sentences.empty() && !outcome.unconfirmed.empty()) fallback = {{outcome.unconfirmed}, true};
    if (!outcome.unconfirmed.empty() && ++built == most_attempts) break;
    if (fallback.sentences.empty() && fallback.problem.empty()) {
      fallback.problem = fmt::format("no sentence for <{}>: {}", fact.property, outcome.problems.front());
    }
  }
  return fallback;
}

Verbalisation Verbaliser::say(const FactBase::Entry& fact, bool all) {
  if (fact.type != nullptr) return say_type(fact, all);
  if (const auto* const property = terms_->find(Symbol(fact.property), OntologyTerm::Kind::object_property)) {
    return say_property(fact, *property, all);
  }
  const auto data = base_->data_properties.find(fact.property);
  if (data != base_->data_properties.end()) return say_property(fact, data->second, all);
  return {{}, false, fmt::format("no word for the property <{}>: the ontology does not have it", fact.property)};
}

}  // namespace situate::generation
