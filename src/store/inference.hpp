#pragma once

#include <unordered_map>
#include <vector>

#include "store/dataset.hpp"

namespace situate::store {

/// Shows a dataset as if it held all that follows from its class and property hierarchies: rdfs:subClassOf,
/// rdfs:subPropertyOf and the two equivalences of OWL, from all its graphs. Nothing is stored but the hierarchies. An
/// inferred triple is in the graph of the triple that it follows from. Any number of threads may share one.
class Inference {
 public:
  /// The dataset must outlive it.
  explicit Inference(const Dataset& data);

  bool match(const Triple& pattern, const Scope& scope, Visitor visit) const;  // NOLINT(modernize-use-nodiscard)
  [[nodiscard]] std::size_t count(const Triple& pattern) const;

 private:
  /// Each term that has relatives, with itself first and then all of them, however far.
  using Closure = std::unordered_map<Id, std::vector<Id>>;
  struct Hierarchy {
    Closure up;
    Closure down;
  };

  [[nodiscard]] Hierarchy read_hierarchy(Id below, Id equivalent) const;
  /// The hierarchy that a predicate's objects climb, if any.
  [[nodiscard]] const Hierarchy* of_objects(Id predicate) const;
  /// The stated triples that a match can follow from.
  void for_sources(const Triple& pattern, FunctionRef<void(const Triple&)> visit) const;

  const Dataset& data_;
  Id type_;
  Id sub_class_;
  Id sub_property_;
  Hierarchy classes_;
  Hierarchy properties_;
};

}  // namespace situate::store
