#include "owl/grammar_vocabulary.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/hash.hpp"
#include "owl/vocabulary.hpp"
#include "rdf/iri.hpp"

namespace situate {
namespace {

using rdf::owl;
using rdf::rdfs;
using NameKind = GrammarTerm::Kind;

/// A language's grammar has its two-letter code as prefix, unless a fixed prefix is spelled so.
std::string prefix_for(std::string_view name) {
  const bool is_code = name.size() == 2 && std::ranges::all_of(name, [](char c) { return c >= 'a' && c <= 'z'; });
  return std::string(is_code && name != ud.prefix ? name : "grammar");
}

struct KindInOwl {
  std::string_view type;
  std::string_view comment;
};

KindInOwl in_owl(NameKind kind) {
  switch (kind) {
    case NameKind::concept_name:
      return {"Class", "A concept of the grammar."};
    case NameKind::role:
      return {"ObjectProperty", "A role of the grammar."};
    case NameKind::attribute:
      return {"ObjectProperty", "An attribute of the grammar."};
    case NameKind::value:
      break;
  }
  return {"NamedIndividual", "A value of an attribute of the grammar."};
}

}  // namespace

GrammarVocabulary::GrammarVocabulary(std::string_view grammar_name, std::span<const GrammarTerm> terms, Scope scope)
    : iri_(rdf::Term::iri(std::string(grammar_base) + rdf::percent_encode(grammar_name, "-."))),
      prefix_(prefix_for(grammar_name)),
      namespace_(iri_.text() + '#') {
  if (scope == Scope::grammar_and_terms) {
    describe(iri_, sit("Grammar"), std::string(grammar_name), "A grammar, written in Situate's description logic.");
  }
  for (const GrammarTerm& listed : terms) add(listed);
}

rdf::Term GrammarVocabulary::iri_of(Symbol name) const {
  if (!rdf::has_scheme(name.text())) return names()(rdf::percent_encode(name.text()));
  // A punned property's name ends in a space.
  std::string iri = name.text().substr(0, name.text().find_last_not_of(' ') + 1);
  rdf::repair_iri(iri);
  return rdf::Term::iri(std::move(iri));
}

const rdf::Term& GrammarVocabulary::term(NameKind kind, Symbol name) {
  const auto& known = terms_[static_cast<std::size_t>(kind)];
  const auto found = known.find(name);
  return found != known.end() ? found->second : add({.kind = kind, .name = name, .comment = {}, .parents = {}});
}

const rdf::Term& GrammarVocabulary::add(const GrammarTerm& term) {
  const rdf::Term& added =
      terms_[static_cast<std::size_t>(term.kind)].emplace(term.name, iri_of(term.name)).first->second;
  const KindInOwl kind = in_owl(term.kind);
  // A value that is spelled like a name shares its IRI, and so its label and comment.
  const auto shares_iri = [&](const auto& others) { return &others != &terms_.back() && others.contains(term.name); };
  if (term.kind == NameKind::value && std::ranges::any_of(terms_, shares_iri)) {
    pending_.push_back({added, rdf::rdf("type"), owl(kind.type)});
    return added;
  }
  describe(added, owl(kind.type), term.name.text(), term.comment.empty() ? std::string(kind.comment) : term.comment);
  const rdf::Term below = term.kind == NameKind::value          ? rdf::rdf("type")
                          : term.kind == NameKind::concept_name ? rdfs("subClassOf")
                                                                : rdfs("subPropertyOf");
  for (const Symbol parent : term.parents) pending_.push_back({added, below, iri_of(parent)});
  return added;
}

const rdf::Term& GrammarVocabulary::value_set(const Attribute& attribute) {
  std::uint64_t key = attribute.name.id();
  for (const Symbol value : attribute.values) key = mix(key, value.id());
  if (const auto found = value_sets_.find(key); found != value_sets_.end()) return found->second;

  const rdf::Term& property = term(NameKind::attribute, attribute.name);
  std::vector<rdf::Term> values;
  std::string text = property.text();  // No name's IRI holds a hyphen, so this one is no name's.
  std::string listed;
  for (const Symbol value : attribute.values) {
    values.push_back(term(NameKind::value, value));
    text += '-' + rdf::percent_encode(value.text());
    listed += (listed.empty() ? "" : ", ") + value.text();
  }
  const rdf::Term& set = value_sets_.emplace(key, rdf::Term::iri(text)).first->second;
  describe(set, owl("Class"), fmt::format("{}:{{{}}}", attribute.name.text(), listed),
           fmt::format("A sign whose {} is one of: {}.", attribute.name.text(), listed));
  define_value_set(set, property, values);
  return set;
}

void GrammarVocabulary::define_value_set(const rdf::Term& set, const rdf::Term& property,
                                         std::span<const rdf::Term> values) {
  // Labels depend on the set alone, so that files which are joined never mix two definitions.
  const auto part = [&](std::size_t number) {
    return rdf::Term::blank(fmt::format("v{:x}_{}", hash_text(set.text()), number));
  };
  const rdf::Term restriction = part(0);
  const rdf::Term enumeration = part(1);
  const auto cell = [&](std::size_t index) { return index < values.size() ? part(2 + index) : rdf::rdf("nil"); };

  pending_.push_back({set, sit("attribute"), property});
  for (const rdf::Term& value : values) pending_.push_back({set, sit("possibleValue"), value});
  pending_.push_back({set, owl("equivalentClass"), restriction});
  pending_.push_back({restriction, rdf::rdf("type"), owl("Restriction")});
  pending_.push_back({restriction, owl("onProperty"), property});
  pending_.push_back({restriction, owl("someValuesFrom"), enumeration});
  pending_.push_back({enumeration, rdf::rdf("type"), owl("Class")});
  pending_.push_back({enumeration, owl("oneOf"), cell(0)});
  for (std::size_t index = 0; index < values.size(); ++index) {
    pending_.push_back({cell(index), rdf::rdf("first"), values[index]});
    pending_.push_back({cell(index), rdf::rdf("rest"), cell(index + 1)});
  }
}

const rdf::Term& GrammarVocabulary::relation(Symbol name) {
  if (const auto found = relations_.find(name); found != relations_.end()) return found->second;
  std::string local = name.text();
  const std::size_t subtype = local.rfind(':');
  const rdf::Term parent = subtype == std::string::npos ? sit("dependent") : relation(Symbol(local.substr(0, subtype)));
  std::ranges::replace(local, ':', '_');
  const rdf::Term& property = relations_.emplace(name, ud(rdf::percent_encode(local))).first->second;
  describe(property, owl("ObjectProperty"), name.text(),
           fmt::format("From a word to its dependent in the relation {} of Universal Dependencies.", name.text()));
  pending_.push_back({property, rdfs("subPropertyOf"), parent});
  return property;
}

const rdf::Term& GrammarVocabulary::external_class(Symbol iri) {
  const auto found = external_classes_.find(iri);
  return (found != external_classes_.end() ? found : external_classes_.emplace(iri, rdf::Term::iri(iri.text())).first)
      ->second;
}

std::set<std::string> GrammarVocabulary::values() const {
  std::set<std::string> result;
  for (const auto& [name, value] : terms_[static_cast<std::size_t>(NameKind::value)]) result.insert(value.text());
  return result;
}

void GrammarVocabulary::describe(const rdf::Term& term, const rdf::Term& type, const std::string& label,
                                 const std::string& comment) {
  pending_.push_back({term, rdf::rdf("type"), type});
  pending_.push_back({term, rdfs("label"), rdf::Term::string(label)});
  pending_.push_back({term, rdfs("comment"), rdf::Term::string(comment)});
}

void GrammarVocabulary::declare_new(rdf::Writer& writer) {
  for (const Triple& triple : pending_) writer.write(triple.subject, triple.predicate, triple.object);
  pending_.clear();
}

}  // namespace situate
