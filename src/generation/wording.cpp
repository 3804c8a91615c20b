#include "generation/wording.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/unicode.hpp"
#include "generation/vocabulary.hpp"
#include "meaning/label_words.hpp"

namespace situate::generation {
namespace {

constexpr std::size_t label_readings = 8;
constexpr std::size_t longest_parsed_label = 12;

NounPhrase lone(std::string label, Node noun) {
  noun.kind = Node::Kind::entity;
  NounPhrase phrase{std::move(label), {}};
  phrase.is_name = noun.upos == "PROPN";
  phrase.semantics.add(std::move(noun));
  return phrase;
}

std::string function_of(const Frame::Argument& argument) {
  using Function = Frame::Argument::Function;
  if (argument.function == Function::prepositional) return to_lower(argument.preposition);
  if (argument.function == Function::subject) return "arg1";
  return argument.function == Function::direct_object ? "arg2" : "arg3";
}

/// Whether the word after a label's verb is tried as its particle, and if so, before or after it is as a preposition.
enum class Particle : std::uint8_t { never, first, second };

Particle as_particle(Generator& generator, const std::string& verb, const std::string& word) {
  const Usage& usage = generator.usage();
  if (usage.with_particle == Concept()) return Particle::second;  // The language does not join the two.
  // The lexicon derives a verb with any particle, so only the dictionary's count.
  const auto is_listed = [&](const LexicalEntry& entry) {
    return entry.lemma == word + verb && entry.origin.text() == "dictionary";
  };
  const auto can_be_adposition = [](const FormAnalysis& one) { return one.upos.text() == "ADP"; };
  if (std::ranges::none_of(generator.vocabulary().analyses(word), can_be_adposition)) return Particle::first;
  if (std::ranges::none_of(entries_of(generator.language().lexicon, word + verb), is_listed)) return Particle::never;
  const auto selects = [&](const Usage::Government& one) {
    return one.prepositions.contains(word) && one.heads.contains(verb);
  };
  const bool is_preposition =
      usage.rather_prepositions.contains(word) || std::ranges::any_of(usage.governments, selects);
  return is_preposition ? Particle::second : Particle::first;
}

}  // namespace

/// The words of a property's label.
struct Wording::Shape {
  std::optional<FormAnalysis> auxiliary;
  std::vector<std::string> content;
  std::vector<std::string> small;  ///< The prepositions and particles at its end, in lower case.
};

void graft(Semantics& semantics, std::size_t entity, const NounPhrase& phrase) {
  const std::size_t start = semantics.nodes.size();
  const auto moved = [&](std::size_t node) {
    return node == phrase.head ? entity : start + node - (node > phrase.head ? 1 : 0);
  };
  for (std::size_t index = 0; index < phrase.semantics.nodes.size(); ++index) {
    Node node = phrase.semantics.nodes[index];
    if (index == phrase.head) {
      // A label in the singular takes the entity's number.
      if (node.property("Number") == "Sing" && semantics.nodes[entity].has("Number")) node.properties.erase("Number");
      node.properties.merge(semantics.nodes[entity].properties);
      node.word = semantics.nodes[entity].word;
      semantics.nodes[entity] = std::move(node);
      continue;
    }
    for (Node::Argument& argument : node.arguments) argument.node = moved(argument.node);
    if (node.restricts) node.restricts = moved(*node.restricts);
    semantics.add(std::move(node));
  }
}

bool Wording::can_be(const std::string& form, std::initializer_list<std::string_view> upos) {
  return std::ranges::any_of(generator_->vocabulary().analyses(form), [&](const FormAnalysis& analysis) {
    return !analysis.guessed && std::ranges::count(upos, analysis.upos.text()) > 0;
  });
}

std::vector<std::string> Wording::words_of(const std::string& text) const {
  std::vector<std::string> words;
  for (const Sentence& sentence : generator_->language().tokenizer.split(text, Layout::lines)) {
    for (const Word& word : sentence.words) words.push_back(word.normal);
  }
  return words;
}

NounPhrase Wording::verbatim(const std::string& text) {
  return lone(text, {{}, text, "PROPN", {{"Verbatim", "Yes"}, {"Number", "Sing"}}});
}

std::optional<NounPhrase> Wording::single_noun(const std::string& form, bool may_guess) {
  std::vector<FormAnalysis> nouns = generator_->vocabulary().analyses(form);
  std::erase_if(nouns,
                [&](const FormAnalysis& one) { return one.upos.text() != "NOUN" || (one.guessed && !may_guess); });
  if (nouns.empty()) return std::nullopt;
  const FormAnalysis noun = std::ranges::min(nouns, {}, [&](const FormAnalysis& one) {
    return std::tuple(one.guessed, one.lemma != form, one.is("Number", "Plur"));
  });
  // A label in the plural names the class of its singular, unless the word has none.
  Node node{{}, noun.lemma, "NOUN", {{"Number", "Sing"}, {"Guessed", "Yes"}}};
  if (generator_->vocabulary().words({node.predicate, {node.upos}, node.properties}).empty()) {
    node.properties["Number"] = "Plur";
  }
  if (!noun.guessed) node.properties.erase("Guessed");
  NounPhrase phrase = lone(form, std::move(node));
  phrase.is_mass = noun.mass;
  return phrase;
}

std::optional<NounPhrase> Wording::parsed(const std::string& text) {
  if (words_of(text).size() > longest_parsed_label) return std::nullopt;
  const Sentence sentence = generator_->read(text, label_readings);
  for (const Reading& reading : sentence.readings) {
    NounPhrase phrase{text, generator_->semantics_of(sentence, reading)};
    std::vector<Node>& nodes = phrase.semantics.nodes;
    const auto is_head = [&](const Node& node) {
      return node.kind == Node::Kind::entity && reading.words[node.word].head == 0;
    };
    const auto head = std::ranges::find_if(nodes, is_head);
    // A label lacks its determiner, and is no sentence.
    const auto is_loose = [](const Sign& sign) { return sign.robust && sign.daughters.size() > 1; };
    if (head == nodes.end() || std::ranges::any_of(reading.signs, is_loose)) continue;
    std::vector<bool> removed(nodes.size());
    if (const auto quantifier = phrase.semantics.quantifier_of(head - nodes.begin())) removed[*quantifier] = true;
    phrase.semantics.remove(removed);
    phrase.head = std::ranges::find_if(nodes, is_head) - nodes.begin();
    const Node& noun = nodes[phrase.head];
    phrase.is_name = noun.upos == "PROPN";
    phrase.is_mass = single_noun(noun.predicate, false).value_or(NounPhrase()).is_mass;
    return phrase;
  }
  return std::nullopt;
}

std::optional<NounPhrase> Wording::common_noun(const std::string& text, bool may_guess) {
  const std::vector<std::string> words = words_of(text);
  if (words.empty()) return std::nullopt;
  // Ontologies often write their labels with capitals, whatever the language does.
  if (is_capitalized(text) && !is_all_capitals(words.back()) && can_be(to_lower(words.back()), {"NOUN"})) {
    std::vector<std::string_view> parts = split_at(text, " ");
    std::string lower;
    for (const std::string_view part : parts) {
      const bool is_common = !is_all_capitals(part) && can_be(to_lower(part), {"NOUN", "ADJ", "VERB", "ADP", "DET"});
      lower += (lower.empty() ? "" : " ") + (is_common ? to_lower(part) : std::string(part));
    }
    if (lower != text) return common_noun(lower, may_guess);
  }
  if (words.size() == 1) return single_noun(words.front(), may_guess);
  std::optional<NounPhrase> phrase = parsed(text);
  if (!phrase || (!may_guess && !can_be(phrase->semantics.nodes[phrase->head].predicate, {"NOUN"}))) return {};
  phrase->is_name = false;
  return phrase;
}

std::vector<NounPhrase> Wording::names(const std::string& text) {
  std::vector<NounPhrase> found;
  if (words_of(text).size() == 1 && is_capitalized(text)) {
    found.push_back(lone(text, {{}, text, "PROPN", {{"Number", "Sing"}}}));
    return found;
  }
  // A name that starts with an inflected adjective changes with its case, and takes an article.
  std::optional<NounPhrase> phrase = parsed(text);
  const auto is_adjective = [&](const Node& node) {
    return node.upos == "ADJ" && node.word == 0 && !to_lower(text).starts_with(node.predicate + ' ');
  };
  if (phrase && std::ranges::any_of(phrase->semantics.nodes, is_adjective)) {
    for (Node& node : phrase->semantics.nodes) {
      if (is_adjective(node) && is_capitalized(text)) node.properties["Capital"] = "Yes";
    }
    phrase->is_name = false;
    found.push_back(std::move(*phrase));
  }
  found.push_back(verbatim(text));
  return found;
}

const std::vector<NounPhrase>& Wording::noun_phrases(const OntologyTerm& term, bool by_local_name) {
  const auto [place, added] = noun_phrases_.try_emplace({&term, by_local_name});
  std::vector<NounPhrase>& phrases = place->second;
  if (!added) return phrases;
  for (const Label& label : labels_in(term, generator_->code())) {
    std::optional<NounPhrase> noun;
    if (term.kind != OntologyTerm::Kind::individual && (by_local_name || label.source != Label::Source::local_name)) {
      // A guess is trusted only where the label is said to be in this language.
      noun = common_noun(label.text, !label.language.empty());
    }
    if (noun) {
      phrases.push_back(std::move(*noun));
    } else if (term.kind != OntologyTerm::Kind::owl_class) {
      for (NounPhrase& name : names(label.text)) phrases.push_back(std::move(name));
    }
  }
  return phrases;
}

Wording::Shape Wording::shape_of(const std::string& label) {
  Shape shape{{}, words_of(label), {}};
  std::vector<std::string>& words = shape.content;
  while (words.size() > 1 && can_be(to_lower(words.front()), {"AUX", "DET", "PRON"})) {
    for (const FormAnalysis& analysis : generator_->vocabulary().analyses(to_lower(words.front()))) {
      if (analysis.upos.text() == "AUX" && !shape.auxiliary) shape.auxiliary = analysis;
    }
    words.erase(words.begin());
  }
  while (!words.empty() && shape.small.size() < 2 &&
         (can_be(words.back(), {"ADP"}) ||
          (words.size() == 2 && can_be(words.back(), {"ADV"}) && !can_be(words.back(), {"NOUN", "ADJ"})))) {
    shape.small.insert(shape.small.begin(), to_lower(words.back()));
    words.pop_back();
  }
  return shape;
}

/// One for each lemma: that which is the form itself first, then those in the present.
std::vector<FormAnalysis> Wording::verb_analyses(const std::string& form, bool may_guess) {
  std::vector<FormAnalysis> all = generator_->vocabulary().analyses(form);
  const bool is_listed = std::ranges::any_of(all, [](const FormAnalysis& one) { return !one.guessed; });
  std::ranges::stable_sort(all, {}, [&](const FormAnalysis& one) {
    return std::tuple(one.lemma != form, !one.is("VerbForm", "Fin") || !one.is("Tense", "Pres"),
                      !one.is("VerbForm", "Part"));
  });
  std::vector<FormAnalysis> verbs;
  for (FormAnalysis& one : all) {
    if (one.upos.text() != "VERB" || (one.guessed && (is_listed || !may_guess))) continue;
    if (std::ranges::count(verbs, one.lemma, &FormAnalysis::lemma) == 0) verbs.push_back(std::move(one));
  }
  return verbs;
}

Side Wording::verb_side(const FormAnalysis& verb, const std::string& particle) {
  Side side{verb.lemma, "VERB"};
  if (verb.guessed) side.properties["Guessed"] = "Yes";
  if (particle.empty()) return side;
  const auto is_apart = [](const WordChoice& word) { return !word.particle.empty(); };
  if (std::ranges::any_of(generator_->vocabulary().words({particle + verb.lemma, {"VERB"}}), is_apart)) {
    side.predicate = particle + verb.lemma;
  } else {
    side.properties["compound:prt"] = particle;
  }
  return side;
}

void Wording::add_verbs(const Label& label, std::vector<VerbWording>& verbs) {
  const Shape shape = shape_of(label.text);
  if (shape.content.size() != 1) return;
  const std::string& form = shape.content.front();
  const std::string last = shape.small.empty() ? "" : shape.small.back();
  // "author", "has name" and "part of" are nouns, though they could be verbs.
  const std::optional<NounPhrase> noun = single_noun(form, false);
  if (noun && is_capitalized(form) && !can_be(to_lower(form), {"NOUN"}) && label.word_class != Label::WordClass::verb)
    return;
  const bool may_be_noun =
      label.word_class != Label::WordClass::verb && noun && noun->semantics.nodes[0].predicate == form &&
      (last.empty() || shape.auxiliary || std::ranges::count(generator_->usage().genitives, last) > 0);
  const Marker* const copula = generator_->usage().plain_marker("cop");
  const std::size_t first = verbs.size();
  bool is_passive_first = false;
  const auto is_participle = [&](const std::string& lemma) {
    return std::ranges::any_of(generator_->vocabulary().analyses(form), [&](const FormAnalysis& one) {
      return one.lemma == lemma && one.is("VerbForm", "Part") && !one.is("Tense", "Pres");
    });
  };
  for (const FormAnalysis& verb : verb_analyses(to_lower(form), !label.language.empty())) {
    const bool is_present = verb.is("VerbForm", "Fin") && verb.is("Tense", "Pres");
    if (may_be_noun && (verb.lemma == form || !is_present)) continue;
    const bool participle = is_participle(verb.lemma) && (shape.auxiliary || (!is_present && verb.lemma != form));
    const bool past = shape.auxiliary ? shape.auxiliary->is("Tense", "Past") : verb.is("Tense", "Past") && last.empty();
    const auto add = [&](const std::string& particle, std::string subject, std::string object) {
      VerbWording wording{verb_side(verb, particle), {{"Tense", past ? "Past" : "Pres"}}};
      if (subject == "arg2") wording.side.properties["Voice"] = "Pass";
      if (subject == "arg1" && participle && shape.auxiliary &&
          (copula == nullptr || shape.auxiliary->lemma != copula->lemma)) {
        wording.usual["Perfect"] = "Yes";
      }
      wording.side.slots = {{std::move(subject), "A"}, {std::move(object), "B"}};
      verbs.push_back(std::move(wording));
    };
    const std::string particle = shape.small.size() == 2 ? shape.small.front() : "";
    if (last.empty()) {
      add({}, "arg1", "arg2");
    } else if (is_participle(verb.lemma) && verb.lemma != form && generator_->cues()[Cue::agent].contains(last)) {
      add(particle, "arg2", "arg1");
      if (!participle) add(particle, "arg1", last);
    } else {
      const Particle use = particle.empty() ? as_particle(*generator_, verb.lemma, last) : Particle::never;
      is_passive_first = is_passive_first || participle;
      if (participle) add(particle, "arg2", last);
      if (use == Particle::first) add(last, "arg1", "arg2");
      if (can_be(last, {"ADP"})) add(particle, "arg1", last);
      if (use == Particle::second) add(last, "arg1", "arg2");
      if (!participle && is_participle(verb.lemma) && verb.lemma != form) add(particle, "arg2", last);
    }
  }
  // A participle can be an adjective too, which says the state and not what led to it.
  if (verbs.size() == first || shape.small.size() != 1 || !can_be(form, {"ADJ"}) || can_be(form, {"NOUN"}) ||
      generator_->cues()[Cue::agent].contains(last)) {
    return;
  }
  const auto is_passive = [](const VerbWording& one) { return one.side.properties.contains("Voice"); };
  const auto passive = std::find_if(verbs.begin() + static_cast<std::ptrdiff_t>(first), verbs.end(), is_passive);
  if (passive == verbs.end()) return;
  verbs.insert(is_passive_first ? passive + 1 : passive,
               VerbWording{Side{form, "ADJ", {}, {{"arg1", "A"}, {last, "B"}}}, {{"Tense", "Pres"}}});
}

void Wording::add_frame(const Frame& frame, std::vector<VerbWording>& verbs) {
  const Shape shape = shape_of(frame.verb.text);
  if (shape.content.size() != 1) return;
  for (const FormAnalysis& verb : verb_analyses(shape.content.front(), true)) {
    Side side = verb_side(verb, shape.small.empty() ? "" : shape.small.back());
    side.slots = {{function_of(frame.subject), "A"}, {function_of(frame.object), "B"}};
    verbs.push_back({std::move(side), {{"Tense", "Pres"}}});
  }
}

std::vector<VerbWording> Wording::verbs(const OntologyTerm& property, bool by_local_name) {
  std::vector<VerbWording> found;
  for (const Frame& frame : terms_->ontology().frames) {
    const bool fits = frame.verb.language.empty() || frame.verb.language.text() == generator_->code();
    if (frame.property == property.name && fits) add_frame(frame, found);
  }
  const bool has_frames = !found.empty();
  for (const Label& label : labels_in(property, generator_->code())) {
    const bool is_verb = label.word_class == Label::WordClass::verb;
    if (label.source == Label::Source::local_name && !by_local_name) continue;
    if (label.word_class == Label::WordClass::unknown || (is_verb && !has_frames)) add_verbs(label, found);
  }
  return found;
}

std::vector<CopulaWording> Wording::copulas(const OntologyTerm& property) {
  std::vector<CopulaWording> found;
  for (const Label& label : labels_in(property, generator_->code())) {
    const Shape shape = shape_of(label.text);
    const std::string content = fmt::format("{}", fmt::join(shape.content, " "));
    CopulaWording wording{{}, {}, shape.small.size() == 1 ? shape.small.front() : ""};
    if (shape.small.size() > 1) continue;
    const bool is_adjective =
        shape.content.size() == 1 && !wording.preposition.empty() && can_be(content, {"ADJ"}) &&
        (!can_be(content, {"NOUN"}) || std::ranges::count(generator_->usage().genitives, wording.preposition) == 0);
    if (is_adjective) {
      wording.adjective = content;
    } else if (!content.empty()) {
      wording.noun = common_noun(content, !label.language.empty());
      if (wording.noun && shape.content.size() == 1 &&
          to_lower(wording.noun->semantics.nodes[0].predicate) != to_lower(content)) {
        wording.noun->semantics.nodes[0].properties["Number"] = "Plur";
      }
    }
    if (is_adjective || wording.noun || (content.empty() && !wording.preposition.empty()))
      found.push_back(std::move(wording));
  }
  return found;
}

}  // namespace situate::generation
