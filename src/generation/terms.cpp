#include "generation/terms.hpp"

#include <algorithm>

#include "owl/import.hpp"

namespace situate::generation {
namespace {

Ontology imported(const DomainFiles& files, Terminology& terminology) {
  std::vector<std::filesystem::path> graphs = files.ontologies;
  std::ranges::copy_if(files.mappings, std::back_inserter(graphs),
                       [](const std::filesystem::path& file) { return file.extension() != ".dl"; });
  return graphs.empty() ? Ontology(terminology) : import_ontologies(graphs, terminology).ontology;
}

/// Marks the part as removed. What referred to it now refers to the whole.
void absorb(Semantics& semantics, std::size_t part, std::size_t whole, std::vector<bool>& removed) {
  removed[part] = true;
  if (const std::optional<std::size_t> quantifier = semantics.quantifier_of(part)) removed[*quantifier] = true;
  for (Node& node : semantics.nodes) {
    if (node.restricts == part) node.restricts = whole;
    for (Node::Argument& argument : node.arguments) {
      if (argument.node == part && argument.role != ArgumentRole::arg0) argument.node = whole;
    }
  }
}

void fold_mention(Semantics& semantics, const Mention& mention, Symbol term, std::vector<bool>& removed) {
  std::vector<Node>& nodes = semantics.nodes;
  const auto found = std::ranges::find_if(
      nodes, [&](const Node& node) { return node.kind == Node::Kind::entity && node.word == mention.word; });
  if (found == nodes.end()) return;
  const auto head = static_cast<std::size_t>(found - nodes.begin());
  const std::optional<std::size_t> quantifier = semantics.quantifier_of(head);
  for (std::size_t node = 0; node < nodes.size(); ++node) {
    if (node == head || nodes[node].word < mention.start || nodes[node].word >= mention.end) continue;
    // A link without a preposition has the word of its noun, and stands outside the noun's phrase.
    const std::optional<Node::Argument> object = nodes[node].argument(ArgumentRole::arg2);
    if (node == quantifier) {
      nodes[node] = {Node::Kind::quantifier, std::string(bare_quantifier), {}, {}, {{ArgumentRole::arg0, head}}};
    } else if (nodes[node].word != mention.word || !object) {
      absorb(semantics, node, head, removed);
    }
  }
  found->predicate = term.text();
  found->upos.clear();
  std::erase_if(found->properties, [](const auto& property) {
    return property.first == "Gender" || property.first == "punct" || is_hint(property.first);
  });
}

/// The words of a name can be a compound in one language and flat in another.
void fold_names(Semantics& semantics, std::vector<bool>& removed) {
  std::vector<Node>& nodes = semantics.nodes;
  for (std::size_t link = nodes.size(); link-- > 0;) {
    const std::optional<Node::Argument> head = nodes[link].argument(ArgumentRole::arg1);
    const std::optional<Node::Argument> part = nodes[link].argument(ArgumentRole::arg2);
    if (removed[link] || (nodes[link].predicate != "compound" && nodes[link].predicate != "nmod:desc") || !head ||
        !part)
      continue;
    Node& name = nodes[head->node];
    if (name.upos != "PROPN" || nodes[part->node].upos != "PROPN") continue;
    name.predicate = nodes[part->node].predicate + (nodes[part->node].has("punct") ? "-" : " ") + name.predicate;
    removed[link] = true;
    absorb(semantics, part->node, head->node, removed);
  }
}

}  // namespace

Terms::Terms(const DomainFiles& files) : ontology_(imported(files, terminology_)) {
  for (const OntologyTerm& term : ontology_.terms) {
    const bool is_concept = term.kind == OntologyTerm::Kind::skos_concept;
    by_name_.emplace(std::pair(term.name, is_concept ? OntologyTerm::Kind::individual : term.kind), &term);
  }
}

const OntologyTerm* Terms::find(Symbol name, OntologyTerm::Kind kind) const {
  auto found = by_name_.find({name, kind});
  // A property that is punned with a class has a space after its IRI.
  if (found == by_name_.end()) found = by_name_.find({Symbol(name.text() + ' '), kind});
  return found == by_name_.end() ? nullptr : found->second;
}

std::vector<const OntologyTerm*> Terms::inverses_of(const OntologyTerm& property) const {
  std::vector<const OntologyTerm*> inverses;
  if (terminology_.find(property.name) == nullptr) return inverses;
  for (const Role role : terminology_[Role{property.name}].ancestors) {
    const OntologyTerm* const other = find(role.name, OntologyTerm::Kind::object_property);
    if (role.inverse && other != nullptr && other != &property && terminology_.is_subrole(role, {property.name})) {
      inverses.push_back(other);
    }
  }
  return inverses;
}

std::vector<Label> labels_in(const OntologyTerm& term, const std::string& language) {
  std::vector<Label> labels = term.labels;
  std::erase_if(labels,
                [&](const Label& label) { return !label.language.empty() && label.language.text() != language; });
  if (labels.empty() && term.kind == OntologyTerm::Kind::individual) labels = term.labels;
  std::ranges::stable_sort(labels, {},
                           [](const Label& label) { return std::pair(label.source, label.language.empty()); });
  return labels;
}

void fold_terms(Semantics& semantics, const Reading& reading, const std::function<Symbol(const Mention&)>& choose) {
  std::vector<bool> removed(semantics.nodes.size());
  for (const Mention& mention : reading.meaning.mentions) {
    if (!mention.is_entity || mention.by_head) continue;
    if (const Symbol term = choose(mention); !term.empty()) fold_mention(semantics, mention, term, removed);
  }
  fold_names(semantics, removed);
  semantics.remove(removed);
  semantics.complete = false;
}

}  // namespace situate::generation
