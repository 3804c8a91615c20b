#include "generation/fact_base.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <tuple>

#include "base/rows.hpp"
#include "base/unicode.hpp"
#include "owl/iris.hpp"
#include "owl/ontology_files.hpp"
#include "owl/terms.hpp"
#include "owl/vocabulary.hpp"
#include "rdf/reader.hpp"

namespace situate::generation {
namespace {

/// On one line, as a sentence needs it.
std::string one_line(std::string_view text) {
  std::string line;
  for (std::size_t at = 0; at < text.size();) {
    const char32_t next = next_code_point(text, at);
    if (!is_space(next)) append_code_point(line, next);
    if (is_space(next) && !line.empty() && line.back() != ' ') line += ' ';
  }
  return normalize_spelling(line.substr(0, line.find_last_not_of(' ') + 1));
}

bool is_annotation(std::string_view iri) {
  constexpr auto namespaces = std::to_array<std::string_view>(
      {"https://w3id.org/situate/ns#", "https://w3id.org/situate/ud#", grammar_base, nif.iri, itsrdf.iri, olia.iri});
  return std::ranges::any_of(namespaces, [&](std::string_view start) { return iri.starts_with(start); });
}

class FactReader {
 public:
  explicit FactReader(const Terms& terms) : terms_(terms) {}

  /// Notes which properties are for data and which for annotations.
  void add_schema(const OntologyGraph& graph) {
    for (const Triple& triple : graph.triples()) {
      const Symbol iri = triple.subject.iri;
      if (triple.predicate != iris().type || iri.empty()) continue;
      if (triple.object.iri == iris().annotation_property) ignored_.insert(iri.text());
      const bool is_data = triple.object.iri == iris().datatype_property || triple.object.iri == iris().property;
      if (!is_data) continue;
      OntologyTerm term{OntologyTerm::Kind::object_property, iri, {}};
      for (const Resource label : graph.objects(triple.subject, iris().label)) {
        if (label.is_literal())
          term.labels.push_back({one_line(graph.literal(label).text), graph.literal(label).language});
      }
      term.labels.push_back({split_local_name(local_name(iri.text())), {}, Label::Source::local_name});
      base_.data_properties.emplace(iri.text(), std::move(term));
    }
  }

  void add(const rdf::QuadView& quad, const std::string& file) {
    if (quad.predicate.text == referent_) referents_.insert(thing(quad.object));
    if (is_annotation(quad.predicate.text)) return;
    const Symbol predicate(quad.predicate.text);
    const bool is_literal = quad.object.kind == rdf::Term::Kind::literal;
    FactBase::Entry entry;
    if (predicate == iris().type) {
      if (quad.object.kind != rdf::Term::Kind::iri || is_annotation(quad.object.text)) return;
      const Symbol type(quad.object.text);
      if (type == iris().ontology) ignored_.emplace(quad.subject.text);
      entry.type = terms_.find(type, OntologyTerm::Kind::owl_class);
      if (entry.type == nullptr) return;
    } else if (is_literal && is_label(predicate)) {
      const std::string_view tag = quad.object.language.substr(0, quad.object.language.find('-'));
      base_.things[thing(quad.subject)].labels.push_back({one_line(quad.object.text), Symbol(tag)});
      return;
    } else if (vocabulary_of(predicate) != Vocabulary::other || ignored_.contains(predicate.text())) {
      return;
    } else {
      entry.property = predicate.text();
      entry.object = thing(quad.object);
    }
    entry.subject = thing(quad.subject);
    if (!seen_.emplace(entry.subject, predicate, entry.object, entry.type).second) return;
    if (entry.type != nullptr) base_.things[entry.subject].classes.push_back(entry.type);
    entry.place = quad.line > 0 ? fmt::format("{}:{}", file, quad.line) : file;
    base_.facts.push_back(std::move(entry));
  }

  FactBase finish() && {
    // What `annotate` labels an entity with is its noun in the text, and no name.
    for (const std::size_t referent : referents_) {
      if (!base_.things[referent].classes.empty()) base_.things[referent].labels.clear();
    }
    std::erase_if(base_.facts, [&](const FactBase::Entry& entry) {
      const std::string& iri = base_.things[entry.subject].iri;
      const Symbol name(iri);
      const bool is_schema = terms_.find(name, OntologyTerm::Kind::individual) == nullptr &&
                             (terms_.find(name, OntologyTerm::Kind::owl_class) != nullptr ||
                              terms_.find(name, OntologyTerm::Kind::object_property) != nullptr);
      return is_schema || ignored_.contains(iri) || base_.data_properties.contains(iri);
    });
    return std::move(base_);
  }

 private:
  static bool is_label(Symbol predicate) {
    const std::string& iri = predicate.text();
    return predicate == iris().label || predicate == iris().pref_label || iri.ends_with("://schema.org/name") ||
           iri == "http://xmlns.com/foaf/0.1/name";
  }

  std::size_t thing(const rdf::TermView& term) {
    const auto [place, added] = numbers_.try_emplace({term.kind, std::string(term.text)}, base_.things.size());
    if (!added) return place->second;
    Thing& made = base_.things.emplace_back();
    if (term.kind == rdf::Term::Kind::iri) made.iri = term.text;
    if (term.kind == rdf::Term::Kind::literal) made = {{}, {{one_line(term.text), {}}}, {}, true};
    return place->second;
  }

  const Terms& terms_;
  std::string referent_ = sit("referent").text();
  FactBase base_;
  std::set<std::size_t> referents_;
  StringSet ignored_;  ///< Annotation properties, and the ontologies themselves.
  std::map<std::pair<rdf::Term::Kind, std::string>, std::size_t> numbers_;
  std::set<std::tuple<std::size_t, Symbol, std::size_t, const OntologyTerm*>> seen_;
};

/// For a file in a syntax that only the import reads.
void add_graph(const OntologyGraph& graph, FactReader& reader) {
  for (const Triple& triple : graph.triples()) {
    std::array<std::string, 2> labels;
    const auto view = [&](Resource resource, std::string& label) -> rdf::TermView {
      if (resource.is_literal()) {
        return {rdf::Term::Kind::literal, graph.literal(resource).text, {}, graph.literal(resource).language.text()};
      }
      if (!resource.is_blank()) return {rdf::Term::Kind::iri, resource.iri.text(), {}, {}};
      return {rdf::Term::Kind::blank, label = fmt::format("o{}", resource.number), {}, {}};
    };
    reader.add({view(triple.subject, labels[0]),
                {rdf::Term::Kind::iri, triple.predicate.text(), {}, {}},
                view(triple.object, labels[1]),
                {},
                triple.line},
               graph.position(triple).source->name);
  }
}

}  // namespace

FactBase read_facts(std::span<const std::filesystem::path> files, const DomainFiles& domain, const Terms& terms) {
  FactReader reader(terms);
  ImportReport report;
  reader.add_schema(read_ontology_files(domain.ontologies, report));
  std::size_t number = 0;
  for (const std::filesystem::path& file : files) {
    // An ontology can be in OWL/XML. Any other file is streamed, since it may be a whole annotated corpus.
    if (std::ranges::count(domain.ontologies, file) > 0) {
      add_graph(read_ontology_files({&file, 1}, report), reader);
      continue;
    }
    rdf::InputFile input(file);
    rdf::ReadOptions options;
    options.blank_prefix = fmt::format("f{}_", ++number);
    rdf::read_quad_views(
        input, [&](const rdf::QuadView& quad) { reader.add(quad, file.string()); }, options);
  }
  return std::move(reader).finish();
}

}  // namespace situate::generation
