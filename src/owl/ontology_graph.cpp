#include "owl/ontology_graph.hpp"

#include <algorithm>

#include "base/unicode.hpp"
#include "owl/iris.hpp"

namespace situate {

OntologyGraph::OntologyGraph() {
  for (const rdf::Namespace& names : {rdf::rdf, rdf::rdfs, rdf::owl, rdf::xsd, skos})
    add_prefix(names.prefix, names.iri);
}

void OntologyGraph::begin_file(std::string name) {
  files_.push_back(std::make_shared<const Source>(Source{std::move(name), {}}));
  blank_labels_ = {};
}

void OntologyGraph::add_prefix(std::string_view prefix, std::string_view iri) {
  const auto taken = [&](const auto& entry) { return entry.second == prefix; };
  if (std::ranges::none_of(prefix_of_namespace_, taken)) prefix_of_namespace_.emplace(iri, prefix);
}

Resource OntologyGraph::resource(const rdf::TermView& term) {
  if (term.kind == rdf::Term::Kind::iri) return {Symbol(term.text)};
  if (term.kind == rdf::Term::Kind::blank) {
    Resource& blank = blank_labels_[std::string(term.text)];
    if (!blank) blank = new_blank();
    return blank;
  }
  const std::string_view language = term.language.substr(0, term.language.find('-'));
  literals_.push_back({std::string(term.text), language.empty() ? Symbol() : Symbol(to_lower(language))});
  return {{}, static_cast<std::uint32_t>(2 * literals_.size())};
}

void OntologyGraph::add(Resource subject, Symbol predicate, Resource object, std::size_t line) {
  triples_.push_back({subject, predicate, object, static_cast<std::uint32_t>(files_.size() - 1),
                      static_cast<std::uint32_t>(std::max<std::size_t>(line, 1))});
}

OntologyGraph::Range& OntologyGraph::range_of(Resource subject) {
  std::vector<Range>& ranges = subject.is_blank() ? by_blank_ : by_iri_;
  const std::size_t index = subject.is_blank() ? subject.number / 2 : subject.iri.id();
  if (ranges.size() <= index) ranges.resize(index + 1);
  return ranges[index];
}

void OntologyGraph::index() {
  blank_labels_ = {};
  std::vector<Resource> subjects;
  for (const Triple& triple : triples_) {
    if (range_of(triple.subject).size++ == 0) subjects.push_back(triple.subject);
  }
  std::uint32_t start = 0;
  for (const Resource subject : subjects) {
    Range& range = range_of(subject);
    const std::uint32_t size = range.size;
    range = {start, 0};
    start += size;
  }
  std::vector<Triple> grouped(triples_.size());
  for (const Triple& triple : triples_) {
    Range& range = range_of(triple.subject);
    grouped[range.start + range.size++] = triple;
  }
  triples_ = std::move(grouped);
}

std::span<const Triple> OntologyGraph::about(Resource subject) const {
  const std::vector<Range>& ranges = subject.is_blank() ? by_blank_ : by_iri_;
  const std::size_t index = subject.is_blank() ? subject.number / 2 : subject.iri.id();
  return index < ranges.size() ? triples().subspan(ranges[index].start, ranges[index].size) : std::span<const Triple>();
}

Resource OntologyGraph::object(Resource subject, Symbol predicate) const {
  for (const Triple& triple : about(subject)) {
    if (triple.predicate == predicate) return triple.object;
  }
  return {};
}

std::vector<Resource> OntologyGraph::objects(Resource subject, Symbol predicate) const {
  std::vector<Resource> result;
  for (const Triple& triple : about(subject)) {
    if (triple.predicate == predicate) result.push_back(triple.object);
  }
  return result;
}

bool OntologyGraph::has(Resource subject, Symbol predicate, Symbol object) const {
  return std::ranges::any_of(about(subject), [&](const Triple& triple) {
    return triple.predicate == predicate && triple.object.iri == object;
  });
}

std::vector<Resource> OntologyGraph::list(Resource head) const {
  std::vector<Resource> members;
  for (; head.iri != iris().nil; head = object(head, iris().rest)) {
    members.push_back(object(head, iris().first));
    if (!members.back()) throw Error("a list lacks rdf:first or rdf:rest");
    if (members.size() > triples_.size()) throw Error("a list runs in a circle");
  }
  return members;
}

std::string OntologyGraph::short_name(Symbol iri) const {
  const std::string_view text = iri.text();
  if (text.starts_with("_:")) return iri.text();
  const std::string_view local = local_name(text);
  const auto found = prefix_of_namespace_.find(text.substr(0, text.size() - local.size()));
  return found == prefix_of_namespace_.end() ? '<' + iri.text() + '>' : (found->second + ':').append(local);
}

}  // namespace situate
