#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "logic/concept.hpp"
#include "logic/graph.hpp"
#include "logic/terminology.hpp"

namespace situate {

/// `object :: description`. The description must not use `k`.
struct Assertion {
  Symbol object;
  Concept description;
};

/// Why a tell fails.
struct Inconsistency {
  std::string clash;
  bool at_limit = false;           ///< No contradiction was found, but the consequences are too many to draw.
  const Axiom* axiom = nullptr;    ///< The one that was being applied, if any.
  std::vector<Assertion> earlier;  ///< Earlier tells that the clash needs: without any one of them it is gone.
};

/// What is known of some objects, under an open world and unique names. To extend a situation, copy it: that takes
/// constant time, and neither sees what the other is told afterwards.
class Situation {
 public:
  explicit Situation(const Terminology& terminology) { graph_.terminology = &terminology; }

  /// Adds all of the assertions, or none if they are inconsistent with what is known.
  [[nodiscard]] bool tell(std::span<const Assertion> assertions);
  [[nodiscard]] bool tell(Symbol object, const Concept& description);
  /// Why `tell` would fail, or nothing if it would not.
  [[nodiscard]] std::optional<Inconsistency> why_not(std::span<const Assertion> assertions) const;

  /// The axiom of `why_not`, without the search for earlier tells.
  [[nodiscard]] const Axiom* clashing_axiom(std::span<const Assertion> assertions) const;

  /// Whether the object is known to meet the description.
  [[nodiscard]] bool ask(Symbol object, const Concept& description) const;
  /// The objects that are, in the order of their first mention.
  [[nodiscard]] std::vector<Symbol> retrieve(const Concept& description) const;
  /// The role's named fillers.
  [[nodiscard]] std::vector<Symbol> fillers(Symbol object, Role role) const;
  /// The defaults whose premise the object is known to meet, and whose conclusion it is not.
  [[nodiscard]] std::vector<const Default*> exceptions(Symbol object) const;

  [[nodiscard]] const Terminology& terminology() const { return *graph_.terminology; }
  [[nodiscard]] const Graph& graph() const { return graph_; }
  /// `no_id` for a name that was never mentioned.
  [[nodiscard]] NodeId node(Symbol object) const { return graph_.named[object.id()].value_or(no_id); }

 private:
  Graph graph_;
  PersistentArray<std::optional<Assertion>> told_;  ///< Also keeps alive the terms that the graph points to.
};

std::string to_string(const Assertion& assertion);
/// On several lines: the clash, the axiom with its place, and the earlier tells.
std::string to_string(const Inconsistency& inconsistency);

}  // namespace situate
