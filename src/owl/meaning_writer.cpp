#include "owl/meaning_writer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "owl/vocabulary.hpp"

namespace situate {
namespace {

/// Made once, because a corpus uses each millions of times.
struct MeaningTerms {
  rdf::Term type = rdf::rdf("type"), situation = sit("situation"), sign = sit("sign"), predicate = sit("predicate"),
            label = sit("label"), tense = sit("tense"), qeq = sit("qeq");
  std::array<rdf::Term, 5> kinds{sit("Predication"), sit("Quantifier"), sit("Negation"), sit("Modality"),
                                 sit("Conjunction")};
  std::array<rdf::Term, 7> roles{sit("arg0"),        sit("arg1"), sit("arg2"),    sit("arg3"),
                                 sit("restriction"), sit("body"), sit("conjunct")};
  std::array<rdf::Term, 2> variables{sit("Event"), sit("Entity")};
};

const MeaningTerms& meaning_terms() {
  static const MeaningTerms made;
  return made;
}

rdf::Term variable(const SituationPlace& place, Variable one) { return place.part("var_" + one.name()); }

rdf::Term entity(const SituationPlace& place, std::size_t word) {
  if (std::optional<rdf::Term> known = place.entity && place.rank == 1 ? place.entity(word) : std::nullopt)
    return *known;
  return variable(place, {Variable::Kind::entity, word + 1});
}

/// A property that is punned with a class has a space after its IRI.
rdf::Term iri_of(Symbol name) { return rdf::Term::iri(name.text().substr(0, name.text().find(' '))); }

void write_predications(rdf::Writer& writer, const SituationPlace& place, const Reading& reading) {
  const MeaningTerms& t = meaning_terms();
  const rdf::Node situation = writer.node(place.situation);
  const rdf::Node stem = situation.extended("_");
  const rdf::Node variables = stem.extended("var_");
  const auto variable_node = [&](Variable one) { return variables.extended(one.name()); };
  std::vector<Variable> used;
  std::size_t number = 0;
  for (const Predication& predication : reading.meaning.predications) {
    const rdf::Node iri = situation.extended("_ep", ++number);
    writer.state(iri, t.type, t.kinds.front());
    if (predication.kind != Predication::Kind::relation) {
      writer.state(iri, t.type, t.kinds[static_cast<std::size_t>(predication.kind)]);
    }
    writer.state(iri, t.situation, situation);
    writer.state(iri, t.sign, stem.extended(reading.signs[predication.word].name));
    writer.state(iri, t.predicate, rdf::Writer::string(predication.predicate));
    writer.state(iri, t.label, variable_node(predication.label));
    if (!predication.tense.empty()) writer.state(iri, t.tense, rdf::Writer::string(predication.tense.text()));
    for (const auto& [role, argument] : predication.arguments) {
      writer.state(iri, t.roles[static_cast<std::size_t>(role)], variable_node(argument));
      if (argument.kind != Variable::Kind::handle) used.push_back(argument);
    }
  }
  std::ranges::sort(used);
  used.erase(std::unique(used.begin(), used.end()), used.end());
  for (const Variable one : used)
    writer.state(variable_node(one), t.type, t.variables[static_cast<std::size_t>(one.kind)]);
  for (const auto& [hole, label] : reading.meaning.constraints)
    writer.state(variable_node(hole), t.qeq, variable_node(label));
}

}  // namespace

/// An OWL tool that reads the output without the ontology needs to know what kind each term is.
rdf::Term MeaningWriter::declared(rdf::Writer& writer, Symbol name, const rdf::Term& type) {
  rdf::Term iri = iri_of(name);
  if (declared_.emplace(name, type.text()).second) writer.write(iri, meaning_terms().type, type);
  return iri;
}

void MeaningWriter::write_mention(rdf::Writer& writer, const SituationPlace& place, const Reading& reading,
                                  const Mention& mention) {
  const MeaningTerms& t = meaning_terms();
  const rdf::Term iri = place.part(fmt::format("m{}", mention.word + 1));
  const rdf::Term string = place.string(mention.start, mention.end);
  std::vector<rdf::Term> found;
  found.reserve(mention.candidates.size());
  for (const auto& [name, is_class] : mention.candidates) {
    found.push_back(declared(writer, name, rdf::owl(is_class ? "Class" : "NamedIndividual")));
  }
  const bool is_named = found.size() == 1 && !mention.candidates.front().is_class;
  const rdf::Term referent = is_named ? found.front() : entity(place, mention.word);
  writer.write(iri, t.type, sit("Mention"));
  writer.write(iri, t.situation, place.situation);
  writer.write(iri, sit("string"), string);
  writer.write(iri, t.sign, place.part(reading.signs[mention.word].name));
  writer.write(iri, sit("foundByHead"), rdf::Term::boolean(mention.by_head));
  for (const rdf::Term& term : found) writer.write(iri, sit("term"), term);
  if (mention.is_entity) writer.write(iri, sit("referent"), referent);
  if (mention.is_entity && found.size() == 1 && !is_named) writer.write(referent, t.type, found.front());
  if (place.rank > 1) return;
  for (std::size_t index = 0; index < found.size(); ++index) {
    writer.write(string, itsrdf(mention.candidates[index].is_class ? "taClassRef" : "taIdentRef"), found[index]);
  }
  const auto is_class = [](const Mention::Candidate& candidate) { return candidate.is_class; };
  if (mention.is_entity && std::ranges::all_of(mention.candidates, is_class)) {
    writer.write(string, itsrdf("taIdentRef"), referent);
  }
}

void MeaningWriter::write_fact(rdf::Writer& writer, const SituationPlace& place, const Reading& reading,
                               std::size_t index) {
  const MeaningTerms& t = meaning_terms();
  const Fact& fact = reading.meaning.facts[index];
  const auto thing = [&](const Referent& referent) {
    if (!referent.individual.empty()) return iri_of(referent.individual);
    rdf::Term iri = entity(place, referent.word);
    if (!referent.name.empty()) writer.write(iri, rdf::rdfs("label"), rdf::Term::string(referent.name));
    return iri;
  };
  const rdf::Term subject = thing(fact.subject);
  const rdf::Term object = thing(fact.object);
  const rdf::Term property = declared(writer, fact.property, rdf::owl("ObjectProperty"));
  if (place.rank == 1) writer.write(subject, property, object);
  const rdf::Term iri = place.part(fmt::format("f{}", index + 1));
  writer.write(iri, t.type, sit("Fact"));
  writer.write(iri, sit("subject"), subject);
  writer.write(iri, sit("property"), property);
  writer.write(iri, sit("object"), object);
  writer.write(iri, sit("inferred"), rdf::Term::boolean(fact.inferred));
  writer.write(iri, t.situation, place.situation);
  writer.write(iri, sit("sentence"), place.sentence);
  writer.write(iri, t.sign, place.part(reading.signs[fact.word].name));
}

void MeaningWriter::write(rdf::Writer& writer, const SituationPlace& place, const Reading& reading) {
  write_predications(writer, place, reading);
  for (const Mention& mention : reading.meaning.mentions) write_mention(writer, place, reading, mention);
  for (std::size_t index = 0; index < reading.meaning.facts.size(); ++index) write_fact(writer, place, reading, index);
}

}  // namespace situate
