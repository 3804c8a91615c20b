#include "owl/terms.hpp"

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "base/unicode.hpp"
#include "owl/iris.hpp"

namespace situate {
namespace {

using TermKind = OntologyTerm::Kind;
using Origin = Label::Source;

std::string_view namespace_of(Symbol iri) {
  const std::string_view text = iri.text();
  return text.substr(0, text.size() - local_name(text).size());
}

class TermCollector {
 public:
  TermCollector(const OntologyGraph& graph, const Signature& signature, const LexicalEntries& entries,
                const Situation& individuals, Symbol language)
      : graph_(graph), signature_(signature), entries_(entries), individuals_(individuals), language_(language) {
    for (const Symbol name :
         {iris().label, iris().pref_label, symbol(skosxl, "prefLabel"), Symbol("http://schema.org/name"),
          Symbol("https://schema.org/name"), Symbol("http://xmlns.com/foaf/0.1/name")}) {
      label_properties_.emplace(name, Origin::preferred);
    }
    for (const Symbol name :
         {symbol(skos, "altLabel"), symbol(skos, "hiddenLabel"), symbol(skosxl, "altLabel"),
          symbol(skosxl, "hiddenLabel"), symbol(obo_in_owl, "hasExactSynonym"), symbol(obo_in_owl, "hasNarrowSynonym"),
          symbol(obo_in_owl, "hasRelatedSynonym"), symbol(obo_in_owl, "hasBroadSynonym"),
          symbol(obo_in_owl, "hasSynonym"), Symbol("http://purl.obolibrary.org/obo/IAO_0000118"),
          Symbol("http://schema.org/alternateName"), Symbol("https://schema.org/alternateName")}) {
      label_properties_.emplace(name, Origin::alternative);
    }
    for (const Triple& triple : graph.triples()) {
      if (triple.predicate != iris().sub_property_of) continue;
      if (const auto parent = label_properties_.find(triple.object.iri); parent != label_properties_.end()) {
        label_properties_.emplace(triple.subject.iri, parent->second);
      }
    }
    for (const LexicalEntries::Reference& reference : entries.references)
      references_[reference.iri].push_back(&reference);
  }

  std::vector<OntologyTerm> collect() && {
    for (const Triple& triple : graph_.triples()) {
      const Symbol iri = triple.subject.iri;
      if (visit(iri) && add(iri)) namespaces_.insert(namespace_of(iri));
    }
    for (const LexicalEntries::Reference& reference : entries_.references) {
      if (visit(reference.iri)) add(reference.iri);
    }
    // What the files only point to in another namespace, such as an equivalent class, is that ontology's to name.
    for (const Triple& triple : graph_.triples()) {
      for (const Symbol iri : {triple.predicate, triple.object.iri}) {
        if (visit(iri) && namespaces_.contains(namespace_of(iri))) add(iri);
      }
    }
    return std::move(terms_);
  }

 private:
  /// True the first time.
  bool visit(Symbol iri) {
    if (visited_.size() <= iri.id()) visited_.resize(2 * std::size_t{iri.id()} + 1);
    if (iri.empty() || visited_[iri.id()]) return false;
    visited_[iri.id()] = true;
    return true;
  }

  [[nodiscard]] bool is_deprecated(Symbol iri) const {
    const Resource flag = graph_.object({iri}, iris().deprecated);
    return flag.is_literal() && (graph_.literal(flag).text == "true" || graph_.literal(flag).text == "1");
  }

  [[nodiscard]] bool is_foreign(const Label& label) const {
    return !language_.empty() && !label.language.empty() && label.language != language_;
  }

  [[nodiscard]] std::vector<Label> labels_of(Symbol iri) const {
    std::vector<Label> labels;
    const auto add = [&](Label label) {
      const auto same = [&](const Label& old) {
        return old.text == label.text && old.language == label.language && old.word_class == label.word_class;
      };
      const auto old = std::ranges::find_if(labels, same);
      if (old != labels.end()) old->source = std::min(old->source, label.source);
      if (old == labels.end() && !label.text.empty()) labels.push_back(std::move(label));
    };
    for (const Triple& triple : graph_.about({iri})) {
      const auto property = label_properties_.find(triple.predicate);
      if (property == label_properties_.end()) continue;
      const Resource text = triple.object.is_literal() ? triple.object : graph_.object(triple.object, literal_form_);
      if (text.is_literal()) add(label_of(graph_.literal(text), property->second));
    }
    // Some ontologies give the local name as the label: "worksFor".
    const std::string_view local = local_name(iri.text());
    if (const auto repeated = std::ranges::find(labels, local, &Label::text); repeated != labels.end()) {
      add({split_local_name(local), repeated->language, Origin::local_name, Label::WordClass::unknown});
    }
    const auto references = references_.find(iri);
    if (references != references_.end()) {
      for (const LexicalEntries::Reference* const reference : references->second)
        std::ranges::for_each(reference->labels, add);
    } else if (std::ranges::all_of(labels, [&](const Label& label) { return is_foreign(label); })) {
      // A local name that repeats a foreign label is foreign too.
      const std::string words = split_local_name(percent_decode(local));
      const auto repeats = [&](const Label& label) { return to_lower(label.text) == to_lower(words); };
      if (std::ranges::none_of(labels, repeats)) add({words, {}, Origin::local_name, Label::WordClass::unknown});
    }
    return labels;
  }

  [[nodiscard]] bool is_instance(Symbol name, Symbol of) const {
    const NodeId node = individuals_.node(name);
    return node != no_id && individuals_.graph()[node].is(of);
  }

  /// Whether the IRI is a term of some kind.
  bool add(Symbol iri) {
    using enum Signature::Use;
    if (vocabulary_of(iri) != Vocabulary::other || signature_.is(iri, datatype) ||
        signature_.in_grammar(iri) != nullptr) {
      return false;
    }
    const Symbol name = signature_.representative(iri);
    const bool is_entity = signature_.is(iri, owl_class | property);
    const auto labels_it = [&](const Triple& triple) { return label_properties_.contains(triple.predicate); };
    const bool is_individual =
        !signature_.is(iri, bookkeeping) && !is_instance(name, iris().concept_scheme) &&
        (signature_.is(iri, individual) || (!is_entity && std::ranges::any_of(graph_.about({iri}), labels_it)));
    const Declaration* const role =
        signature_.is(iri, property) ? individuals_.terminology().find(signature_.property_name(iri)) : nullptr;
    if ((!is_entity && !is_individual) || is_deprecated(iri)) return false;

    const std::vector<Label> labels = labels_of(iri);
    if (signature_.is(iri, owl_class)) terms_.push_back({TermKind::owl_class, iri, labels});
    if (role != nullptr && role->kind == Declaration::Kind::role)
      terms_.push_back({TermKind::object_property, role->name, labels});
    if (is_individual) {
      const bool in_thesaurus = signature_.is(iri, skos_concept) || is_instance(name, iris().skos_concept) ||
                                (!graph_.object({iri}, iris().type) && graph_.object({iri}, iris().pref_label));
      add_individual({in_thesaurus ? TermKind::skos_concept : TermKind::individual, name, labels});
    }
    return true;
  }

  /// The names of one individual make one term.
  void add_individual(OntologyTerm term) {
    const auto [entry, is_new] = individual_terms_.emplace(term.name, terms_.size());
    if (is_new) {
      terms_.push_back(std::move(term));
      return;
    }
    std::vector<Label>& labels = terms_[entry->second].labels;
    for (Label& label : term.labels) {
      const auto same = [&](const Label& old) { return old.text == label.text && old.language == label.language; };
      if (std::ranges::none_of(labels, same)) labels.push_back(std::move(label));
    }
  }

  const Symbol literal_form_ = symbol(skosxl, "literalForm");
  const OntologyGraph& graph_;
  const Signature& signature_;
  const LexicalEntries& entries_;
  const Situation& individuals_;
  Symbol language_;
  std::unordered_map<Symbol, Origin> label_properties_;
  std::unordered_map<Symbol, std::vector<const LexicalEntries::Reference*>> references_;
  std::unordered_map<Symbol, std::size_t> individual_terms_;
  std::unordered_set<std::string_view> namespaces_;  ///< Of the terms that the files describe.
  std::vector<bool> visited_;
  std::vector<OntologyTerm> terms_;
};

}  // namespace

std::string split_local_name(std::string_view name) {
  if (valid_utf8_length(name) < name.size()) return {};
  std::u32string letters;
  for (std::size_t at = 0; at < name.size();) letters += next_code_point(name, at);
  const auto digits = std::ranges::count_if(letters, is_digit);
  if (std::ranges::count_if(letters, is_letter) <= digits) return {};
  // In "worksFor" the capital only marks the word's start. In "RedCross" it may be the word's own.
  const bool marks_only = is_lower(letters.front());
  std::string words;
  for (std::size_t at = 0; at < letters.size(); ++at) {
    const char32_t before = at > 0 ? letters[at - 1] : U' ';
    const char32_t after = at + 1 < letters.size() ? letters[at + 1] : U' ';
    const bool hump = is_upper(letters[at]) && (is_lower(before) || (is_upper(before) && is_lower(after)));
    std::string letter;
    append_code_point(letter, letters[at] == U'_' ? U' ' : letters[at]);
    if (hump) words += ' ';
    words += hump && marks_only && !is_upper(after) ? to_lower(letter) : letter;
  }
  return label_of({words, {}}, Origin::local_name).text;
}

std::vector<OntologyTerm> collect_terms(const OntologyGraph& graph, const Signature& signature,
                                        const LexicalEntries& entries, const Situation& individuals, Symbol language) {
  return TermCollector(graph, signature, entries, individuals, language).collect();
}

}  // namespace situate
