#include "owl/entity_writer.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "owl/vocabulary.hpp"

namespace situate {
namespace {

/// Made once, because a corpus uses each millions of times.
struct EntityTerms {
  rdf::Term type = rdf::rdf("type"), label = rdf::rdfs("label"), reference = sit("Reference"), sign = sit("sign"),
            string = sit("string"), referent = sit("referent");
};

const EntityTerms& entity_terms() {
  static const EntityTerms made;
  return made;
}

rdf::Term cost_literal(Cost cost) {
  return rdf::Term::typed(format_cost(cost) + (cost % cost_unit == 0 ? ".0" : ""), rdf::xsd("decimal"));
}

}  // namespace

void EntityWriter::begin_document(const rdf::Term& document) {
  if (document.text() == document_) return;
  document_ = document.text();
  declared_.clear();
}

/// An entity is the variable of its first mention, so one that is mentioned once is the same with and without them.
rdf::Term EntityWriter::variable_of(const EntityId& entity) const {
  const std::string chunk = entity.chunk == 0 ? "" : fmt::format("?chunk={}", entity.chunk);
  return rdf::Term::iri(fmt::format("{}{}#s{}_r1_var_x{}", document_, chunk, entity.sentence + 1, entity.word + 1));
}

rdf::Term EntityWriter::iri_of(const EntityId& entity) const {
  return entity.individual.empty() ? variable_of(entity) : rdf::Term::iri(entity.individual.text());
}

std::optional<rdf::Term> EntityWriter::entity_at(const Sentence& sentence, std::size_t word) const {
  const Reference* const reference = sentence.references ? sentence.references->headed_by(word) : nullptr;
  return reference == nullptr ? std::nullopt : std::optional(iri_of(reference->entity));
}

rdf::Term EntityWriter::declared(rdf::Writer& writer, Symbol name, std::string_view type) {
  // A property that is punned with a class has a space after its IRI.
  rdf::Term iri = rdf::Term::iri(name.text().substr(0, name.text().find(' ')));
  if (declared_.insert(name).second) writer.write(iri, entity_terms().type, rdf::owl(type));
  return iri;
}

void EntityWriter::write_choices(rdf::Writer& writer, const rdf::Term& iri, const Reference& reference) const {
  for (std::size_t rank = 1; rank <= reference.choices.size(); ++rank) {
    const ReferenceChoice& choice = reference.choices[rank - 1];
    const rdf::Term own = rdf::Term::iri(fmt::format("{}_c{}", iri.text(), rank));
    writer.write(iri, sit(rank == 1 ? "chosen" : "rejected"), own);
    writer.write(own, entity_terms().type, sit("Choice"));
    if (choice.entity) writer.write(own, sit("antecedent"), iri_of(*choice.entity));
    writer.write(own, sit("cost"), cost_literal(choice.score));
    for (const auto& violation : choice.violations)
      writer.write(own, sit("violates"), rdf::Term::string(violation.text.text()));
  }
}

void EntityWriter::write_news(rdf::Writer& writer, const EntityNews& news) {
  const EntityTerms& t = entity_terms();
  const rdf::Term entity = iri_of(news.entity);
  if (!news.label.empty() && news.entity.individual.empty())
    writer.write(entity, t.label, rdf::Term::string(news.label));
  for (const Symbol name : news.classes) writer.write(entity, t.type, declared(writer, name, "Class"));
  if (news.character_by.empty()) return;
  writer.write(entity, t.type, sit("Character"));
  writer.write(entity, sit("characterBy"), rdf::Term::string(news.character_by.text()));
  if (story_) writer.write(entity, sit("story"), *story_);
}

void EntityWriter::write_fact(rdf::Writer& writer, const SituationPlace& place, const Sentence& sentence,
                              std::size_t index) {
  const EntityFact& fact = sentence.references->facts[index];
  const Reading& reading = sentence.readings.front();
  const rdf::Term property = declared(writer, fact.property, "ObjectProperty");
  writer.write(iri_of(fact.subject), property, iri_of(fact.object));
  const rdf::Term iri = place.part(fmt::format("f{}", reading.meaning.facts.size() + index + 1));
  writer.write(iri, entity_terms().type, sit("Fact"));
  writer.write(iri, sit("subject"), iri_of(fact.subject));
  writer.write(iri, sit("property"), property);
  writer.write(iri, sit("object"), iri_of(fact.object));
  writer.write(iri, sit("inferred"), rdf::Term::boolean(fact.inferred));
  writer.write(iri, sit("situation"), place.situation);
  writer.write(iri, sit("sentence"), place.sentence);
  writer.write(iri, entity_terms().sign, place.part(reading.signs[fact.word].name));
}

void EntityWriter::write(rdf::Writer& writer, const SituationPlace& place, const Sentence& sentence) {
  if (!sentence.references) return;
  const EntityTerms& t = entity_terms();
  const References& references = *sentence.references;
  // A cast can come as late as the next story's first sentence.
  const auto is_overdue = [&](const EntityNews& news) {
    return references.opens_story && std::ranges::none_of(references.references, [&](const Reference& reference) {
             return reference.entity.number == news.entity.number;
           });
  };
  for (const EntityNews& news : references.news) {
    if (is_overdue(news)) write_news(writer, news);
  }
  if (references.opens_story) story_ = place.sentence;
  const rdf::Node situation = writer.node(place.situation);
  const rdf::Node stem = situation.extended("_");
  std::size_t number = 0;
  for (const Reference& reference : references.references) {
    const rdf::Node iri = situation.extended("_ref", ++number);
    const rdf::Term entity = iri_of(reference.entity);
    writer.state(iri, t.type, t.reference);
    writer.state(iri, t.string, place.string_node(reference.start, reference.end));
    if (!reference.is_coordination) {
      writer.state(iri, t.sign, stem.extended(sentence.readings.front().signs[reference.word].name));
    }
    writer.state(iri, t.referent, writer.node(entity));
    if (!reference.choices.empty()) write_choices(writer, place.part(fmt::format("ref{}", number)), reference);
    if (reference.identifies) writer.write(variable_of(reference.entity), rdf::owl("sameAs"), entity);
    if (!reference.introduces) continue;
    for (const EntityId& member : reference.members) writer.write(entity, sit("member"), iri_of(member));
  }
  for (const EntityNews& news : references.news) {
    if (!is_overdue(news)) write_news(writer, news);
  }
  for (std::size_t index = 0; index < references.facts.size(); ++index) write_fact(writer, place, sentence, index);
}

}  // namespace situate
