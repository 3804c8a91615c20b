#include "owl/provenance_writer.hpp"

#include <set>

#include "base/unicode.hpp"
#include "owl/vocabulary.hpp"

namespace situate {
namespace {

rdf::Term term_of_node(const Provenance::Node& node) {
  if (node.kind == Provenance::Node::Kind::iri) return rdf::Term::iri(node.text);
  if (node.kind == Provenance::Node::Kind::blank) return rdf::Term::blank(node.text);
  return rdf::Term::from({rdf::Term::Kind::literal, node.text, node.datatype, node.language});
}

rdf::Term term_of_field(const Provenance::Field& field) {
  switch (field.type) {
    case Provenance::Field::Type::integer:
      return rdf::Term::typed(field.value, rdf::xsd("integer"));
    case Provenance::Field::Type::number:
      return rdf::Term::typed(field.value,
                              rdf::xsd(field.value.find_first_of("eE") == std::string::npos ? "decimal" : "double"));
    case Provenance::Field::Type::boolean:
      return rdf::Term::boolean(field.value == "true");
    default:
      return rdf::Term::string(field.value);
  }
}

/// Letters beyond ASCII stay, so that a query can spell the column's name as the table does.
rdf::Term property_of_field(const std::string& name) {
  std::string local;
  for (std::size_t at = 0, begin = 0; at < name.size(); begin = at) {
    const bool stays = is_letter(next_code_point(name, at));
    const std::string bytes = name.substr(begin, at - begin);
    local += stays ? bytes : rdf::percent_encode(bytes, "-.");
  }
  return metadata_names(local.empty() ? "_" : local);
}

}  // namespace

void write_provenance(rdf::Writer& writer, const rdf::Term& document, const Provenance& provenance) {
  if (!provenance.id.empty()) writer.write(document, sit("id"), rdf::Term::string(provenance.id));
  std::set<std::string> names;
  for (const Provenance::Field& field : provenance.metadata) {
    writer.write(document, property_of_field(field.name), term_of_field(field));
    names.insert(field.name);
  }
  // With each document, so that any part of the output can stand alone.
  for (const std::string& name : names) {
    writer.write(property_of_field(name), rdf::rdf("type"), rdf::owl("AnnotationProperty"));
    writer.write(property_of_field(name), rdf::rdfs("label"), rdf::Term::string(name));
  }
  for (const auto& [subject, predicate, object] : provenance.kept) {
    writer.write(term_of_node(subject), term_of_node(predicate), term_of_node(object));
  }
}

}  // namespace situate
