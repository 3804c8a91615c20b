#include "owl/owl_xml.hpp"

#include <fmt/core.h>

#include <map>
#include <set>

#include "owl/iris.hpp"
#include "owl/xml_elements.hpp"
#include "rdf/iri.hpp"

namespace situate {
namespace {

using Operands = std::vector<Resource>;

/// How an element and its operands become triples.
struct Mapping {
  enum class Shape : std::uint8_t {
    // Expressions.
    entity,       ///< `term` is the type of its declaration.
    unary,        ///< [ term a ]
    nary,         ///< [ term (a b ...) ]
    restriction,  ///< [ owl:onProperty a ; term b ]
    cardinality,  ///< Likewise, with `other` for the qualified form.
    list,
    // Axioms.
    binary,          ///< a term b
    pairwise,        ///< a term b, c, ...
    members,         ///< [ a term ; owl:members (a b ...) ], but `a other b` for two
    with_list,       ///< a term (b c ...)
    characteristic,  ///< a a term
    assertion,       ///< b a c
    negative,
  };

  Shape shape;
  Symbol term = {};
  Symbol other = {};
};

/// By the element's name less "Object" and "Data", since both kinds of property map alike.
std::map<std::string_view, Mapping> mappings() {
  using enum Mapping::Shape;
  const Iris& i = iris();
  return {
      {"Class", {entity, i.owl_class}},
      {"type", {entity, i.datatype}},
      {"Property", {entity}},
      {"AnnotationProperty", {entity, i.annotation_property}},
      {"NamedIndividual", {entity, i.named_individual}},
      {"InverseOf", {unary, i.inverse_of}},
      {"ComplementOf", {unary, i.complement_of}},
      {"IntersectionOf", {nary, i.intersection_of}},
      {"UnionOf", {nary, i.union_of}},
      {"OneOf", {nary, i.one_of}},
      {"SomeValuesFrom", {restriction, i.some_values_from}},
      {"AllValuesFrom", {restriction, i.all_values_from}},
      {"HasValue", {restriction, i.has_value}},
      {"HasSelf", {restriction, i.has_self}},
      {"MinCardinality", {cardinality, i.min_cardinality, i.min_qualified}},
      {"MaxCardinality", {cardinality, i.max_cardinality, i.max_qualified}},
      {"ExactCardinality", {cardinality, i.cardinality, i.qualified}},
      {"PropertyChain", {list}},
      {"SubClassOf", {binary, i.sub_class_of}},
      {"SubPropertyOf", {binary, i.sub_property_of}},
      {"SubAnnotationPropertyOf", {binary, i.sub_property_of}},
      {"InverseProperties", {binary, i.inverse_of}},
      {"PropertyDomain", {binary, i.domain}},
      {"PropertyRange", {binary, i.range}},
      {"typeDefinition", {binary, i.equivalent_class}},
      {"ClassAssertion", {binary, i.type}},
      {"EquivalentClasses", {pairwise, i.equivalent_class}},
      {"EquivalentProperties", {pairwise, i.equivalent_property}},
      {"SameIndividual", {pairwise, i.same_as}},
      {"DisjointClasses", {members, i.all_disjoint_classes, i.disjoint_with}},
      {"DisjointProperties", {members, i.all_disjoint_properties, i.property_disjoint_with}},
      {"DifferentIndividuals", {members, i.all_different, i.different_from}},
      {"DisjointUnion", {with_list, i.disjoint_union_of}},
      {"HasKey", {with_list, i.has_key}},
      {"FunctionalProperty", {characteristic, i.functional}},
      {"InverseFunctionalProperty", {characteristic, i.inverse_functional}},
      {"TransitiveProperty", {characteristic, i.transitive}},
      {"SymmetricProperty", {characteristic, i.symmetric}},
      {"AsymmetricProperty", {characteristic, i.asymmetric}},
      {"ReflexiveProperty", {characteristic, i.reflexive}},
      {"IrreflexiveProperty", {characteristic, i.irreflexive}},
      {"PropertyAssertion", {assertion}},
      {"AnnotationAssertion", {assertion}},
      {"NegativePropertyAssertion", {negative}},
  };
}

class OwlXmlReader {
 public:
  OwlXmlReader(const rdf::InputFile& file, OntologyGraph& graph)
      : file_name_(file.name()), graph_(graph), base_(rdf::file_iri(file.path())) {}

  void read_root(const XmlElement& root) {
    line_ = root.line;
    const std::string* const name = root.attribute("ontologyIRI");
    const std::string* const base = root.attribute("base");
    has_own_base_ = base != nullptr || name != nullptr;
    if (has_own_base_) base_ = rdf::resolve_iri(base != nullptr ? *base : *name, base_);
    ontology_ = name != nullptr ? iri(*name) : graph_.new_blank();
    add(ontology_, i_.type, {i_.ontology});
    if (const std::string* const version = root.attribute("versionIRI")) add(ontology_, i_.version_iri, iri(*version));
  }

  void read_axiom(const XmlElement& element) {
    line_ = element.line;
    const std::string& name = element.name;
    if (name == "Prefix") {
      const std::string& start = prefixes_[attribute(element, "name")] = attribute(element, "IRI");
      graph_.add_prefix(attribute(element, "name"), start);
    } else if (name == "Import") {
      add(ontology_, i_.imports, iri(trimmed(element.text)));
    } else if (name == "Annotation") {
      const Operands parts = operands(element, 2, 2);
      add(ontology_, parts[0].iri, parts[1]);
    } else if (name == "Declaration") {
      const Resource entity = operands(element, 1, 1).front();
      const Mapping& mapping = mapping_of(element.children.back());
      if (mapping.shape != Mapping::Shape::entity) throw error(element, "only an entity can be declared");
      if (!mapping.term.empty()) add(entity, i_.type, {mapping.term});
    } else if (name == "DLSafeRule") {
      add(graph_.new_blank(), i_.type, {i_.swrl_rule});
    } else if (name != "AnnotationPropertyDomain" && name != "AnnotationPropertyRange") {
      add_axiom(element, mapping_of(element));
    }
  }

 private:
  using Shape = Mapping::Shape;
  static constexpr std::size_t any = SIZE_MAX;

  static std::string trimmed(const std::string& text) {
    const std::size_t start = text.find_first_not_of(" \t\r\n");
    return start == std::string::npos ? "" : text.substr(start, text.find_last_not_of(" \t\r\n") + 1 - start);
  }

  [[nodiscard]] Error error(const XmlElement& element, std::string_view cause) const {
    return Error(fmt::format("{}:{}: <{}>: {}", file_name_, element.line, element.name, cause));
  }

  [[nodiscard]] const std::string& attribute(const XmlElement& element, std::string_view name) const {
    if (const std::string* const value = element.attribute(name)) return *value;
    throw error(element, fmt::format("the attribute {} is missing", name));
  }

  [[nodiscard]] const Mapping& mapping_of(const XmlElement& element) const {
    std::string name = element.name;
    for (const std::string_view word : {"Object", "Data"}) {
      if (const std::size_t at = name.find(word); at != std::string::npos) name.erase(at, word.size());
    }
    const auto found = mappings_.find(name);
    if (found == mappings_.end()) throw error(element, "OWL/XML has no such element");
    return found->second;
  }

  [[nodiscard]] Resource iri(std::string_view reference) const {
    // The OWL API, which writes most of these files, cuts the base off the front of an IRI, wherever that ends.
    const bool is_rest = has_own_base_ && !rdf::has_scheme(reference) && !reference.starts_with('.') &&
                         !(reference.starts_with('#') && base_.ends_with('#'));
    std::string text = is_rest ? base_ + std::string(reference) : rdf::resolve_iri(reference, base_);
    rdf::repair_iri(text);
    return {Symbol(text)};
  }

  [[nodiscard]] Resource expanded(const XmlElement& element, const std::string& name) const {
    const std::size_t colon = name.find(':');
    const std::string prefix = colon == std::string::npos ? "" : name.substr(0, colon);
    const auto found = prefixes_.find(prefix);
    if (found == prefixes_.end()) throw error(element, fmt::format("the prefix '{}' is not declared", prefix));
    return iri(found->second + name.substr(colon + 1));
  }

  Resource literal(std::string_view text, std::string_view language = {}) {
    return graph_.resource({rdf::Term::Kind::literal, text, {}, language});
  }

  void add(Resource subject, Symbol predicate, Resource object) {
    if (subject.is_literal() || predicate.empty()) {
      throw Error(fmt::format("{}:{}: this axiom has an operand of the wrong kind", file_name_, line_));
    }
    graph_.add(subject, predicate, object, line_);
  }

  Resource blank_with(Symbol predicate, Resource object) {
    const Resource blank = graph_.new_blank();
    add(blank, predicate, object);
    return blank;
  }

  Resource list(std::span<const Resource> members) {
    Resource rest{i_.nil};
    for (std::size_t index = members.size(); index-- > 0;) {
      rest = blank_with(i_.rest, rest);
      add(rest, i_.first, members[index]);
    }
    return rest;
  }

  Operands operands(const XmlElement& element, std::size_t least, std::size_t most) {
    Operands result;
    for (const XmlElement& child : element.children) {
      if (child.name != "Annotation") result.push_back(operand(child));
    }
    if (result.size() < least || result.size() > most) {
      throw error(element, fmt::format("it needs {}{} operands, and has {}", least, least == most ? "" : " or more",
                                       result.size()));
    }
    return result;
  }

  Resource operand(const XmlElement& element) {
    const std::string& name = element.name;
    if (name == "IRI") return iri(trimmed(element.text));
    if (name == "AbbreviatedIRI") return expanded(element, trimmed(element.text));
    if (name == "AnonymousIndividual")
      return graph_.resource({rdf::Term::Kind::blank, attribute(element, "nodeID"), {}, {}});
    if (name == "FacetRestriction") return blank_with(iri(attribute(element, "facet")).iri, operands(element, 1, 1)[0]);
    if (name == "Literal") {
      const std::string* const language = element.attribute("lang");
      return literal(element.text, language != nullptr ? *language : "");
    }
    if (name == "DatatypeRestriction") {
      const Operands parts = operands(element, 1, any);
      const Resource result = blank_with(i_.on_datatype, parts[0]);
      add(result, i_.with_restrictions, list(std::span(parts).subspan(1)));
      return result;
    }
    const Mapping& mapping = mapping_of(element);
    switch (mapping.shape) {
      case Shape::entity:
        return entity(element);
      case Shape::unary:
        return blank_with(mapping.term, operands(element, 1, 1)[0]);
      case Shape::nary:
        return blank_with(mapping.term, list(operands(element, 1, any)));
      case Shape::list:
        return list(operands(element, 2, any));
      case Shape::restriction:
      case Shape::cardinality:
        return restriction(element, mapping);
      default:
        throw error(element, "an axiom cannot stand inside another");
    }
  }

  Resource entity(const XmlElement& element) {
    const std::string* const abbreviated = element.attribute("abbreviatedIRI");
    const Resource result = abbreviated != nullptr ? expanded(element, *abbreviated) : iri(attribute(element, "IRI"));
    // In RDF only a declaration tells the kinds of property apart, and OWL/XML needs none.
    const bool is_object = element.name == "ObjectProperty";
    if ((is_object || element.name == "DataProperty") && declared_.insert(result.iri).second) {
      add(result, i_.type, {is_object ? i_.object_property : i_.datatype_property});
    }
    return result;
  }

  Resource restriction(const XmlElement& element, const Mapping& mapping) {
    const bool counts = mapping.shape == Shape::cardinality;
    const Operands parts = operands(element, counts || mapping.term == i_.has_self ? 1 : 2, 2);
    const Resource result = blank_with(i_.on_property, parts[0]);
    if (counts) {
      add(result, parts.size() == 2 ? mapping.other : mapping.term, literal(attribute(element, "cardinality")));
      if (parts.size() == 2) add(result, i_.on_class, parts[1]);
    } else {
      add(result, mapping.term, parts.size() == 2 ? parts[1] : literal("true"));
    }
    return result;
  }

  void add_axiom(const XmlElement& element, const Mapping& mapping) {
    if (mapping.shape < Shape::binary) throw error(element, "expected an axiom");
    if (mapping.shape == Shape::binary) {
      const Operands parts = operands(element, 2, 2);
      const bool chain = element.children[element.children.size() - 2].name == "ObjectPropertyChain";
      const std::size_t subject =
          chain || mapping.term == i_.type || (mapping.term == i_.inverse_of && parts[0].is_blank()) ? 1 : 0;
      add(parts[subject], chain ? i_.property_chain : mapping.term, parts[1 - subject]);
    } else if (mapping.shape == Shape::characteristic) {
      add(operands(element, 1, 1)[0], i_.type, {mapping.term});
    } else if (mapping.shape == Shape::assertion || mapping.shape == Shape::negative) {
      add_assertion(element, mapping.shape == Shape::negative);
    } else {
      // The OWL API writes a class that is equivalent to itself with one operand.
      const Operands parts = operands(element, 1, any);
      if (mapping.shape == Shape::with_list) {
        add(parts[0], mapping.term, list(std::span(parts).subspan(1)));
      } else if (mapping.shape == Shape::pairwise) {
        for (std::size_t index = 1; index < parts.size(); ++index) add(parts[0], mapping.term, parts[index]);
      } else if (parts.size() == 2) {
        add(parts[0], mapping.other, parts[1]);
      } else {
        add(blank_with(i_.type, {mapping.term}), i_.members, list(parts));
      }
    }
  }

  void add_assertion(const XmlElement& element, bool negative) {
    Operands parts = operands(element, 3, 3);
    if (const XmlElement& property = element.children[element.children.size() - 3];
        property.name == "ObjectInverseOf") {
      parts = {operands(property, 1, 1)[0], parts[2], parts[1]};
    }
    if (!negative) {
      add(parts[1], parts[0].iri, parts[2]);
      return;
    }
    const Resource assertion = blank_with(i_.source_individual, parts[1]);
    add(assertion, i_.assertion_property, parts[0]);
    add(assertion, parts[2].is_literal() ? i_.target_value : i_.target_individual, parts[2]);
  }

  const Iris& i_ = iris();
  const std::map<std::string_view, Mapping> mappings_ = mappings();
  std::string file_name_;
  OntologyGraph& graph_;
  std::string base_;
  bool has_own_base_ = false;
  std::map<std::string, std::string> prefixes_{{"rdf", std::string(rdf::rdf.iri)},
                                               {"rdfs", std::string(rdf::rdfs.iri)},
                                               {"owl", std::string(rdf::owl.iri)},
                                               {"xsd", std::string(rdf::xsd.iri)}};
  std::set<Symbol> declared_;
  Resource ontology_;
  std::size_t line_ = 0;  ///< Of the axiom.
};

}  // namespace

void read_owl_xml(rdf::InputFile& file, OntologyGraph& graph) {
  OwlXmlReader reader(file, graph);
  read_xml_elements(
      file, [&](const XmlElement& root) { reader.read_root(root); },
      [&](const XmlElement& axiom) { reader.read_axiom(axiom); });
}

}  // namespace situate
