#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "store/dataset.hpp"

namespace situate::store {

/// The triples that go to one graph of an external store.
struct Parcel {
  std::string graph;
  /// A document replaces its graph. Any other graph, such as a grammar's declarations, is shared by many runs, and
  /// the triples are added to it.
  bool is_document = false;
  std::vector<Triple> triples;
  /// IRIs that stand for the blank nodes of a shared graph. They depend only on the triples around each node, so that
  /// adding the same triples again adds nothing.
  std::unordered_map<Id, std::string> skolem_iris;

  [[nodiscard]] rdf::Term term(const Dataset& data, Id id) const;
};

/// Shared graphs first, then documents, each by name. A triple outside the named graphs, as all of a Turtle file's
/// are, goes to the document that its subject or object lies in; else to `other_graph`, or to the grammar's graph.
/// Throws an Error if that leaves it no place.
std::vector<Parcel> make_parcels(const Dataset& data, const std::optional<rdf::Term>& other_graph);

/// A store that Situate can write to.
class ExternalStore {
 public:
  virtual ~ExternalStore() = default;
  /// Throws an Error with the cause.
  virtual void send(const Dataset& data, const Parcel& parcel) = 0;
};

}  // namespace situate::store
