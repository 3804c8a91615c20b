#include "owl/signature.hpp"

#include <algorithm>

#include "owl/axiom.hpp"
#include "owl/iris.hpp"
#include "owl/vocabulary.hpp"

namespace situate {
namespace {

bool is_in_schema_org(Symbol iri, std::string_view local) {
  const std::string_view text = iri.text();
  return text.ends_with(local) && text.substr(text.find(':') + 1).starts_with("//schema.org/") &&
         local_name(text) == local;
}

/// Whether the triple shows its subject to be part of a lexicon, an axiom or a list.
bool is_bookkeeping_triple(const Triple& triple) {
  const Iris& i = iris();
  static const Symbol literal_form = symbol(skosxl, "literalForm");
  static const Symbol annotated_source = symbol(rdf::owl, "annotatedSource");
  static const Symbol lexical_concept = symbol(ontolex, "LexicalConcept");
  const Symbol predicate = triple.predicate;
  if (predicate == i.type) {
    const Symbol type = triple.object.iri;
    const Vocabulary vocabulary = vocabulary_of(type);
    if (vocabulary == Vocabulary::lexicon) return type != lexical_concept;
    if (vocabulary != Vocabulary::built_in) return false;
    const std::string_view local = local_name(type.text());
    return type == i.ontology || type.text().starts_with(swrl.iri) || local == "Statement" || local == "Axiom" ||
           local == "Annotation" || local == "List" ||
           (triple.subject.is_blank() && type != i.thing && type != i.named_individual);
  }
  if (predicate == i.first || predicate == literal_form || predicate == annotated_source) return true;
  if (predicate == i.on_property || predicate == i.source_individual) return triple.subject.is_blank();
  // "isDenotedBy", "isReferenceOf" and "isEvokedBy" lead from the ontology to the lexicon.
  const std::string_view local = local_name(predicate.text());
  return vocabulary_of(predicate) == Vocabulary::lexicon && !local.starts_with("is") && local != "lexicalizedSense";
}

}  // namespace

bool is_loose_selection(Symbol predicate, std::string_view local) {
  return is_in_schema_org(predicate, local) ||
         (predicate.text().ends_with(local) && predicate.text().starts_with("http://purl.org/dc/dcam/"));
}

Signature::Signature(const OntologyGraph& graph, const Terminology& terminology, std::string_view grammar_name)
    : graph_(graph), terminology_(terminology), grammar_namespace_(grammar_base) {
  if (!grammar_name.empty()) grammar_namespace_ += rdf::percent_encode(grammar_name, "-.") + '#';
  for (const Triple& triple : graph.triples()) {
    if (triple.predicate == iris().type) note_type(triple.subject.iri, triple.object.iri);
    if (!triple.subject.is_blank() && is_bookkeeping_triple(triple)) mark(triple.subject.iri, bookkeeping);
  }
  for (const Triple& triple : graph.triples()) note_use(triple);
  for (const Triple& triple : graph.triples()) {
    note_data_property(triple);
    if (triple.predicate == iris().same_as) join(triple);
  }
}

void Signature::mark(Symbol iri, unsigned uses) {
  if (iri.empty()) return;
  if (uses_.size() <= iri.id()) uses_.resize(iri.id() + 1);
  uses_[iri.id()] |= uses;
}

void Signature::note_type(Symbol subject, Symbol type) {
  const Iris& i = iris();
  if (type == i.owl_class || type == i.rdfs_class || type == i.restriction) {
    mark(subject, owl_class);
  } else if (type == i.datatype || is_in_schema_org(type, "DataType")) {
    mark(subject, datatype);
  } else if (type == i.datatype_property) {
    mark(subject, property | data_property);
  } else if (type == i.annotation_property) {
    mark(subject, property | annotation_property);
  } else if (type == i.object_property) {
    mark(subject, property | object_property);
  } else if (type == i.named_individual || type == i.thing || vocabulary_of(type) != Vocabulary::built_in) {
    mark(subject, individual);
    mark(type, owl_class);
  } else if (type.text().ends_with("Property")) {
    mark(subject, property);
  }
}

void Signature::note_use(const Triple& triple) {
  const Iris& i = iris();
  const Symbol predicate = triple.predicate;
  const Symbol subject = triple.subject.iri;
  const Symbol object = triple.object.iri;
  if (predicate == i.sub_class_of || predicate == i.equivalent_class || predicate == i.disjoint_with) {
    mark(subject, owl_class | (predicate == i.sub_class_of && is(object, datatype) ? datatype : 0));
    mark(object, owl_class);
    if (triple.object.is_blank() && graph_.has(triple.object, i.type, i.datatype)) mark(subject, datatype);
  } else if (predicate == i.domain || predicate == i.range) {
    mark(subject, property);
    mark(object, owl_class);
  } else if (predicate == i.sub_property_of || predicate == i.equivalent_property || predicate == i.inverse_of) {
    mark(subject, property);
    mark(object, property);
  } else if (predicate == i.on_property) {
    mark(object, property);
  } else if (predicate == i.some_values_from || predicate == i.all_values_from || predicate == i.on_class ||
             predicate == i.complement_of) {
    mark(object, owl_class);
  } else if (predicate == i.broader || predicate == i.narrower) {
    mark(subject, is(subject, owl_class | property) ? 0 : skos_concept | individual);
    mark(object, is(object, owl_class | property) ? 0 : skos_concept | individual);
  }
}

/// RDFS has one kind of property, so its range or its relatives must tell.
void Signature::note_data_property(const Triple& triple) {
  const Symbol subject = triple.subject.iri;
  const Symbol object = triple.object.iri;
  if (triple.predicate == iris().range &&
      (is_datatype(object) || graph_.has(triple.object, iris().type, iris().datatype)))
    mark(subject, data_property);
  if (triple.predicate == iris().sub_property_of || triple.predicate == iris().equivalent_property) {
    if (is_data_property(object)) mark(subject, data_property);
    if (is_data_property(subject)) mark(object, data_property);
    if (object == iris().label || is(object, annotation_property)) mark(subject, annotation_property);
  }
  if (is(subject, property) && is_datatype(object) && is_loose_selection(triple.predicate, "rangeIncludes")) {
    const auto of_data = [&](Resource range) { return is_datatype(range.iri); };
    if (std::ranges::all_of(graph_.objects(triple.subject, triple.predicate), of_data)) mark(subject, data_property);
  }
}

void Signature::join(const Triple& same) {
  if (same.object.is_literal()) return;
  Symbol kept = representative(individual_name(same.subject));
  Symbol dropped = representative(individual_name(same.object));
  if (kept == dropped) return;
  // The name that the files say most about is the one that their user knows.
  if (kept.text().starts_with("_:") || graph_.about({dropped}).size() > graph_.about({kept}).size())
    std::swap(kept, dropped);
  same_as_[dropped] = kept;
}

Symbol Signature::representative(Symbol name) const {
  for (auto found = same_as_.find(name); found != same_as_.end(); found = same_as_.find(name)) name = found->second;
  return name;
}

bool Signature::is_annotation_property(Symbol iri) const {
  if (is(iri, object_property | data_property)) return false;
  if (is(iri, annotation_property)) return true;
  const Vocabulary vocabulary = vocabulary_of(iri);
  return vocabulary == Vocabulary::built_in || vocabulary == Vocabulary::lexicon ||
         (vocabulary == Vocabulary::metadata && !is(iri, property));
}

bool Signature::is_datatype(Symbol iri) const {
  if (is(iri, datatype) || iri.text().starts_with(rdf::xsd.iri)) return true;
  if (vocabulary_of(iri) != Vocabulary::built_in) return false;
  const std::string_view local = local_name(iri.text());
  return local.ends_with("Literal") || local == "langString" || local == "HTML" || local == "real" ||
         local == "rational";
}

bool Signature::is_bookkeeping(Resource subject) const {
  return subject.is_blank() ? std::ranges::any_of(graph_.about(subject), is_bookkeeping_triple)
                            : is(subject.iri, bookkeeping);
}

Symbol Signature::name_in_grammar(Symbol iri) const {
  const std::string& text = iri.text();
  if (!text.starts_with(grammar_namespace_)) return {};
  const std::size_t hash = text.find('#');
  return hash == std::string::npos ? Symbol() : Symbol(percent_decode(std::string_view(text).substr(hash + 1)));
}

const Declaration* Signature::in_grammar(Symbol iri) const {
  const Symbol name = name_in_grammar(iri);
  return name.empty() ? nullptr : terminology_.find(name);
}

Symbol Signature::class_name(Symbol iri) const {
  const Declaration* const declaration = in_grammar(iri);
  return declaration != nullptr ? declaration->name : iri;
}

Symbol Signature::property_name(Symbol iri) const {
  if (const Declaration* const declaration = in_grammar(iri)) return declaration->name;
  const Declaration* const earlier = terminology_.find(iri);
  const bool punned = earlier != nullptr ? earlier->kind == Declaration::Kind::concept_name : is(iri, owl_class);
  return punned ? Symbol(iri.text() + ' ') : iri;
}

}  // namespace situate
