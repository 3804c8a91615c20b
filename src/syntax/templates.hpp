#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "logic/resolver.hpp"

namespace situate {

/// Something to be read off a word or a category.
struct Property {
  enum class Kind : std::uint8_t {
    form,  // These four depend on the spelling alone.
    shape,
    suffix,
    position,
    lemma,  // These on the lexical entry.
    lexeme,
    origin,
    tag,
    is,
    attribute,
  };

  Kind kind = Kind::form;
  std::size_t length = 0;  ///< Of a suffix.
  Concept description;     ///< For `is`.
  Symbol attribute;

  [[nodiscard]] bool of_entry() const { return kind >= Kind::lemma; }
  bool operator==(const Property&) const = default;
};

/// A way from one word to another: to the neighbour, or to the nearest word with an `is` property.
struct Step {
  int direction = 1;
  int target = -1;  ///< The property, or -1 for the neighbour.
  bool operator==(const Step&) const = default;
};

/// A step from where another route ends. The first route leads to the word itself.
struct Route {
  int from = 0;
  Step step;
  bool operator==(const Route&) const = default;
};

/// A property of the word that a route leads to.
struct Column {
  int route = 0;
  int property = 0;
  bool operator==(const Column&) const = default;
};

/// One question that a template asks about a word, an attachment or a phrase.
struct Probe {
  enum class Kind : std::uint8_t {
    word,  // These six read a column: at the word or dependent, the head, and the edges of their signs.
    head,
    first,
    last,
    head_first,
    head_last,
    sign,  // These read a property of the two daughters' categories.
    head_sign,
    distance,
    direction,
    length,
    between,    ///< How many words between the two have the property.
    like_head,  ///< How many have the head's value of it.
    like_word,  ///< How many have the dependent's.
    equal,      ///< Whether the two have the same value.
    agree,      ///< Whether their values of an attribute overlap.
    schema,
    relation,
    violated,
  };

  Kind kind = Kind::word;
  int index = 0;  ///< Of the column, the property, or the place among the signs' properties.
  std::string text;
};

/// A family of learned defaults: one for each combination of answers to its probes.
struct Template {
  std::uint64_t seed = 0;
  std::vector<std::size_t> probes;
};

/// What a template decides. Scouting finds the attachments that are worth the time of the others.
enum class Decision : std::uint8_t { entry, sequence, scouting, attachment, relation, phrase };

/// What a probe's answer depends on. A feature's hash is a sum over its probes, so the shares of one dependent or head
/// can be reused for all its partners.
enum class Side : std::uint8_t { dependent, head, both };

struct TemplateSet {
  struct Use {
    std::size_t family;  ///< Into `templates`.
    std::uint64_t factor;
  };
  struct Question {
    std::size_t probe;
    std::vector<Use> uses;
  };

  /// A use of an answer that stands in a row of a table.
  struct Read {
    std::uint32_t place;
    std::uint32_t family;
    std::uint64_t factor;
  };

  std::vector<Probe> probes;
  std::vector<Template> templates;
  std::vector<std::uint64_t> seeds;  ///< The templates', side by side.

  // Each use of a probe is in one of these.
  std::array<std::vector<Read>, 8> reads;         ///< By the kinds of probe from `word` to `head_sign`.
  std::array<std::vector<Read>, 2> of_entry;      ///< Properties of the word's entry, and of the head's.
  std::array<std::vector<Question>, 3> computed;  ///< By side.
};

/// A grammar's `template` statements.
class Templates {
 public:
  void add(const Expression& call, const Resolver& resolver);

  const TemplateSet& operator[](Decision decision) const { return sets_[static_cast<std::size_t>(decision)]; }
  [[nodiscard]] const std::vector<Property>& properties() const { return properties_; }
  [[nodiscard]] const std::vector<Route>& routes() const { return routes_; }
  [[nodiscard]] const std::vector<Column>& columns() const { return columns_; }
  /// What the tagger reads.
  [[nodiscard]] const std::vector<int>& tagging_columns() const { return tagging_columns_; }
  /// The properties that are asked of signs, and below, those whose values are held against each other.
  [[nodiscard]] const std::vector<int>& sign_properties() const { return sign_properties_; }
  [[nodiscard]] const std::vector<int>& agreeing_properties() const { return agreeing_properties_; }

 private:
  Probe read_probe(const Expression& expression, Decision decision, const Resolver& resolver);
  int read_property(const Expression& expression, const Resolver& resolver);
  void add_template(Decision decision, std::uint64_t seed, const std::vector<Probe>& probes);
  void add_use(TemplateSet& set, std::size_t probe, TemplateSet::Use use) const;
  int membership(const Expression& call, const Resolver& resolver);

  std::array<TemplateSet, 6> sets_;
  std::vector<Property> properties_;
  std::vector<Route> routes_{{0, {0, -1}}};
  std::vector<Column> columns_;
  std::vector<int> tagging_columns_;
  std::vector<int> sign_properties_;
  std::vector<int> agreeing_properties_;
};

}  // namespace situate
