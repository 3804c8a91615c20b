// NIF from another tool. Each context is a document, and every triple goes with one of them.

#include <fmt/core.h>

#include <deque>

#include "base/hash.hpp"
#include "input/format_reader.hpp"
#include "rdf/reader.hpp"

namespace situate::input {
namespace {

using Node = Provenance::Node;

constexpr std::string_view nif_is_string = "http://persistence.uni-leipzig.org/nlp2rdf/ontologies/nif-core#isString";

Node node_of(const rdf::TermView& term) {
  Node::Kind kind = term.kind == rdf::Term::Kind::iri ? Node::Kind::iri : Node::Kind::blank;
  if (term.kind == rdf::Term::Kind::literal) kind = Node::Kind::literal;
  return {kind, std::string(term.text), std::string(term.datatype), std::string(term.language)};
}

std::string_view before_fragment(std::string_view iri) { return iri.substr(0, iri.find('#')); }

class NifReader : public FormatReader {
 public:
  explicit NifReader(OpenFile& source) : source_(source) {}

  /// RDF has no order, so the whole file is read before its first document is known.
  bool advance() override {
    read_triples();
    std::vector<Document> documents(contexts_.size());
    std::vector<Provenance> provenances(contexts_.size());
    std::unordered_map<std::string_view, std::size_t> users;
    for (const std::size_t context : contexts_) ++users[before_fragment(triples_[context].subject.text)];
    for (std::size_t index = 0; index < contexts_.size(); ++index) {
      const auto& [context, is_string, text] = triples_[contexts_[index]];
      documents[index].name = fmt::format("{}/{}", source_.name, index + 1);
      documents[index].text = text.text;
      if (context.kind != Node::Kind::iri) continue;
      provenances[index].id = provenances[index].context = context.text;
      const std::string_view stem = before_fragment(context.text);
      if (users[stem] == 1) provenances[index].string_namespace = std::string(stem) + '#';
    }
    const std::vector<std::size_t> owners = find_owners();
    for (std::size_t index = 0; index < triples_.size(); ++index) {
      provenances[owners[index]].kept.push_back(std::move(triples_[index]));
    }
    for (std::size_t index = 0; index < documents.size(); ++index) {
      documents[index].provenance = std::make_shared<const Provenance>(std::move(provenances[index]));
      source_.documents.push(std::move(documents[index]));
    }
    return false;
  }

 private:
  void read_triples() {
    rdf::ReadOptions options;
    options.blank_prefix = fmt::format("in{:x}_", hash_text(source_.name));
    options.lines = false;
    StringSet seen;
    const auto keep = [&](const rdf::QuadView& quad) {
      if (quad.predicate.text == nif_is_string && quad.object.kind == rdf::Term::Kind::literal &&
          seen.emplace(quad.subject.text).second) {
        contexts_.push_back(triples_.size());
      }
      triples_.push_back({node_of(quad.subject), node_of(quad.predicate), node_of(quad.object)});
    };
    rdf::read_quad_views(source_.file, keep, options);
    if (contexts_.empty()) throw source_.error("this is RDF, but it has no text: nothing in it has a nif:isString");
  }

  /// For each triple, the context that its subject is nearest to, along links in either direction. Else the first.
  [[nodiscard]] std::vector<std::size_t> find_owners() const {
    std::unordered_map<std::string_view, std::vector<std::string_view>> neighbours;
    for (const auto& [subject, predicate, object] : triples_) {
      if (object.kind == Node::Kind::literal || predicate.text.ends_with("#type")) continue;
      neighbours[subject.text].push_back(object.text);
      neighbours[object.text].push_back(subject.text);
    }
    std::unordered_map<std::string_view, std::size_t> nearest;
    std::deque<std::string_view> frontier;
    for (const std::size_t context : contexts_) {
      nearest.emplace(frontier.emplace_back(triples_[context].subject.text), nearest.size());
    }
    for (; !frontier.empty(); frontier.pop_front()) {
      const std::size_t owner = nearest[frontier.front()];
      for (const std::string_view next : neighbours[frontier.front()]) {
        if (nearest.emplace(next, owner).second) frontier.push_back(next);
      }
    }
    std::vector<std::size_t> owners;
    owners.reserve(triples_.size());
    for (const Provenance::Triple& triple : triples_) owners.push_back(nearest[triple.subject.text]);
    return owners;
  }

  OpenFile& source_;
  std::vector<Provenance::Triple> triples_;
  std::vector<std::size_t> contexts_;  ///< The triples that give their texts.
};

}  // namespace

std::unique_ptr<FormatReader> make_nif_reader(OpenFile& source) { return std::make_unique<NifReader>(source); }

}  // namespace situate::input
