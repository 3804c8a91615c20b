// The Composer's clauses: which word is the predicate, and which are its arguments.

#include "dialogue/composer.hpp"

namespace situate::dialogue {
namespace {

using SlotKind = Slot::Kind;

}  // namespace

bool Composer::is_clause(std::size_t word) const {
  return tree_.upos(word) == "VERB" || tree_.upos(word) == "AUX" || tree_.first(word, "cop") ||
         tree_.first(word, "nsubj");
}

std::vector<Wording> Composer::wordings_of(std::size_t verb) const {
  // With a particle it is another verb. Without one, "found" can be of "find" or of "found".
  const bool has_particle = !tree_.reading().words[verb].lexeme.empty();
  std::vector<Wording> all;
  for (const std::string& key : has_particle ? Strings{tree_.key(verb)} : piece(verb).keys) {
    const std::span<const Wording> found = vocabulary_.wordings(key_of(key));
    all.insert(all.end(), found.begin(), found.end());
  }
  return all;
}

void Composer::clause(std::size_t word, std::optional<std::size_t> shared) {
  const std::optional<std::size_t> copula = tree_.first(word, "cop");
  const std::size_t verb = copula.value_or(word);
  const QuestionWords& words = vocabulary_.words;
  const auto is_verb = [&](Use use) { return words.has(use, tree_.key(verb)); };
  std::vector<Route> routes;

  // Each set of companions takes the clause apart in its own way.
  const bool is_adjective = copula && tree_.upos(word) == "ADJ";
  const std::vector<Wording> wordings = wordings_of(is_adjective ? word : verb);
  std::vector<Strings> sets;
  for (const Wording& wording : wordings) add_once(sets, wording.with);
  for (const Strings& set : sets) {
    Words companions;
    for (const std::string& key : set) {
      std::size_t other = 0;
      while (other < tree_.size() && (other == verb || contains(companions, other) || piece(other).keys.empty() ||
                                      key_of(piece(other).keys.front()) != key))
        ++other;
      if (other < tree_.size()) companions.push_back(other);
    }
    if (companions.size() < set.size()) continue;
    std::vector<Wording> of_properties;
    for (const Wording& wording : wordings) {
      if (wording.with != set) continue;
      if (vocabulary_.schema.properties.contains(wording.term)) {
        of_properties.push_back(wording);
      } else {
        routes.emplace_back(
            [=, this] { say(word, shared, companions, [&](const Parts& parts) { link_event(parts, wording); }); });
      }
    }
    if (!of_properties.empty())
      routes.emplace_back([=, this] {
        say(word, shared, companions, [&](const Parts& parts) { link_properties(parts, of_properties); });
      });
  }
  if (copula || is_verb(Use::be) || is_verb(Use::naming) || is_verb(Use::exist) || is_verb(Use::locative_verb))
    routes.emplace_back([=, this] { say(word, shared, {}, [&](const Parts& parts) { link_copula(parts); }); });
  if (is_verb(Use::have))
    routes.emplace_back([=, this] { say(word, shared, {}, [&](const Parts& parts) { link_possession(parts); }); });
  if (vocabulary_.schema.predicate(tree_.lexeme(verb)) != 0)
    routes.emplace_back([=, this] { say(word, shared, {}, [&](const Parts& parts) { link_text(parts); }); });
  if (routes.empty()) fail(verb, "neither the ontology nor the data has this verb");
  either(routes);
}

void Composer::say(std::size_t word, std::optional<std::size_t> shared, const Words& companions,
                   const std::function<void(const Parts&)>& link) {
  companions_ = companions;
  for (const std::size_t companion : companions) use(companion);
  Parts parts = take_apart(word, shared);

  // A negation covers all of the clause but what the clause is about.
  std::vector<Argument>& arguments = parts.arguments;
  const auto rank = [&](const Argument& one) {
    return one.is_built ? 0 : asks(one.word) ? 1 : denies(one.word) ? 4 : one.slot.kind == SlotKind::subject ? 2 : 3;
  };
  const auto anchor = std::ranges::min_element(arguments, {}, rank);
  if (anchor == arguments.end()) fail(parts.verb, "it has no subject or object");
  std::rotate(arguments.begin(), anchor, anchor + 1);
  if (denies(arguments.front().word) && !arguments.front().is_built)
    fail(arguments.front().word, "a question cannot start from what is denied");
  if (!shared) subject_ = arguments.front().word;
  for (Argument& argument : arguments) {
    companions_ = companions;
    if (!argument.is_built) noun_phrase(argument.word);
    argument.slot.preposition = take_preposition(argument.word, argument.marker);
    parts.is_negated |= !argument.is_built && denies(argument.word);
    if (&argument == &arguments.front()) open_scope();
  }
  link(parts);
  close_scope(parts.verb, parts.is_negated);

  const auto subject =
      std::ranges::find_if(arguments, [](const Argument& one) { return one.slot.kind == SlotKind::subject; });
  for (const std::size_t conjunct : parts.conjuncts) {
    const std::optional<std::size_t> joint = tree_.first(conjunct, "cc");
    if (!joint || !is(*joint, Use::conjunction) || tree_.first(conjunct, "nsubj"))
      fail(joint.value_or(conjunct), "ask one question at a time");
    use(*joint);
    clause(conjunct,
           subject != arguments.end() && !tree_.first(word, "nsubj:pass") ? subject->word : arguments.front().word);
  }
}

Composer::Parts Composer::take_apart(std::size_t word, std::optional<std::size_t> shared) {
  const std::optional<std::size_t> copula = tree_.first(word, "cop");
  Parts parts;
  parts.verb = copula.value_or(word);
  parts.in_phrase = tree_.is(word, "acl") || tree_.is(word, "amod");
  const bool is_participle = tree_.feature(word, "VerbForm") == "Part" && tree_.feature(word, "Tense") != "Pres";
  const bool is_passive = tree_.first(word, "aux:pass") || tree_.first(word, "nsubj:pass") ||
                          (is_participle && !tree_.first(word, "aux") && shared);
  const bool is_verbal = tree_.upos(word) == "VERB" || tree_.upos(word) == "AUX";
  Words stranded;
  for (const std::size_t other : tree_.dependents(word)) {
    if (contains(companions_, other) || other == standard_ || tree_.upos(other) == "PUNCT" || tree_.is(other, "cc"))
      continue;
    if (!is_verbal && !belongs_to_clause(other) && !(tree_.upos(word) == "ADJ" && preposition_of(other)) &&
        !(other > word && tree_.upos(other) == "ADP"))
      continue;
    const bool is_dummy = is(other, Use::expletive) &&
                          (is(parts.verb, Use::exist) || (is(parts.verb, Use::be) && !is(other, Use::pronoun)));
    const bool is_helper = (tree_.is(other, "aux") || tree_.is(other, "cop")) && is(other, Use::auxiliary);
    const bool is_particle = tree_.is(other, "compound:prt") && !tree_.reading().words[word].lexeme.empty();
    const bool is_empty_reflexive = is(other, Use::reflexive) &&
                                    (is(parts.verb, Use::locative_verb) || !tree_.reading().words[word].lexeme.empty());
    if (is_dummy || is_helper || is_particle || is_empty_reflexive || is(other, Use::negation)) {
      if (is(other, Use::negation) && parts.is_negated) continue;
      use(other);
      parts.is_negated |= is(other, Use::negation);
    } else if (tree_.is(other, "conj")) {
      parts.conjuncts.push_back(other);
    } else {
      add_argument(parts, other, is_passive, stranded);
    }
  }
  if (!is_verbal && !contains(companions_, word) && !is(word, Use::expletive)) {
    add_argument(parts, word, false, stranded);
  } else if (!is_verbal) {
    use(word);
  }
  if (shared) share(parts, word, *shared, is_passive, stranded);
  // "Who does she work for?"
  for (const std::size_t preposition : stranded) {
    const auto fronted = std::ranges::min_element(parts.arguments, {}, &Argument::word);
    if (fronted == parts.arguments.end() || fronted->marker || !(fronted->is_built || asks(fronted->word))) continue;
    const bool is_agent = is_passive && is(preposition, Use::agent);
    fronted->slot.kind = is_agent ? SlotKind::subject : SlotKind::oblique;
    fronted->marker = preposition;
  }
  // Both orders are grammatical in some languages, and the plain one is meant more often.
  const auto in = [&](SlotKind kind) {
    return std::ranges::find_if(parts.arguments, [&](const Argument& one) { return one.slot.kind == kind; });
  };
  const auto subject = in(SlotKind::subject);
  const auto object = in(SlotKind::object);
  if (!is_passive && is_verbal && !is(word, Use::be) && subject != parts.arguments.end() &&
      object != parts.arguments.end() && object->word < subject->word && !object->is_built && !asks(object->word)) {
    if (!vocabulary_.words.lines(Use::fixed_order).empty()) fail(object->word, "it has no meaning here");
    for (Draft& draft : drafts_) draft.cost += 3;
  }
  return parts;
}

void Composer::add_argument(Parts& parts, std::size_t word, bool is_passive, Words& stranded) {
  const std::string_view upos = tree_.upos(word);
  const bool is_measure =
      is(word, Use::greater) || is(word, Use::smaller) || is(word, Use::earlier) || is(word, Use::later);
  if (upos == "ADP") return stranded.push_back(word);
  if (upos == "ADJ" || (upos == "ADV" && is_measure)) return parts.adjectives.push_back(word);
  const bool is_how = is(word, Use::how) && word + 1 < tree_.size() &&
                      (tree_.upos(word + 1) == "VERB" || tree_.upos(word + 1) == "AUX");
  if (!is_phrase(word) && !is_how) {
    if (upos == "ADV" && !piece(word).lemmas.empty()) parts.adverbs.push_back(word);
    return;
  }
  Argument argument{word, {SlotKind::oblique}, preposition_of(word)};
  if (argument.marker) {
    if (is_passive && is(*argument.marker, Use::agent)) argument.slot.kind = SlotKind::subject;
  } else if (is_how || (upos != "ADV" && (is_clause(word) || tree_.is(word, "xcomp") || tree_.is(word, "obj")))) {
    argument.slot.kind = SlotKind::object;
  } else if (tree_.is(word, "nsubj") && upos != "ADV") {
    argument.slot.kind = is_passive ? SlotKind::object : SlotKind::subject;

  } else if (tree_.is(word, "iobj") || tree_.is(word, "obl:arg")) {
    argument.slot.kind = SlotKind::dative;
  } else if (upos == "PRON" || (upos != "ADV" && piece(word).bounds.empty() &&
                                std::ranges::all_of(piece(word).senses, [](const Sense& sense) {
                                  return sense.is_capitalized || sense.kind != Sense::Kind::names;
                                }))) {
    return;  // Only a time stands without a preposition.
  }
  parts.arguments.push_back(argument);
}

/// Puts the shared noun in the place of the relative pronoun, or in the place that is empty.
void Composer::share(Parts& parts, std::size_t word, std::size_t shared, bool is_passive, Words& stranded) {
  const auto first = std::ranges::min_element(parts.arguments, {}, &Argument::word);
  if (tree_.is(word, "acl") && first != parts.arguments.end() && first->word < parts.verb &&
      is(first->word, Use::relative) && shared < first->word) {
    use(first->word);
    first->word = shared;
    first->is_built = true;
    return;
  }
  const bool has_subject = tree_.first(word, "nsubj").has_value();
  bool is_marked = false;
  for (const std::size_t marker : tree_.dependents(word, "mark")) {
    if (is(marker, Use::relative)) use(marker);
    is_marked |= is(marker, Use::relative);
  }
  if (tree_.is(word, "acl") && !has_subject && !is_marked && tree_.feature(parts.verb, "VerbForm") == "Fin")
    fail(parts.verb, "it has no subject");
  const SlotKind kind = has_subject && !stranded.empty() ? SlotKind::oblique
                        : has_subject || is_passive      ? SlotKind::object
                                                         : SlotKind::subject;
  parts.arguments.push_back({shared, {kind}, {}, true});
}

}  // namespace situate::dialogue
