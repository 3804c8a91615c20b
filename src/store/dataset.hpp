#pragma once

#include <optional>
#include <span>
#include <unordered_map>
#include <vector>

#include "base/function_ref.hpp"
#include "store/index.hpp"

namespace situate::store {

/// In a pattern, 0 matches any term.
struct Triple {
  Id subject = 0;
  Id predicate = 0;
  Id object = 0;

  auto operator<=>(const Triple&) const = default;
};

/// The graphs that a pattern is matched in.
struct Scope {
  std::optional<std::span<const Id>> graphs;  ///< Sorted, with 0 for the unnamed graph. None for all.
  bool merged = true;                         ///< Whether a triple that several of them hold counts once.
};

/// Gets a triple and its graph, and returns whether to go on.
using Visitor = FunctionRef<bool(const Triple&, Id)>;

/// What a query runs on: an index, and perhaps a second, small one that is laid over it, so that an ontology can join
/// a corpus without a copy of the corpus. It never changes, and any number of threads may read it.
class Dataset {
 public:
  explicit Dataset(Index main, std::optional<Index> overlay = {});

  [[nodiscard]] Id term_count() const { return main_.term_count() + static_cast<Id>(overlay_only_.size()); }
  [[nodiscard]] std::string_view key(Id id) const;
  [[nodiscard]] rdf::TermView term(Id id) const { return term_of(key(id)); }
  /// 0 if there is no such term.
  [[nodiscard]] Id find(std::string_view key) const;
  [[nodiscard]] Id find(const rdf::Term& term) const { return find(key_of(term.view())); }
  /// The named graphs, sorted.
  [[nodiscard]] std::span<const Id> graphs() const { return graphs_; }

  /// Returns false if the visitor did.
  bool match(const Triple& pattern, const Scope& scope, Visitor visit) const;  // NOLINT(modernize-use-nodiscard)

  /// At least the number of matches in all graphs, found without visiting them.
  [[nodiscard]] std::size_t count(const Triple& pattern) const;
  /// From a sample: how many triples with this predicate share a triple's subject, or its object.
  [[nodiscard]] double fan_out(Id predicate, bool from_subject) const;

 private:
  [[nodiscard]] std::optional<Triple> in_overlay(const Triple& pattern) const;
  [[nodiscard]] Id from_overlay(Id own) const;

  Index main_;
  std::optional<Index> overlay_;
  std::vector<Id> from_overlay_;
  std::unordered_map<Id, Id> to_overlay_;
  std::vector<Id> overlay_only_;  ///< The overlay's ids of the terms that are numbered after the main index's.
  std::vector<Id> graphs_;
};

}  // namespace situate::store
