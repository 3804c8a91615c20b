#include "owl/axiom.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <utility>

#include "base/unicode.hpp"
#include "owl/iris.hpp"

namespace situate {
namespace {

using OwlKind = OwlExpression::Kind;

class ExpressionReader {
 public:
  explicit ExpressionReader(const OntologyGraph& graph) : graph_(graph), budget_(2 * graph.triples().size() + 1000) {}

  OwlExpression read(Resource resource) {
    // Blank nodes that are shared can make an expression far larger than its triples.
    if (budget_-- == 0) throw Error("an expression is too large");
    if (resource.is_literal()) return {OwlKind::literal, Symbol('"' + graph_.literal(resource).text + '"')};
    if (!resource.is_blank()) return OwlExpression::named(resource.iri);
    if (++depth_ > max_depth) {
      throw Error("an expression contains itself, or is nested deeper than the limit of " + std::to_string(max_depth));
    }
    OwlExpression result = described(resource);
    --depth_;
    return result;
  }

  /// What the resource's own triples say that it is, even if it has a name.
  OwlExpression described(Resource resource) {
    for (const Triple& triple : graph_.about(resource)) {
      const Symbol predicate = triple.predicate;
      if (predicate == i_.on_property) return restriction(resource, read(triple.object));
      if (predicate == i_.intersection_of) return members(OwlKind::intersection, triple.object);
      if (predicate == i_.union_of) return members(OwlKind::union_of, triple.object);
      if (predicate == i_.one_of) return individuals(OwlKind::one_of, triple.object);
      if (predicate == i_.inverse_of) return {OwlKind::inverse, {}, {read(triple.object)}};
      if (predicate == i_.on_datatype) return facets(resource, triple.object);
      if (predicate == i_.complement_of || predicate == i_.datatype_complement_of) {
        return {OwlKind::complement, {}, {read(triple.object)}};
      }
    }
    throw Error(graph_.has(resource, i_.type, i_.restriction) ? "a restriction lacks owl:onProperty"
                                                              : "a blank node describes no class or property");
  }

  OwlExpression members(OwlKind kind, Resource head) {
    OwlExpression result{kind};
    for (const Resource member : graph_.list(head)) result.parts.push_back(read(member));
    return result;
  }

  OwlExpression individuals(OwlKind kind, Resource head) {
    OwlExpression result{kind};
    for (const Resource member : graph_.list(head)) result.parts.push_back(individual(member));
    return result;
  }

  OwlExpression individual(Resource resource) {
    return resource.is_blank() ? OwlExpression::named(individual_name(resource)) : read(resource);
  }

 private:
  static constexpr unsigned max_depth = 200;

  OwlExpression restriction(Resource resource, const OwlExpression& property) {
    const std::array<std::pair<Symbol, OwlKind>, 6> counted{{{i_.min_cardinality, OwlKind::at_least},
                                                             {i_.min_qualified, OwlKind::at_least},
                                                             {i_.max_cardinality, OwlKind::at_most},
                                                             {i_.max_qualified, OwlKind::at_most},
                                                             {i_.cardinality, OwlKind::exactly},
                                                             {i_.qualified, OwlKind::exactly}}};
    // OWL 1 let one node hold several, such as a least and a greatest number.
    OwlExpression all{OwlKind::intersection};
    const auto add = [&](OwlKind kind, OwlExpression filler, unsigned count = 0) {
      all.parts.push_back({kind, {}, {property}, count});
      all.parts.back().parts.push_back(std::move(filler));
    };
    for (const Triple& triple : graph_.about(resource)) {
      if (triple.predicate == i_.some_values_from) add(OwlKind::some, read(triple.object));
      if (triple.predicate == i_.all_values_from) add(OwlKind::only, read(triple.object));
      if (triple.predicate == i_.has_value) add(OwlKind::value, individual(triple.object));
      if (triple.predicate == i_.has_self) all.parts.push_back({OwlKind::self, {}, {property}});
      for (const auto& [predicate, kind] : counted) {
        if (triple.predicate != predicate) continue;
        Resource filler = graph_.object(resource, i_.on_class);
        if (!filler) filler = graph_.object(resource, i_.on_data_range);
        add(kind, filler ? read(filler) : OwlExpression::named(i_.thing), number(triple.object));
      }
    }
    if (all.parts.empty()) throw Error("a restriction has a property, but neither a filler nor a number");
    if (all.parts.size() > 1) return all;
    return std::move(all.parts.front());
  }

  [[nodiscard]] unsigned number(Resource resource) const {
    std::string_view text = resource.is_literal() ? graph_.literal(resource).text : resource.iri.text();
    text = text.substr(0, text.find_last_not_of(" \t\r\n") + 1);
    text.remove_prefix(std::min(text.find_first_not_of(" \t\r\n+"), text.size()));
    unsigned result = 0;
    const auto [stop, fault] = std::from_chars(text.data(), text.data() + text.size(), result);
    if (fault != std::errc() || stop != text.data() + text.size() || result > 1'000'000'000) {
      throw Error(fmt::format("the cardinality '{}' is no whole number from 0 to 1000000000", text));
    }
    return result;
  }

  OwlExpression facets(Resource resource, Resource datatype) {
    OwlExpression result{OwlKind::facets, {}, {read(datatype)}};
    for (const Resource facet : graph_.list(graph_.object(resource, i_.with_restrictions))) {
      for (const Triple& triple : graph_.about(facet)) {
        result.parts.push_back(OwlExpression::named(triple.predicate));
        result.parts.push_back(read(triple.object));
      }
    }
    return result;
  }

  const Iris& i_ = iris();
  const OntologyGraph& graph_;
  std::size_t budget_;
  unsigned depth_ = 0;
};

bool is_among(Symbol iri, std::initializer_list<Symbol> others) {
  return std::ranges::find(others, iri) != others.end();
}

std::optional<OwlAxiom> axiom_about_members(const OntologyGraph& graph, const Triple& triple) {
  const Iris& i = iris();
  ExpressionReader reader(graph);
  for (const Symbol type : {i.all_disjoint_classes, i.all_disjoint_properties, i.all_different}) {
    if (!graph.has(triple.subject, i.type, type)) continue;
    return OwlAxiom{type == i.all_different ? reader.individuals(OwlKind::list, triple.object)
                                            : reader.members(OwlKind::list, triple.object),
                    i.type, OwlExpression::named(type)};
  }
  return std::nullopt;
}

OwlAxiom negative_assertion(const OntologyGraph& graph, const Triple& triple) {
  const Iris& i = iris();
  ExpressionReader reader(graph);
  const Resource property = graph.object(triple.subject, i.assertion_property);
  Resource target = graph.object(triple.subject, i.target_individual);
  if (!target) target = graph.object(triple.subject, i.target_value);
  if (!property || !target) throw Error("a negative assertion lacks its property or its target");
  const OwlExpression denied{OwlKind::value, {}, {reader.read(property), reader.individual(target)}};
  return {reader.individual(triple.object), i.type, {OwlKind::complement, {}, {denied}}};
}

std::string joined(const OwlExpression& expression, std::string_view joint, const OntologyGraph& graph) {
  std::string text;
  for (const OwlExpression& part : expression.parts)
    text.append(text.empty() ? "" : joint).append(to_string(part, graph));
  return text;
}

}  // namespace

Symbol individual_name(Resource resource) {
  return resource.is_blank() ? Symbol(fmt::format("_:b{}", resource.number / 2)) : resource.iri;
}

OwlExpression read_owl_expression(const OntologyGraph& graph, Resource resource) {
  return ExpressionReader(graph).read(resource);
}

std::optional<OwlAxiom> read_axiom(const OntologyGraph& graph, const Triple& triple) {
  const Iris& i = iris();
  const Symbol predicate = triple.predicate;
  const bool named = !triple.subject.is_blank();
  ExpressionReader reader(graph);
  const bool characteristic =
      predicate == i.type && is_among(triple.object.iri, {i.functional, i.inverse_functional, i.transitive, i.symmetric,
                                                          i.asymmetric, i.reflexive, i.irreflexive});
  if (characteristic || (predicate == i.inverse_of && named) ||
      is_among(predicate, {i.sub_class_of, i.equivalent_class, i.disjoint_with, i.sub_property_of, i.domain, i.range,
                           i.equivalent_property, i.property_disjoint_with})) {
    return OwlAxiom{reader.read(triple.subject), predicate, reader.read(triple.object)};
  }
  if (is_among(predicate, {i.disjoint_union_of, i.property_chain, i.has_key})) {
    return OwlAxiom{reader.read(triple.subject), predicate, reader.members(OwlKind::list, triple.object)};
  }
  // OWL 1 gives an expression a name in this way.
  if (named && is_among(predicate, {i.intersection_of, i.union_of, i.complement_of, i.one_of, i.on_property})) {
    return OwlAxiom{reader.read(triple.subject), i.equivalent_class, reader.described(triple.subject)};
  }
  if (predicate == i.different_from) {
    return OwlAxiom{reader.individual(triple.subject), predicate, reader.individual(triple.object)};
  }
  if (predicate == i.members || predicate == i.distinct_members) return axiom_about_members(graph, triple);
  if (predicate == i.source_individual) return negative_assertion(graph, triple);
  return std::nullopt;
}

std::string to_string(const OwlExpression& expression, const OntologyGraph& graph) {
  const auto counted = [&](std::string_view word) {
    const OwlExpression& filler = expression.parts[1];
    return fmt::format("({} {} {}{})", to_string(expression.parts[0], graph), word, expression.count,
                       filler.is(iris().thing) ? "" : ' ' + to_string(filler, graph));
  };
  const auto around = [&](std::string_view open, std::string_view joint, std::string_view close = ")") {
    return fmt::format("{}{}{}", open, joined(expression, joint, graph), close);
  };
  switch (expression.kind) {
    case OwlKind::name:
      return graph.short_name(expression.name);
    case OwlKind::literal:
      return expression.name.text();
    case OwlKind::list:
    case OwlKind::facets:
      return around("(", " ");
    case OwlKind::inverse:
      return around("(inverse ", "");
    case OwlKind::intersection:
      return around("(", " and ");
    case OwlKind::union_of:
      return around("(", " or ");
    case OwlKind::complement:
      return around("(not ", "");
    case OwlKind::one_of:
      return around("({", ", ", "})");
    case OwlKind::some:
      return around("(", " some ");
    case OwlKind::only:
      return around("(", " only ");
    case OwlKind::value:
      return around("(", " value ");
    case OwlKind::self:
      return around("(", "", " Self)");
    case OwlKind::at_least:
      return counted("min");
    case OwlKind::at_most:
      return counted("max");
    case OwlKind::exactly:
      break;
  }
  return counted("exactly");
}

std::string to_string(const OwlAxiom& axiom, const OntologyGraph& graph) {
  return fmt::format("{} {} {}", to_string(axiom.subject, graph),
                     axiom.predicate == iris().type ? "a" : graph.short_name(axiom.predicate),
                     to_string(axiom.object, graph));
}

std::string to_string(const Triple& triple, const OntologyGraph& graph) {
  const auto text_of = [&](Resource resource) -> std::string {
    if (!resource.is_literal()) return resource.is_blank() ? "[]" : graph.short_name(resource.iri);
    const std::string_view text = graph.literal(resource).text;
    const std::string_view start = first_code_points(text.substr(0, text.find_first_of("\r\n")), 40);
    return fmt::format("\"{}{}\"", start, start.size() < text.size() ? "..." : "");
  };
  return fmt::format("{} {} {}", text_of(triple.subject),
                     triple.predicate == iris().type ? "a" : graph.short_name(triple.predicate),
                     text_of(triple.object));
}

}  // namespace situate
