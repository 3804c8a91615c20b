#include "dialogue/schema.hpp"

#include <charconv>

#include "owl/vocabulary.hpp"

namespace situate::dialogue {
namespace {

/// So many of a property's triples show what stands at its ends.
constexpr std::size_t sample_size = 2'000;

bool looks_like_date(std::string_view text) {
  const auto digits = [&](std::size_t from, std::size_t count) {
    return text.substr(from, count).find_first_not_of("0123456789") == std::string_view::npos;
  };
  return text.size() >= 10 && text[4] == '-' && text[7] == '-' && digits(0, 4) && digits(5, 2) && digits(8, 2);
}

bool looks_like_number(std::string_view text) {
  double value = 0;
  const auto result = std::from_chars(text.data(), text.data() + text.size(), value, std::chars_format::fixed);
  return result.ec == std::errc() && result.ptr == text.data() + text.size() && text.back() <= '9';
}

/// 0 for a datatype that says nothing of its values.
unsigned kind_of_datatype(std::string_view iri) {
  if (!iri.starts_with(rdf::xsd.iri)) return 0;
  const std::string_view name = iri.substr(rdf::xsd.iri.size());
  if (name == "boolean") return Sort::truth;
  if (name.starts_with("date") || name.starts_with("gYear") || name == "time") return Sort::date;
  for (const std::string_view end : {"nteger", "nt", "decimal", "double", "float", "ong", "hort", "yte"}) {
    if (name.ends_with(end)) return Sort::number;
  }
  return 0;
}

}  // namespace

bool is_bookkeeping(std::string_view iri) {
  constexpr std::array<std::string_view, 13> namespaces{rdf::rdf.iri,
                                                        rdf::rdfs.iri,
                                                        rdf::owl.iri,
                                                        rdf::xsd.iri,
                                                        nif.iri,
                                                        itsrdf.iri,
                                                        sit.iri,
                                                        ud.iri,
                                                        grammar_base,
                                                        "http://purl.org/olia/",
                                                        "http://www.w3.org/ns/lemon/",
                                                        "http://www.lexinfo.net/",
                                                        "http://www.w3.org/2003/11/swrl"};
  return std::ranges::any_of(namespaces, [&](std::string_view start) { return iri.starts_with(start); });
}

Schema::Schema(const store::Dataset& dataset)
    : data(dataset), type_(id(rdf::rdf, "type")), entity_(id(sit, "Entity")), predicate_(id(sit, "predicate")) {
  find_terms();
  read_hierarchy();
  for (auto& [property_id, property] : properties) read_property(property_id, property);
}

Ids Schema::objects(Id subject, Id predicate, std::size_t most) const {
  Ids found;
  if (subject == 0 || predicate == 0) return found;
  data.match({subject, predicate, 0}, {}, [&](const store::Triple& triple, Id) {
    found.push_back(triple.object);
    return found.size() < most;
  });
  return found;
}

Ids Schema::subjects(Id predicate, Id object, std::size_t most) const {
  Ids found;
  if (object == 0 || predicate == 0) return found;
  data.match({0, predicate, object}, {}, [&](const store::Triple& triple, Id) {
    found.push_back(triple.subject);
    return found.size() < most;
  });
  return found;
}

Id Schema::object(Id subject, Id predicate) const {
  const Ids found = objects(subject, predicate, 1);
  return found.empty() ? 0 : found.front();
}

void Schema::for_pairs(Id predicate, FunctionRef<bool(Id, Id)> visit) const {
  if (predicate == 0) return;
  data.match({0, predicate, 0}, {},
             [&](const store::Triple& triple, Id) { return visit(triple.subject, triple.object); });
}

void Schema::find_terms() {
  const auto is_own = [&](Id term) {
    const rdf::TermView view = data.term(term);
    return view.kind == rdf::Term::Kind::iri && !is_bookkeeping(view.text);
  };
  const auto add_class = [&](Id term) {
    if (is_own(term)) classes.push_back(term);
    return true;
  };
  for (Id term = 1; term <= data.term_count(); ++term) {
    if (!is_own(term)) continue;
    if (data.count({0, term, 0}) > 0) properties.try_emplace(term);
    if (type_ != 0 && data.count({0, type_, term}) > 0) classes.push_back(term);
  }
  for (const Id kind : {id(rdf::owl, "Class"), id(rdf::rdfs, "Class")})
    std::ranges::for_each(subjects(type_, kind), add_class);
  for_pairs(id(rdf::rdfs, "subClassOf"), [&](Id low, Id high) { return add_class(low) && add_class(high); });
  for (const char* const name : {"domain", "range"})
    for_pairs(id(rdf::rdfs, name), [&](Id, Id a_class) { return add_class(a_class); });
  std::ranges::sort(classes);
  classes.erase(std::unique(classes.begin(), classes.end()), classes.end());
  for (const Id kind : {id(rdf::rdf, "Property"), id(rdf::owl, "ObjectProperty"), id(rdf::owl, "DatatypeProperty")}) {
    for (const Id term : subjects(type_, kind)) {
      if (is_own(term)) properties.try_emplace(term);
    }
  }
  for_pairs(id(rdf::owl, "inverseOf"), [&](Id one, Id other) {
    for (const Id term : {one, other}) {
      if (is_own(term)) properties.try_emplace(term);
    }
    return true;
  });
}

void Schema::read_hierarchy() {
  const Id below = id(rdf::rdfs, "subClassOf");
  const Id equivalent = id(rdf::owl, "equivalentClass");
  for (const Id a_class : classes) {
    Ids& above = ancestors_[a_class] = {a_class};
    for (std::size_t next = 0; next < above.size(); ++next) {
      const Id own = above[next];
      for (const Ids& near : {objects(own, equivalent), subjects(equivalent, own)}) {
        for (const Id other : near) {
          if (!is_class(other)) continue;
          has_equivalences_ = true;
          add_once(above, other);
        }
      }
      for (const Id parent : objects(own, below)) {
        if (is_class(parent)) add_once(above, parent);
      }
    }
    superclasses_.insert(superclasses_.end(), above.begin() + 1, above.end());
  }
  std::ranges::sort(superclasses_);
  superclasses_.erase(std::unique(superclasses_.begin(), superclasses_.end()), superclasses_.end());
}

/// The step with all that imply it, or with all that it implies.
std::vector<Step> Schema::relatives(Step step, bool downwards) const {
  const Id below = id(rdf::rdfs, "subPropertyOf");
  const Id equivalent = id(rdf::owl, "equivalentProperty");
  const Id inverse = id(rdf::owl, "inverseOf");
  const Id symmetric = id(rdf::owl, "SymmetricProperty");
  std::vector<Step> steps{step};
  for (std::size_t next = 0; next < steps.size(); ++next) {
    const Step own = steps[next];
    const auto add = [&](const Ids& others, bool turns) {
      for (const Id other : others) add_once(steps, {other, own.inverse != turns});
    };
    add(downwards ? subjects(below, own.property) : objects(own.property, below), false);
    add(objects(own.property, equivalent), false);
    add(subjects(equivalent, own.property), false);
    add(objects(own.property, inverse), true);
    add(subjects(inverse, own.property), true);
    if (contains(objects(own.property, type_), symmetric)) add({own.property}, true);
  }
  return steps;
}

void Schema::read_property(Id property_id, Property& property) const {
  std::array<Ids, 2> samples;
  for (const Step way : relatives({property_id}, true)) {
    if (data.count({0, way.property, 0}) == 0) continue;
    property.ways.push_back(way);
    std::size_t count = 0;
    for_pairs(way.property, [&](Id subject, Id object) {
      samples[way.inverse ? 1 : 0].push_back(subject);
      samples[way.inverse ? 0 : 1].push_back(object);
      return ++count < sample_size;
    });
  }
  property.is_transitive = contains(objects(property_id, type_), id(rdf::owl, "TransitiveProperty"));
  property.has_years = !samples[1].empty() && std::ranges::all_of(samples[1], [&](Id value) {
    const std::string_view text = data.term(value).text;
    return text.size() == 4 && looks_like_number(text) && text >= "1000" && text <= "2100";
  });
  property.sorts = {sort_of(samples[0]), sort_of(samples[1])};
  const bool is_valued = contains(objects(property_id, type_), id(rdf::owl, "DatatypeProperty"));
  if (samples[0].empty()) property.sorts = {Sort{Sort::thing}, Sort{is_valued ? Sort::any - Sort::thing : Sort::thing}};
  for (const Step above : relatives({property_id}, false)) read_declared(above, property);
}

void Schema::read_declared(Step above, Property& property) const {
  constexpr std::array<rdf::Namespace, 2> schema_org{{{"", "http://schema.org/"}, {"", "https://schema.org/"}}};
  for (const bool of_object : {false, true}) {
    const std::size_t side = of_object != above.inverse ? 1 : 0;
    Sort& sort = property.sorts[side];
    const auto allow = [&](Id a_class) {
      if (is_class(a_class) && (sort.kinds & Sort::thing) != 0) add_once(sort.classes, a_class);
    };
    for (const Id declared : objects(above.property, id(rdf::rdfs, of_object ? "range" : "domain"))) {
      const unsigned kind = kind_of_datatype(data.term(declared).text);
      if (kind != 0 && property.ways.empty()) sort.kinds = kind;
      // A superproperty's wider class says less than what is known already.
      const auto is_narrower = [&](Id known) { return is_below(known, declared); };
      if (is_class(declared) && std::ranges::none_of(property.entailed[side], is_narrower)) {
        allow(declared);
        property.entailed[side].push_back(declared);
        sort.is_open = false;
      }
      Ids cells;
      for (Id cell = object(declared, id(rdf::owl, "unionOf")); cell != 0 && !contains(cells, cell);
           cell = object(cell, id(rdf::rdf, "rest"))) {
        cells.push_back(cell);
        allow(object(cell, id(rdf::rdf, "first")));
      }
    }
    for (const rdf::Namespace& names : schema_org)
      std::ranges::for_each(objects(above.property, id(names, of_object ? "rangeIncludes" : "domainIncludes")), allow);
  }
}

Ids Schema::types(Id thing) const {
  Ids found = objects(thing, type_);
  std::erase_if(found, [&](Id a_class) { return !is_class(a_class); });
  return found;
}

Sort Schema::sort_of(const Ids& terms) const {
  Sort sort{0};
  for (const Id term : terms) {
    const rdf::TermView view = data.term(term);
    if (view.kind != rdf::Term::Kind::literal) {
      sort.kinds |= Sort::thing;
      const Ids own = types(term);
      sort.is_open |= own.empty();
      for (const Id a_class : own) add_once(sort.classes, a_class);
    } else if (const unsigned kind = kind_of_datatype(view.datatype); kind != 0) {
      sort.kinds |= kind;
    } else if (!view.text.empty() && looks_like_number(view.text)) {
      sort.kinds |= Sort::number;
      sort.needs_cast = true;
    } else {
      sort.kinds |= looks_like_date(view.text) ? Sort::date : Sort::text;
    }
  }
  return sort;
}

Fit Schema::fit(const Sort& left, const Sort& right) const {
  const unsigned shared = left.kinds & right.kinds;
  if (shared == 0) return Fit::bad;
  if ((shared & Sort::thing) == 0) return ((left.kinds | right.kinds) & Sort::thing) == 0 ? Fit::good : Fit::unknown;
  for (const Id one : left.classes) {
    for (const Id other : right.classes) {
      if (is_below(one, other) || is_below(other, one)) return Fit::good;
    }
  }
  return left.classes.empty() || right.classes.empty() || left.is_open || right.is_open ? Fit::unknown : Fit::bad;
}

bool Schema::leads_from(const Ids& terms, Step step) const {
  for (const Step way : properties.at(step.property).ways) {
    for (const Id term : terms) {
      const bool is_object = way.inverse != step.inverse;
      if (data.count({is_object ? 0 : term, way.property, is_object ? term : 0}) > 0) return true;
    }
  }
  return false;
}

bool Schema::is_from_text(Id thing) const {
  return contains(objects(thing, type_), entity_) || !subjects(id(sit, "bearer"), thing, 1).empty();
}

Id Schema::predicate(const std::string& lemma) const {
  const Id literal = data.find(rdf::Term::string(lemma));
  return subjects(predicate_, literal, 1).empty() ? 0 : literal;
}

}  // namespace situate::dialogue
