#include "dialogue/vocabulary_reader.hpp"

#include "base/unicode.hpp"
#include "owl/iris.hpp"
#include "owl/lexical_entries.hpp"
#include "owl/terms.hpp"
#include "owl/vocabulary.hpp"

namespace situate::dialogue {
namespace {

/// Further names are found only as they are written: reading a label's words is slow.
constexpr std::size_t most_inflected_names = 20'000;
/// In bytes. Nobody types a longer one into a question.
constexpr std::size_t longest_name = 120;

Slot slot_of(const Frame::Argument& argument) {
  constexpr std::array kinds{Slot::Kind::subject, Slot::Kind::object, Slot::Kind::dative, Slot::Kind::oblique};
  return {kinds[static_cast<std::size_t>(argument.function)], to_lower(argument.preposition)};
}

}  // namespace

void Vocabulary::Reader::read() {
  find_label_properties();
  for (const Id a_class : schema_.classes) {
    for (const std::string& label : vocabulary_.own_labels(a_class)) read_class(a_class, label);
  }
  for (const auto& [id, property] : schema_.properties) {
    for (const std::string& label : vocabulary_.own_labels(id)) read_property(id, label);
    if (!contains(vocabulary_.label_properties_, id) && (property.sorts[1].kinds & Sort::text) != 0) read_literals(id);
  }
  read_frames();
  read_related_words();
  read_individuals();
  for (const Id property : vocabulary_.plain_) {
    if (vocabulary_.category(Step{property}) == Category::place && schema_.end({property}).kinds == Sort::thing)
      vocabulary_.containments_.push_back(property);
  }
}

void Vocabulary::Reader::find_label_properties() {
  Ids& found = vocabulary_.label_properties_;
  found = {schema_.id(skos, "prefLabel"), schema_.id(rdf::rdfs, "label")};
  for (const char* const iri : {"http://schema.org/name", "https://schema.org/name", "http://xmlns.com/foaf/0.1/name",
                                "http://purl.org/dc/terms/title", "http://purl.org/dc/elements/1.1/title"}) {
    found.push_back(schema_.data.find(rdf::Term::iri(iri)));
  }
  Ids further = schema_.subjects(schema_.id(rdf::rdfs, "subPropertyOf"), found[1]);
  for (const auto& [id, property] : schema_.properties) {
    if ((property.sorts[1].kinds & Sort::text) == 0) continue;
    Strings texts = vocabulary_.own_labels(id);
    texts.push_back(split_local_name(local_name(schema_.data.term(id).text)));
    for (const std::string& text : texts) {
      const Parts parts = take_apart(labels_.read(text));
      if (parts.content.size() == 1 && parts.preposition.empty() &&
          words_.has(Use::name, key_of(parts.content[0]->form)))
        further.push_back(id);
    }
  }
  further.insert(further.end(), {schema_.id(skos, "altLabel"), schema_.id(obo_in_owl, "hasExactSynonym")});
  for (const Id id : further) add_once(found, id);
  std::erase(found, 0);
}

Strings Vocabulary::Reader::keys_of(const LabelWords& phrase) {
  std::string spelled;
  std::string lemmas;
  for (const LabelWord* const word : phrase) {
    const bool is_attribute = word != phrase.back() && !word->adjective.empty();
    const std::string& lemma = is_attribute ? word->adjective : word->noun;
    spelled += key_of(word->form);
    lemmas += key_of(lemma.empty() ? word->form : lemma);
  }
  return spelled == lemmas ? Strings{spelled} : Strings{spelled, lemmas};
}

Category Vocabulary::Reader::category_of(const LabelWords& noun) const {
  const auto preposition =
      std::find_if(noun.begin() + 1, noun.end(), [](const LabelWord* word) { return word->is_preposition; });
  const LabelWord& head = **(preposition - 1);
  const std::string key = key_of(head.noun.empty() ? head.form : head.noun);
  for (const auto& [use, category] :
       {std::pair{Use::place, Category::place}, {Use::time, Category::time}, {Use::person, Category::person}}) {
    for (const std::string& item : words_.items(use)) {
      // A compound's first part must be a word of some length: "Sport" is no "Ort".
      if (key == item || (key.ends_with(item) && key.size() > item.size() + 3 && is_capitalized(head.form)))
        return category;
    }
  }
  return Category::other;
}

void Vocabulary::Reader::read_class(Id a_class, const std::string& label) {
  const LabelWords all = labels_.read(label);
  if (all.empty()) return;
  const Parts parts = take_apart(all);
  const LabelWord* const verb = verb_of(parts);
  const bool is_inflected = verb != nullptr && verb->is_finite && verb->verb != to_lower(verb->form);
  const bool is_verb = verb != nullptr && !is_capitalized(verb->form) && (is_inflected || verb->noun.empty()) &&
                       (parts.content.size() == 1 || words_.has(Use::support_verb, verb->verb));
  // "is on"
  const bool is_idiom = all.size() == 2 && words_.has(Use::be, all[0]->verb) && all[1]->is_particle;
  if (is_idiom) add_wording(all[0]->verb, {.term = a_class, .with = {key_of(all[1]->form)}});
  if (is_verb) add_verb(parts, *verb, {.term = a_class});
  // Beside "performance", "plays" is a verb. Alone or beside "play", it is a plural.
  const auto is_plural = [&] {
    const Strings labels = vocabulary_.own_labels(a_class);
    return labels.size() == 1 || contains(labels, verb->noun);
  };
  if (is_idiom || (is_verb && (verb->noun.empty() || parts.content.size() > 1 || !is_plural())))
    return add_once(vocabulary_.events_, a_class);
  for (const std::string& key : keys_of(all)) vocabulary_.add_sense(key, {Sense::Kind::a_class, {a_class}});
  if (const Category category = category_of(all); category != Category::other)
    vocabulary_.categories_.emplace(a_class, category);
}

void Vocabulary::Reader::read_individuals() {
  const Id file_name = schema_.id(sit, "name");
  const auto is_individual = [&](Id thing) {
    return !schema_.is_class(thing) && !schema_.properties.contains(thing) &&
           !is_bookkeeping(schema_.data.term(thing).text) && schema_.object(thing, file_name) == 0;
  };
  std::vector<bool> seen(schema_.data.term_count() + 1);
  // A name counts in any language.
  for (const Id property : vocabulary_.label_properties_) {
    schema_.for_pairs(property, [&](Id thing, Id label) {
      const rdf::TermView view = schema_.data.term(label);
      if (view.kind != rdf::Term::Kind::literal || !is_individual(thing)) return true;
      const bool is_from_text = schema_.is_from_text(thing);
      if (!is_from_text || !seen[label]) read_individual(thing, std::string(view.text), is_from_text ? label : 0);
      if (is_from_text) seen[label] = true;
      return true;
    });
  }
  const auto read_unlabelled = [&](Id thing) {
    if (seen[thing]) return true;
    seen[thing] = true;
    const rdf::TermView view = schema_.data.term(thing);
    if (view.kind == rdf::Term::Kind::iri && is_individual(thing) && !schema_.is_from_text(thing) &&
        vocabulary_.labels(thing).empty()) {
      read_individual(thing, split_local_name(percent_decode(local_name(view.text))));
    }
    return true;
  };
  for (const Id a_class : schema_.classes)
    std::ranges::for_each(schema_.subjects(schema_.id(rdf::rdf, "type"), a_class), read_unlabelled);
  for (const auto& entry : schema_.properties)
    schema_.for_pairs(entry.first, [&](Id one, Id other) { return read_unlabelled(one) && read_unlabelled(other); });
}

void Vocabulary::Reader::read_individual(Id thing, const std::string& label, Id literal) {
  const std::vector<std::string_view> parts = split_at(label, " ");
  if (parts.empty() || label.size() > longest_name) return;
  Sense sense{.kind = literal == 0 ? Sense::Kind::names : Sense::Kind::words,
              .terms = {literal == 0 ? thing : literal},
              .is_capitalized = is_capitalized(label)};
  // What the data only points to, such as a web page, comes after its namesakes.
  if (schema_.data.count({thing, 0, 0}) == 0) sense.cost = 1;
  vocabulary_.add_sense(key_of(label), sense);
  if (parts.size() == 1) return;
  if (++inflected_names_ <= most_inflected_names) {
    for (const std::string& key : keys_of(labels_.read(label))) vocabulary_.add_sense(key, sense);
  }
  if (words_.has(Use::definite, to_lower(parts.front())))
    vocabulary_.add_sense(key_of(label.substr(parts.front().size())), sense);
  if (parts.size() > 3 || !std::ranges::all_of(parts, is_capitalized)) return;
  const Sort sort = schema_.sort_of({thing});
  if (vocabulary_.category(sort) != Category::person && !(sort.is_open && literal != 0)) return;
  sense.is_part = true;
  for (const std::string_view part : {parts.front(), parts.back()}) vocabulary_.add_sense(key_of(part), sense);
}

void Vocabulary::Reader::read_literals(Id property) {
  schema_.for_pairs(property, [&](Id, Id value) {
    const rdf::TermView view = schema_.data.term(value);
    if (view.kind == rdf::Term::Kind::literal && view.text.size() <= longest_name) {
      vocabulary_.add_sense(
          key_of(view.text),
          {.kind = Sense::Kind::names, .terms = {value}, .cost = 1, .is_capitalized = is_capitalized(view.text)});
    }
    return true;
  });
}

/// OntoLex entries, through the reader that annotation uses.
void Vocabulary::Reader::read_frames() {
  OntologyGraph graph;
  graph.begin_file("the mappings");
  Ids open;
  for (const char* const name : {"sense", "denotes", "evokes", "isSenseOf"}) {
    schema_.for_pairs(schema_.id(ontolex, name), [&](Id one, Id other) {
      open.insert(open.end(), {one, other});
      return true;
    });
  }
  std::vector<bool> seen(open.empty() ? 0 : schema_.data.term_count() + 1);
  while (!open.empty()) {
    const Id subject = open.back();
    open.pop_back();
    if (seen[subject]) continue;
    seen[subject] = true;
    schema_.data.match({subject, 0, 0}, {}, [&](const store::Triple& triple, Id) {
      const std::string_view predicate = schema_.data.term(triple.predicate).text;
      if (!is_bookkeeping(predicate)) return true;
      graph.add(graph.resource(schema_.data.term(subject)), Symbol(predicate),
                graph.resource(schema_.data.term(triple.object)), 0);
      open.push_back(triple.object);
      return true;
    });
  }
  graph.index();
  ImportReport report;
  const LexicalEntries entries = read_lexical_entries(graph, report);
  const auto fits = [&](const situate::Label& label) {
    return label.language.empty() || label.language.text() == vocabulary_.code_;
  };
  const auto id_of = [&](Symbol iri) { return iri.empty() ? 0 : schema_.data.find(rdf::Term::iri(iri.text())); };
  for (const LexicalEntries::Reference& reference : entries.references) {
    const Id term = id_of(reference.iri);
    for (const situate::Label& label : reference.labels) {
      if (!fits(label) || term == 0) continue;
      if (schema_.is_class(term)) {
        read_class(term, label.text);
      } else if (schema_.properties.contains(term)) {
        read_property(term, label.text);
      } else {
        read_individual(term, label.text);
      }
    }
  }
  for (const Frame& frame : entries.frames) {
    const Parts parts = take_apart(labels_.read(frame.verb.text));
    if (!fits(frame.verb) || !schema_.properties.contains(id_of(frame.property)) || parts.content.empty()) continue;
    const LabelWord* const verb = verb_of(parts);
    add_verb(parts, verb != nullptr ? *verb : *parts.content.front(),
             {id_of(frame.property), slot_of(frame.subject), slot_of(frame.object)});
  }
}

/// The everyday words that questions.tsv pairs with labels.
void Vocabulary::Reader::read_related_words() {
  const auto for_properties = [&](Use use, FunctionRef<void(const std::string&, Id)> add) {
    for (const QuestionWords::Line& line : words_.lines(use)) {
      for (const std::string& label : line.values) {
        for (const Id property : properties_by_key_[label]) {
          for (const std::string& word : line.items) add(word, property);
        }
      }
    }
  };
  for (const Use use : {Use::greater, Use::smaller, Use::earlier, Use::later}) {
    const bool of_time = use == Use::earlier || use == Use::later;
    for_properties(use, [&](const std::string& word, Id property) {
      if ((schema_.end({property}).kinds & (of_time ? Sort::number | Sort::date : Sort::number)) != 0)
        vocabulary_.scales_[word].push_back({property, use == Use::greater || use == Use::later, of_time});
    });
  }
  for_properties(Use::circumstance, [&](const std::string& word, Id property) { add_valued(word, property, 1); });
  for_properties(Use::doer, [&](const std::string& word, Id property) {
    add_wording(word, {.term = property, .from = {Slot::Kind::object}, .to = {Slot::Kind::subject}, .cost = 1});
  });
  std::vector<std::pair<std::string, Sense>> synonyms;
  for (const QuestionWords::Line& line : words_.lines(Use::synonym)) {
    for (const std::string& label : line.values) {
      for (const Sense& sense : vocabulary_.senses(label)) {
        for (const std::string& word : line.items) {
          if (sense.kind == Sense::Kind::a_class || sense.kind == Sense::Kind::value)
            synonyms.emplace_back(word, sense).second.cost += 1;
        }
      }
    }
  }
  for (const auto& [word, sense] : synonyms) vocabulary_.add_sense(word, sense);
}

}  // namespace situate::dialogue
