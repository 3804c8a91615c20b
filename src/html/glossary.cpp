#include "html/glossary.hpp"

#include <algorithm>
#include <set>

#include "base/unicode.hpp"
#include "owl/iris.hpp"
#include "owl/ontology_files.hpp"
#include "views/markup.hpp"

namespace situate::html {
namespace {

std::string in_language(const std::vector<Entry::Text>& texts, std::string_view language) {
  auto found = std::ranges::find(texts, language, &Entry::Text::language);
  if (found == texts.end()) found = std::ranges::find(texts, "", &Entry::Text::language);
  return found != texts.end() ? found->text : texts.empty() ? "" : texts.front().text;
}

std::string last_part(std::string_view iri) {
  const std::string name = percent_decode(local_name(iri));
  return name.empty() || valid_utf8_length(name) < name.size() ? std::string(iri) : name;
}

bool is_users(Resource resource) { return !resource.iri.empty() && vocabulary_of(resource.iri) == Vocabulary::other; }

class GlossaryReader {
 public:
  GlossaryReader(const OntologyGraph& graph, Glossary& glossary) : graph_(graph), glossary_(glossary) {}

  void read() {
    for (const Triple& triple : graph_.triples()) {
      if (is_users(triple.subject)) read(triple);
    }
    for (auto& [entry, label] : other_labels_) entry->labels.push_back(std::move(label));
  }

 private:
  Entry& entry(Resource resource) { return glossary_.add(resource.iri.text()); }

  void read(const Triple& triple) {
    const auto& [subject, predicate, object, file, line] = triple;
    if (predicate == i_.type) {
      read_type(subject, object);
    } else if (predicate == i_.sub_class_of || predicate == i_.broader) {
      entry(subject).is_class = true;
      place_under(subject, object);
    } else if (predicate == i_.narrower) {
      place_under(object, subject);
    } else if (predicate == i_.equivalent_class && object.is_blank()) {
      place_under(subject, object);
    } else if (predicate == see_also_) {
      const std::string& target = object.is_literal() ? graph_.literal(object).text : object.iri.text();
      if (views::is_web_address(target)) entry(subject).see_also.push_back(target);
    } else {
      read_text(subject, predicate, object.is_literal() ? object : graph_.object(object, literal_form_));
    }
  }

  void read_type(Resource subject, Resource type) {
    const Symbol name = type.iri;
    if (name == i_.owl_class || name == i_.rdfs_class || name == i_.skos_concept) entry(subject).is_class = true;
    if (name == i_.object_property || name == i_.datatype_property || name == i_.annotation_property ||
        name == i_.property) {
      entry(subject).is_property = true;
    }
    if (is_users(type)) place_under(subject, type);
  }

  void read_text(Resource subject, Symbol predicate, Resource object) {
    if (!object.is_literal()) return;
    const auto text = [&] { return Entry::Text{graph_.literal(object).text, graph_.literal(object).language.text()}; };
    if (labels_.contains(predicate)) entry(subject).labels.push_back(text());
    if (synonyms_.contains(predicate)) other_labels_.emplace_back(&entry(subject), text());
    if (comments_.contains(predicate)) entry(subject).comments.push_back(text());
  }

  /// A class that is defined as an intersection stands under its named parts.
  void place_under(Resource lower, Resource upper) {
    if (const Resource parts = upper.is_blank() ? graph_.object(upper, i_.intersection_of) : Resource()) {
      for (const Resource part : graph_.list(parts)) {
        if (!part.is_blank()) place_under(lower, part);
      }
    }
    if (!is_users(lower) || !is_users(upper) || lower == upper) return;
    Entry& below = entry(lower);
    Entry& above = entry(upper);
    above.is_class = true;
    if (std::ranges::count(below.broader, &above) > 0) return;
    below.broader.push_back(&above);
    above.narrower.push_back(&below);
  }

  const Iris& i_ = iris();
  const Symbol see_also_ = symbol(rdf::rdfs, "seeAlso");
  const Symbol literal_form_ = symbol(skosxl, "literalForm");
  const std::set<Symbol> labels_{i_.label,
                                 i_.pref_label,
                                 symbol(skosxl, "prefLabel"),
                                 Symbol("http://schema.org/name"),
                                 Symbol("https://schema.org/name"),
                                 Symbol("http://xmlns.com/foaf/0.1/name")};
  const std::set<Symbol> synonyms_{symbol(skos, "altLabel"), symbol(skosxl, "altLabel"),
                                   symbol(obo_in_owl, "hasExactSynonym")};
  const std::set<Symbol> comments_{i_.comment, symbol(skos, "definition"), symbol(skos, "scopeNote"),
                                   Symbol("http://purl.obolibrary.org/obo/IAO_0000115")};
  const OntologyGraph& graph_;
  Glossary& glossary_;
  std::vector<std::pair<Entry*, Entry::Text>> other_labels_;
};

}  // namespace

std::string Entry::label(std::string_view language) const {
  return labels.empty() ? last_part(iri) : in_language(labels, language);
}

std::string Entry::comment(std::string_view language) const { return in_language(comments, language); }

Glossary::Glossary(std::span<const std::filesystem::path> ontologies) {
  if (ontologies.empty()) return;
  ImportReport report;  // The import into the logic gives the same warnings.
  GlossaryReader(read_ontology_files(ontologies, report), *this).read();
}

const Entry* Glossary::find(std::string_view iri) const {
  const auto found = entries_.find(iri);
  return found == entries_.end() ? nullptr : &found->second;
}

Entry& Glossary::add(std::string_view iri) {
  const auto [found, is_new] = entries_.try_emplace(std::string(iri));
  if (is_new) found->second.iri = iri;
  return found->second;
}

std::string Glossary::label(std::string_view iri, std::string_view language) const {
  const Entry* const entry = find(iri);
  return entry ? entry->label(language) : last_part(iri);
}

}  // namespace situate::html
