// A grammar as OWL.

#include <fmt/core.h>

#include <deque>
#include <set>

#include "base/hash.hpp"
#include "owl/exported_grammar.hpp"
#include "owl/grammar_axioms.hpp"
#include "owl/iris.hpp"
#include "rdf/writer.hpp"
#include "syntax/grammar.hpp"

namespace situate {
namespace {

using OwlKind = OwlExpression::Kind;

rdf::Term iri(Symbol name) { return rdf::Term::iri(name.text()); }

/// OWL 2's mapping to RDF, for the expressions that a grammar needs.
class AxiomWriter {
 public:
  AxiomWriter(rdf::Writer& writer, const rdf::Term& ontology)
      : writer_(writer), label_start_(fmt::format("g{:x}_", hash_text(ontology.text()) % 0x10000)) {}

  void write(const OwlAxiom& axiom) {
    const bool of_members = axiom.subject.kind == OwlKind::list;
    const rdf::Term subject = of_members ? blank() : node(axiom.subject);
    writer_.write(subject, iri(axiom.predicate), node(axiom.object));
    if (of_members) {
      writer_.write(subject, iri(axiom.object.is(i_.all_different) ? i_.distinct_members : i_.members),
                    node(axiom.subject));
    }
    for (; !pending_.empty(); pending_.pop_front()) describe(pending_.front());
  }

 private:
  struct Pending {
    rdf::Term node;
    const OwlExpression* expression;
  };

  rdf::Term blank() { return rdf::Term::blank(label_start_ + std::to_string(++blanks_)); }

  rdf::Term node(const OwlExpression& expression) {
    if (expression.kind == OwlKind::name) return iri(expression.name);
    return pending_.emplace_back(Pending{blank(), &expression}).node;
  }

  void write_list(rdf::Term cell, std::span<const OwlExpression> members) {
    for (const OwlExpression& member : members) {
      rdf::Term rest = &member == &members.back() ? iri(i_.nil) : blank();
      writer_.write(cell, iri(i_.first), node(member));
      writer_.write(cell, iri(i_.rest), rest);
      cell = std::move(rest);
    }
  }

  void describe(const Pending& pending) {
    const OwlExpression& expression = *pending.expression;
    const OwlKind kind = expression.kind;
    const auto state = [&](Symbol predicate, const rdf::Term& object) {
      writer_.write(pending.node, iri(predicate), object);
    };
    if (kind == OwlKind::list) {
      write_list(pending.node, expression.parts);
    } else if (kind == OwlKind::inverse) {
      state(i_.inverse_of, node(expression.parts[0]));
    } else if (kind == OwlKind::intersection || kind == OwlKind::one_of) {
      const rdf::Term head = blank();
      state(i_.type, iri(i_.owl_class));
      state(kind == OwlKind::one_of ? i_.one_of : i_.intersection_of, head);
      write_list(head, expression.parts);
    } else {
      state(i_.type, iri(i_.restriction));
      state(i_.on_property, node(expression.parts[0]));
      if (kind == OwlKind::at_least || kind == OwlKind::at_most) {
        state(kind == OwlKind::at_least ? i_.min_cardinality : i_.max_cardinality,
              rdf::Term::typed(std::to_string(expression.count), rdf::xsd("nonNegativeInteger")));
      } else {
        const Symbol quantifier = kind == OwlKind::some ? i_.some_values_from : i_.all_values_from;
        state(kind == OwlKind::value ? i_.has_value : quantifier, node(expression.parts[1]));
      }
    }
  }

  const Iris& i_ = iris();
  rdf::Writer& writer_;
  std::string label_start_;  ///< Keeps the blank nodes of two exports apart if the files are joined.
  std::size_t blanks_ = 0;
  std::deque<Pending> pending_;
};

/// The statement as its author wrote it, since a reading quotes its defaults so, unless that would not read back.
std::string text_to_export(const Statement& statement) {
  std::string printed = to_string(statement);
  try {
    const std::vector<Statement> again =
        read_statements(std::make_shared<const Source>(Source{{}, statement.text + '.'}));
    return again.size() == 1 && to_string(again.front()) == printed ? statement.text : printed;
  } catch (const Error&) {
    return printed;
  }
}

void write_header(rdf::Writer& writer, const rdf::Term& ontology, const ExportedGrammar& grammar) {
  const Iris& i = iris();
  const auto declare = [&](const std::string& name, const char* comment) {
    rdf::Term property = export_terms(name);
    writer.write(property, iri(i.type), iri(i.annotation_property));
    writer.write(property, iri(i.label), rdf::Term::string(name));
    writer.write(property, iri(i.comment), rdf::Term::string(comment));
    return property;
  };
  const rdf::Term version = declare("version", "The version of the layout of a grammar that Situate exported.");
  const rdf::Term name = declare("name", "The name of the grammar, which gives its namespace.");
  const rdf::Term language = declare("language", "The grammar whose words and learned weights go with this one.");
  const rdf::Term statement =
      declare("statement",
              "A statement in Situate's text syntax, after its number. Where OWL can say a part of a numbered "
              "statement, that part holds only as long as its axiom is in the ontology.");
  writer.write(ontology, iri(i.type), iri(i.ontology));
  writer.write(ontology, iri(i.comment), rdf::Term::string("A grammar, exported from Situate's description logic."));
  writer.write(ontology, version, rdf::Term::string(std::string(export_version)));
  writer.write(ontology, name, rdf::Term::string(grammar.name));
  writer.write(ontology, language, rdf::Term::string(grammar.language));
  std::size_t number = 0;
  for (const Statement& stated : grammar.statements) {
    writer.write(ontology, statement, rdf::Term::string(fmt::format("[{:04}] {}.", ++number, text_to_export(stated))));
  }
}

}  // namespace

void write_exported_grammar(const ExportedGrammar& grammar, std::ostream& out) {
  const Iris& i = iris();
  const Grammar checked(grammar.statements, grammar.name);
  std::vector<GrammarTerm> terms = checked.terms();
  for (GrammarTerm& term : terms) term.parents.clear();  // The axioms say that.
  GrammarVocabulary vocabulary(grammar.name, terms, GrammarVocabulary::Scope::terms_only);
  std::vector<OwlAxiom> axioms;
  for (GrammarAxiom& made : grammar_axioms(grammar.statements, checked.terminology, vocabulary)) {
    axioms.push_back(std::move(made.axiom));
  }
  // In the logic these go without saying.
  for (const GrammarTerm& term : terms) {
    if (term.kind != GrammarTerm::Kind::attribute) continue;
    axioms.push_back({OwlExpression::named(Symbol(vocabulary.iri_of(term.name).text())), i.type,
                      OwlExpression::named(i.functional)});
  }
  OwlExpression values{OwlKind::list};
  for (const std::string& value : vocabulary.values()) values.parts.push_back(OwlExpression::named(Symbol(value)));
  if (values.parts.size() > 1) axioms.push_back({std::move(values), i.type, OwlExpression::named(i.all_different)});

  rdf::Writer writer(out, rdf::Syntax::turtle);
  for (const rdf::Namespace& names : {rdf::rdf, rdf::rdfs, rdf::owl, export_terms, vocabulary.names()})
    writer.declare(names);
  write_header(writer, vocabulary.iri(), grammar);
  vocabulary.declare_new(writer);
  AxiomWriter axiom_writer(writer, vocabulary.iri());
  std::set<std::string> written;
  for (const OwlAxiom& axiom : axioms) {
    if (written.insert(canonical_text(axiom)).second) axiom_writer.write(axiom);
  }
  writer.finish();
}

}  // namespace situate
