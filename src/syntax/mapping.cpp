#include "syntax/mapping.hpp"

#include <algorithm>

#include "logic/recognition.hpp"

namespace situate {

bool Mapping::add(const Expression& call, const Resolver& resolver) {
  std::vector<Correspondence>* list = nullptr;
  if (call.is_call("upos")) list = &upos;
  if (call.is_call("relation")) list = &relations;
  if (call.is_call("feature")) list = &features;
  if (call.is_call("external_class")) list = &external_classes;
  if (list == nullptr) return false;
  call.require_arguments(2, 2);
  const std::string& term = call.parts[1].name();
  if (term.find_first_of(" \t|") != std::string::npos) {
    throw Error(call.parts[1].position, "a term of a mapping cannot hold a space or '|'");
  }
  list->push_back({resolver.concept_of(call.parts[0]), Symbol(term)});
  return true;
}

Symbol first_term(const std::vector<Correspondence>& mapping, const Situation& situation, Symbol object) {
  const NodeId node = situation.node(object);
  for (const Correspondence& entry : mapping) {
    if (meets(situation.graph(), node, *entry.description)) return entry.term;
  }
  return {};
}

std::vector<Symbol> all_terms(const std::vector<Correspondence>& mapping, const Situation& situation, Symbol object) {
  const NodeId node = situation.node(object);
  std::vector<Symbol> terms;
  for (const Correspondence& entry : mapping) {
    if (meets(situation.graph(), node, *entry.description) && std::ranges::count(terms, entry.term) == 0) {
      terms.push_back(entry.term);
    }
  }
  return terms;
}

Symbol universal_relation(Symbol relation) { return Symbol(relation.text().substr(0, relation.text().find(':'))); }

}  // namespace situate
