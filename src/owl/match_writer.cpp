#include "owl/match_writer.hpp"

#include <algorithm>
#include <array>

#include "owl/vocabulary.hpp"

namespace situate {
namespace {

/// For the fields that users' patterns bring.
constexpr rdf::Namespace own_fields{"field", "https://w3id.org/situate/field#"};
constexpr std::array<std::string_view, 4> declared_fields{"value", "currency", "title", "gender"};

/// Made once, because a corpus uses each very often.
struct MatchTerms {
  rdf::Term type = rdf::rdf("type"), label = rdf::rdfs("label"), match = sit("Match"), string = sit("string"),
            sentence = sit("sentence"), term = sit("term"), found_by = sit("foundBy"), bearer = sit("bearer"),
            class_reference = itsrdf("taClassRef"), identity_reference = itsrdf("taIdentRef");
};

rdf::Term field_property(const Match::Field& field) {
  const std::string& name = field.name.text();
  return std::ranges::count(declared_fields, name) > 0 ? sit(name) : own_fields(rdf::percent_encode(name));
}

/// An OWL tool needs to know what kind each term is that our vocabulary does not declare.
void declare_foreign(rdf::Writer& writer, const rdf::Term& term, std::string_view kind) {
  if (!term.text().starts_with(sit.iri)) writer.write(term, rdf::rdf("type"), rdf::owl(kind));
}

}  // namespace

rdf::Term bearer_of(const rdf::Term& document, const Match& match) {
  if (!match.individual.empty()) return rdf::Term::iri(match.individual.text());
  std::string name = match.label.text() + ' ' + match.full_name;
  std::ranges::replace(name, ' ', '_');
  return rdf::Term::iri(document.text() + "#name_" + rdf::percent_encode(name));
}

void write_matches(rdf::Writer& writer, const MatchPlace& place, const Sentence& sentence) {
  if (!sentence.matches) return;
  static const MatchTerms t;
  std::size_t number = 0;
  for (const Match& match : sentence.matches->all) {
    const rdf::Term iri = rdf::Term::iri(place.prefix + std::to_string(++number));
    const rdf::Term string = place.string(match.start, match.end);
    const rdf::Term type = rdf::Term::iri(match.class_iri.text());
    writer.write(iri, t.type, t.match);
    writer.write(iri, t.string, string);
    writer.write(iri, t.sentence, place.sentence);
    writer.write(iri, t.term, type);
    writer.write(iri, t.found_by, rdf::Term::string(match.source.text()));
    for (const Match::Field& field : match.fields) {
      writer.write(iri, field_property(field),
                   field.datatype.empty() ? rdf::Term::string(field.text)
                                          : rdf::Term::typed(field.text, rdf::xsd(field.datatype.text())));
    }
    if (!match.individual.empty() || !match.full_name.empty()) {
      const rdf::Term bearer = bearer_of(place.document, match);
      writer.write(iri, t.bearer, bearer);
      if (match.individual.empty()) {
        writer.write(bearer, t.type, type);
        writer.write(bearer, t.label, rdf::Term::string(match.full_name));
      } else {
        writer.write(string, t.identity_reference, bearer);
      }
    }
    writer.write(string, t.class_reference, type);
    declare_foreign(writer, type, "Class");
    for (const Match::Field& field : match.fields) declare_foreign(writer, field_property(field), "AnnotationProperty");
  }
}

}  // namespace situate
