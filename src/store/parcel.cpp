#include "store/parcel.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "base/error.hpp"
#include "base/hash.hpp"
#include "store/vocabulary.hpp"

namespace situate::store {
namespace {

using Kind = rdf::Term::Kind;

/// Finds the document that a term lies in.
class Documents {
 public:
  explicit Documents(const Dataset& data) : data_(data) {
    const Triple pattern{0, data.find(rdf::rdf("type")), data.find(sit("Document"))};
    if (pattern.predicate == 0 || pattern.object == 0) return;
    data.match(pattern, {}, [&](const Triple& triple, Id) {
      if (data.term(triple.subject).kind == Kind::iri) iris_.insert(data.term(triple.subject).text);
      return true;
    });
  }

  [[nodiscard]] bool contains(std::string_view iri) const { return iris_.contains(iri); }

  /// Empty for none. A blank node lies where the first node that points to it does.
  [[nodiscard]] std::string_view of(Id id) const {
    for (std::set<Id> seen; data_.term(id).kind == Kind::blank && seen.insert(id).second;) {
      data_.match({0, 0, id}, {}, [&](const Triple& triple, Id) {
        id = triple.subject;
        return false;
      });
    }
    const rdf::TermView term = data_.term(id);
    const std::string_view iri = term.text.substr(0, term.text.find_first_of("?#"));
    return term.kind == Kind::iri && contains(iri) ? iri : "";
  }

 private:
  const Dataset& data_;
  std::set<std::string_view> iris_;
};

std::string grammar_graph(const Dataset& data) {
  std::string iri;
  if (const Id grammar = data.find(sit("grammar"))) {
    data.match({0, grammar, 0}, {}, [&](const Triple& triple, Id) {
      if (data.term(triple.object).kind == Kind::iri) iri = data.term(triple.object).text;
      return iri.empty();
    });
  }
  return iri;
}

/// Colour refinement, in each group of connected blank nodes on its own, so that other triples change no name.
void skolemize(const Dataset& data, Parcel& parcel) {
  const auto is_blank = [&](Id id) { return data.term(id).kind == Kind::blank; };
  struct Link {
    std::uint64_t label;
    Id other;
  };
  std::map<Id, std::vector<Link>> links;
  for (const auto& [subject, predicate, object] : parcel.triples) {
    const std::uint64_t label = hash_text(data.key(predicate));
    if (is_blank(subject)) links[subject].push_back({mix(label, 0), object});
    if (is_blank(object)) links[object].push_back({mix(label, 1), subject});
  }
  std::map<std::uint64_t, std::size_t> uses;
  for (const auto& start : links) {
    if (parcel.skolem_iris.contains(start.first)) continue;
    std::map<Id, std::uint64_t> colours{{start.first, 0}};
    for (std::vector<Id> open{start.first}; !open.empty();) {
      const Id node = open.back();
      open.pop_back();
      for (const Link& link : links.at(node)) {
        if (is_blank(link.other) && colours.emplace(link.other, 0).second) open.push_back(link.other);
      }
    }
    std::set<std::uint64_t> palette;
    for (std::size_t before = 0; palette.empty() || (palette.size() > before && palette.size() < colours.size());) {
      before = std::exchange(palette, {}).size();
      std::map<Id, std::uint64_t> next = colours;
      for (auto& [node, colour] : next) {
        for (const Link& link : links.at(node)) {
          colour += mix(link.label, is_blank(link.other) ? colours.at(link.other) : hash_text(data.key(link.other)));
        }
        palette.insert(colour);
      }
      colours = std::move(next);
    }
    std::uint64_t group = hash_text(parcel.graph);
    for (const std::uint64_t colour : palette) group = mix(group, colour);
    for (const auto& [node, colour] : colours) {
      const std::uint64_t name = mix(group, colour);
      parcel.skolem_iris[node] =
          fmt::format("https://w3id.org/situate/.well-known/genid/{:016x}-{}", name, uses[name]++);
    }
  }
}

}  // namespace

rdf::Term Parcel::term(const Dataset& data, Id id) const {
  const auto skolem = skolem_iris.find(id);
  return skolem == skolem_iris.end() ? rdf::Term::from(data.term(id)) : rdf::Term::iri(skolem->second);
}

std::vector<Parcel> make_parcels(const Dataset& data, const std::optional<rdf::Term>& other_graph) {
  const Documents documents(data);
  const std::string rest = other_graph ? other_graph->text() : grammar_graph(data);
  std::map<std::string_view, std::vector<Triple>> graphs;
  data.match({}, {.graphs = {}, .merged = false}, [&](const Triple& triple, Id graph) {
    std::string_view name = graph != 0 && data.term(graph).kind == Kind::iri ? data.term(graph).text : "";
    if (name.empty()) name = documents.of(triple.subject);
    if (name.empty()) name = documents.of(triple.object);
    if (name.empty()) name = rest;
    if (name.empty())
      throw Error("the data has triples outside any document or named graph. Name a graph with --graph");
    graphs[name].push_back(triple);
    return true;
  });
  std::vector<Parcel> parcels;
  for (const bool is_document : {false, true}) {
    for (auto& [name, triples] : graphs) {
      if (documents.contains(name) != is_document) continue;
      parcels.push_back({std::string(name), is_document, std::move(triples), {}});
      if (!is_document) skolemize(data, parcels.back());
    }
  }
  return parcels;
}

}  // namespace situate::store
