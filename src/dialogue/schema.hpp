#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <map>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "store/dataset.hpp"

namespace situate::dialogue {

using store::Id;
using Ids = std::vector<Id>;

template <class Container, class Value>
bool contains(const Container& container, const Value& value) {
  return std::find(container.begin(), container.end(), value) != container.end();
}

template <class Value>
void add_once(std::vector<Value>& values, const Value& value) {
  if (!contains(values, value)) values.push_back(value);
}

/// What can stand at one end of a property.
struct Sort {
  static constexpr unsigned thing = 1, text = 2, number = 4, date = 8, truth = 16, any = 31;

  unsigned kinds = any;
  Ids classes = {};         ///< One of these, if there are any.
  bool is_open = false;     ///< Things of no class stand there too.
  bool needs_cast = false;  ///< Its numbers have no numeric datatype.
};

enum class Fit : std::uint8_t { good, unknown, bad };

/// A property in one direction.
struct Step {
  Id property = 0;
  bool inverse = false;

  [[nodiscard]] Step inverted() const { return {property, !inverse}; }
  bool operator==(const Step&) const = default;
};

struct Property {
  std::array<Sort, 2> sorts;    ///< Of subjects and objects: what is declared, and what the data has.
  std::array<Ids, 2> entailed;  ///< The domains and ranges of RDFS.
  std::vector<Step> ways;       ///< Those of itself, its subproperties and its inverses that the data uses.
  bool is_transitive = false;
  bool has_years = false;  ///< Its values are numbers that look like years.
};

/// The user's classes and properties in a dataset, without the vocabularies that annotation writes.
class Schema {
 public:
  explicit Schema(const store::Dataset& dataset);

  const store::Dataset& data;
  std::map<Id, Property> properties;
  Ids classes;  ///< Sorted.

  /// 0 if the data lacks it. Nothing matches that here.
  [[nodiscard]] Id id(const rdf::Namespace& names, std::string_view local) const { return data.find(names(local)); }
  [[nodiscard]] Ids objects(Id subject, Id predicate, std::size_t most = SIZE_MAX) const;
  [[nodiscard]] Ids subjects(Id predicate, Id object, std::size_t most = SIZE_MAX) const;
  /// The first, or 0.
  [[nodiscard]] Id object(Id subject, Id predicate) const;
  void for_pairs(Id predicate, FunctionRef<bool(Id, Id)> visit) const;

  [[nodiscard]] bool is_class(Id term) const { return std::ranges::binary_search(classes, term); }
  [[nodiscard]] Ids types(Id thing) const;
  /// The class itself first.
  [[nodiscard]] const Ids& ancestors(Id a_class) const { return ancestors_.at(a_class); }
  [[nodiscard]] bool is_below(Id low, Id high) const { return contains(ancestors(low), high); }
  [[nodiscard]] bool has_subclasses(Id a_class) const { return contains(superclasses_, a_class); }
  [[nodiscard]] bool has_equivalences() const { return has_equivalences_; }

  /// Of things or literals.
  [[nodiscard]] Sort sort_of(const Ids& terms) const;
  [[nodiscard]] const Sort& start(Step step) const { return properties.at(step.property).sorts[step.inverse ? 1 : 0]; }
  [[nodiscard]] const Sort& end(Step step) const { return start(step.inverted()); }
  [[nodiscard]] Fit fit(const Sort& left, const Sort& right) const;
  /// Whether the step leads anywhere from one of the terms.
  [[nodiscard]] bool leads_from(const Ids& terms, Step step) const;

  /// Whether annotation made the thing for something that a text speaks of.
  [[nodiscard]] bool is_from_text(Id thing) const;
  /// The lemma's literal if the data has a predication of it, else 0.
  [[nodiscard]] Id predicate(const std::string& lemma) const;

 private:
  void find_terms();
  void read_hierarchy();
  void read_property(Id property_id, Property& property) const;
  void read_declared(Step above, Property& property) const;
  [[nodiscard]] std::vector<Step> relatives(Step step, bool downwards) const;

  Id type_;
  Id entity_;
  Id predicate_;
  std::unordered_map<Id, Ids> ancestors_;
  Ids superclasses_;
  bool has_equivalences_ = false;
};

/// Whether the IRI belongs to RDF, OWL, OntoLex or a vocabulary that annotation writes.
bool is_bookkeeping(std::string_view iri);

}  // namespace situate::dialogue
